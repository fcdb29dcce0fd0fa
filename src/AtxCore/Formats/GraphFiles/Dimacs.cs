using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;

namespace AtxCore.Formats.GraphFiles;

/// <summary>
/// The format of the DIMACS challenges: a line "p edge n m", then "e u v" or "a u v", perhaps with a weight. Under "p asn",
/// lines "n u" list one of two sides. The PACE challenges leave out the "e".
/// </summary>
internal static class Dimacs
{
    public static ColoredGraph Read(Input input)
    {
        using LineReader text = input.Open();
        var draft = new NumberedDraft(input, "source", "target", "weight");
        (string problem, int vertices, int claimed, int edges) = ("", -1, 0, 0);
        for (input.Line = text.Line; text.ReadLine() is { } line; input.Line = text.Line)
        {
            switch (NumberedDraft.Words(line))
            {
                case []:
                    break;
                case [['c' or '%' or '#', ..], ..]:
                    draft.Note(line.TrimStart()[1..]);
                    break;
                case ["p", "cnf" or "wcnf" or "sat", ..]:
                    throw new AtxException(
                        ErrorId.UnsupportedFormat,
                        "This is a formula, not a graph. Give a file whose problem line is 'p edge n m'.");
                case ["p", "hs" or "ocr", ..]:
                    throw new AtxException(
                        ErrorId.UnsupportedFormat,
                        "This problem of the PACE challenges is not read. Give a file whose problem line is 'p edge n m'.");
                case ["p", string name, string n, string m, ..] when vertices < 0:
                    problem = name;
                    (vertices, claimed) = (NumberedDraft.ParseSize(n, "vertices"), NumberedDraft.ParseSize(m, "edges"));
                    break;
                case ["e" or "a", string u, string v, .. string[] values] when vertices >= 0:
                    AddEdge(u, v, values);
                    break;
                case [[>= '0' and <= '9', ..] u, string v] when vertices >= 0:
                    AddEdge(u, v, []);
                    break;
                case ["n", string u] when problem == "asn":
                    draft.AddSource(Vertex(u));
                    break;
                case [[>= 'b' and <= 'z' and not ('e' or 'p')] kind, ..] when vertices >= 0:
                    input.Warn($"The lines that start with '{kind}' were left out, since they describe no edge.");
                    break;
                default:
                    string expected = vertices < 0 ? "'p edge n m'" : "'e u v'";
                    throw Input.Malformed($"The line is {Input.Quote(line)}, where {expected} is expected. Correct it.");
            }
        }

        input.Line = 0;
        if (vertices < 0)
        {
            throw Input.Malformed("There is no line 'p edge n m'. Add it.");
        }

        if (edges != claimed && 2 * edges != claimed)
        {
            throw Input.Malformed(
                $"The header claims {Wording.Count(claimed, "edge")}, but there are {edges}. "
                + "Correct it, or save the file again if it was cut short.");
        }

        if (edges != claimed)
        {
            input.Warn(
                $"The header claims {claimed} edges and there are {edges}. It was taken to count each edge in both directions.");
        }

        return draft.Build(vertices);

        void AddEdge(string u, string v, string[] values)
        {
            draft.AddEdge(Vertex(u), Vertex(v), values);
            edges++;
        }

        int Vertex(string number) => NumberedDraft.ParseIndex(number, vertices, "vertex");
    }

    public static void Write(TextWriter text, ColoredGraph graph, ExportOptions options)
    {
        var sheet = new NumberedSheet(text, new GraphSheet(graph, options, hasEdgeKeys: false), "c", hasValues: false);
        sheet.WriteNotes();
        text.WriteLine($"p edge {graph.VertexCount} {graph.EdgeCount}");
        sheet.WriteEdges("e ");
    }

    /// <summary>Writes an assignment problem, in which no vertex is both a source and a target.</summary>
    public static void WriteAssignment(TextWriter text, ColoredGraph graph, ExportOptions options)
    {
        bool[] isTarget = graph.IsTargetSide ?? new bool[graph.VertexCount];
        Array.ForEach(graph.IsBipartite ? [] : graph.EdgeTarget, vertex => isTarget[vertex] = true);
        if (graph.EdgeSource.Any(vertex => isTarget[vertex]))
        {
            options.Warning?.Invoke(
                "An assignment problem has two sides, but a vertex is both a source and a target. So the graph was written as "
                + "'p edge', which programs for assignments refuse. Make it with -Bipartite if they are two sides.");
            Write(text, graph, options);
            return;
        }

        var layout = new GraphSheet(graph, options, hasEdgeKeys: false);
        var sheet = new NumberedSheet(text, layout, "c", hasValues: true);
        sheet.WriteNotes();
        text.WriteLine($"p asn {graph.VertexCount} {graph.EdgeCount}");
        foreach (int vertex in layout.Vertices.Where(vertex => !isTarget[vertex]))
        {
            text.WriteLine($"n {vertex + 1}");
        }

        sheet.WriteEdges("a ");
    }
}
