using AtxCore.Graphs;
using Newtonsoft.Json;

namespace AtxCore.Formats.GraphFiles;

/// <summary>
/// Writes an instance as an integer program in CPLEX LP format: a binary variable for each edge, a row for each vertex
/// and each bound on a color, and one for the size. Names appear only in comments, since the format allows few.
/// </summary>
internal sealed class LpWriter(TextWriter text, CancellationToken cancellation)
{
    // The format has no empty sums, so each of those is this variable, which is fixed at 0.
    private const string Nothing = "nothing";
    private const int TermsInLine = 12;

    public static void Write(TextWriter text, ColoredGraph graph, ExportOptions options)
    {
        var instance = new MatchingInstance(graph, options.Goal);
        if (graph.TargetWeight is not null)
        {
            options.Warning?.Invoke("The model holds the counts and the size, but not the graph's TargetWeight.");
        }

        new LpWriter(text, options.CancellationToken).Write(instance);
    }

    private static string Quote(string name)
    {
        string brief = name.Length <= 24 ? name : name[..24] + "...";
        return JsonConvert.ToString(brief, '"', StringEscapeHandling.EscapeNonAscii).Replace('\u007F', '?');
    }

    private void Write(MatchingInstance instance)
    {
        (ColoredGraph graph, Problem problem, MatchingGoal goal) = (instance.Graph, instance.Problem, instance.Goal);
        int[] edges = [.. Enumerable.Range(0, graph.EdgeCount).Where(edge => graph.EdgeSource[edge] != graph.EdgeTarget[edge])];
        text.WriteLine(@"\ A color-counted matching. Variable xN is 1 if the edge with Index N is matched; loops have none.");
        text.WriteLine(goal.Maximum ? "Maximize" : "Minimize");

        // CBC complains of a variable that occurs only among the bounds.
        WriteRow("objective", goal.Maximum ? edges : [], goal.Maximum && edges.Length > 0 ? $" + {Nothing}" : "");
        text.WriteLine("Subject To");
        WriteRow("size", edges, $" {(goal.Maximum ? ">=" : "=")} {problem.Size}");

        (int[] byVertex, int[] vertexStart) = Group(edges, graph.VertexCount, graph.EdgeSource, graph.EdgeTarget);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            text.WriteLine($@"\ Vertex {Quote(graph.Vertices[vertex])}");
            ReadOnlySpan<int> incident = byVertex.AsSpan(vertexStart[vertex]..vertexStart[vertex + 1]);
            WriteRow($"v{vertex}", incident, goal.Perfect ? " = 1" : " <= 1");
        }

        (int[] byColor, int[] colorStart) = Group(edges, problem.ColorCount, graph.EdgeColor);
        for (int color = 0; color < problem.ColorCount; color++)
        {
            text.WriteLine($@"\ Color {Quote(instance.ColorNames[color])}");
            ReadOnlySpan<int> ofColor = byColor.AsSpan(colorStart[color]..colorStart[color + 1]);
            WriteBounds($"c{color}", ofColor, problem.Lower[color], problem.Upper[color]);
        }

        text.WriteLine($"Bounds\n {Nothing} = 0\nBinary");
        foreach (int[] line in edges.Chunk(TermsInLine))
        {
            cancellation.ThrowIfCancellationRequested();
            text.WriteLine($" x{string.Join(" x", line)}");
        }

        text.WriteLine("End");
    }

    /// <summary>Sorts the edges by each of their keys, in linear time.</summary>
    private (int[] Edges, int[] Start) Group(int[] edges, int keyCount, params int[][] keys)
    {
        var start = new int[keyCount + 2];
        foreach (int[] key in keys)
        {
            Array.ForEach(edges, edge => start[key[edge] + 2]++);
        }

        for (int i = 2; i < start.Length; i++)
        {
            start[i] += start[i - 1];
        }

        var sorted = new int[start[^1]];
        foreach (int edge in edges)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (int[] key in keys)
            {
                sorted[start[key[edge] + 1]++] = edge;
            }
        }

        return (sorted, start);
    }

    private void WriteBounds(string name, ReadOnlySpan<int> edges, int lower, int upper)
    {
        if (lower == upper)
        {
            WriteRow(name, edges, $" = {lower}");
            return;
        }

        if (lower > 0)
        {
            WriteRow($"{name}_least", edges, $" >= {lower}");
        }

        if (upper < edges.Length)
        {
            WriteRow($"{name}_most", edges, $" <= {upper}");
        }
    }

    private void WriteRow(string name, ReadOnlySpan<int> edges, string relation)
    {
        cancellation.ThrowIfCancellationRequested();
        text.Write(edges.IsEmpty ? $" {name}: {Nothing}" : $" {name}: x{edges[0]}");
        for (int term = 1; term < edges.Length; term++)
        {
            cancellation.ThrowIfCancellationRequested();
            text.Write($"{(term % TermsInLine == 0 ? "\n  " : "")} + x{edges[term]}");
        }

        text.WriteLine(relation);
    }
}
