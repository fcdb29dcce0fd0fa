using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;

namespace AtxCore.Formats.GraphFiles;

/// <summary>The format of the DIMACS challenges: a line "p edge n m", then "e u v" or "a u v", perhaps with a weight.</summary>
internal static class Dimacs
{
    public static ColoredGraph Read(Input input)
    {
        using LineReader text = input.Open();
        var draft = new NumberedDraft(input, "source", "target", "weight");
        (int vertices, int claimed, int edges) = (-1, 0, 0);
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
                case ["p", _, string n, string m, ..] when vertices < 0:
                    (vertices, claimed) = (NumberedDraft.ParseSize(n, "vertices"), NumberedDraft.ParseSize(m, "edges"));
                    break;
                case ["e" or "a", string u, string v, .. string[] values] when vertices >= 0:
                    int source = NumberedDraft.ParseIndex(u, vertices, "vertex");
                    int target = NumberedDraft.ParseIndex(v, vertices, "vertex");
                    draft.AddEdge(source, target, values);
                    edges++;
                    break;
                case ["n" or "v" or "d" or "x", ..] when vertices >= 0:
                    input.Warn(
                        "The lines that describe nodes or parameters (n, v, d and x) were left out, "
                        + "since a graph cannot hold them.");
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
    }

    public static void Write(TextWriter text, ColoredGraph graph, ExportOptions options)
    {
        var sheet = new GraphSheet(graph, options);
        NumberedDraft.WriteNotes(text, sheet, "c");
        text.WriteLine($"p edge {graph.VertexCount} {graph.EdgeCount}");
        NumberedDraft.WriteEdges(text, sheet, "e ");
    }
}
