using System.Globalization;
using System.Text.RegularExpressions;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;

namespace AtxCore.Formats.Delimited;

/// <summary>Reads delimited text: a list of edges, a matrix, or transversal instances.</summary>
internal static partial class DelimitedReader
{
    /// <param name="input">The file.</param>
    /// <param name="delimiter">The delimiter; null to find it.</param>
    public static IEnumerable<object> Read(Input input, char? delimiter)
    {
        if (input.Options.Header is null && NetworkXEdgeList.SeparatorIn(input.Head) is { } separator
            && (delimiter ?? separator) == separator)
        {
            return [NetworkXEdgeList.Read(input, separator)];
        }

        if (DelimitedLayout.Detect(input, delimiter) is not { } layout)
        {
            return [];
        }

        if (layout.Matrix is { } sample)
        {
            return [AdjacencyMatrix.Read(sample, Rows(layout, input), input)];
        }

        bool wantsEdges = (input.Options.SourceProperty ?? input.Options.TargetProperty) is not null
            || ColumnRoles.HasOwnEnds(layout.Names);
        return !wantsEdges && TransversalRows.IsHeader(layout.Names)
            ? TransversalRows.Read(Rows(layout, input), layout.Names, input)
            : [ReadEdges(layout, input)];
    }

    private static ColoredGraph ReadEdges(DelimitedLayout layout, Input input)
    {
        var draft = new GraphDraft(input) { EmptyIsMissing = true, IsBipartite = KonectSides().IsMatch(input.Head) };
        IEnumerable<string> headings = layout.Names.Select((name, place) => name.Length > 0 ? name : $"H{place + 1}");
        Column[] columns = [.. headings.Select(name => AddColumn(draft.Edges, name, input))];

        // A wrong parameter should show before a large file is read, not after.
        input.Line = layout.Header?.Line ?? 0;
        string[] names = [.. columns.Select(column => column.Name)];
        ColumnRoles.FindEnds(names, input);
        ColumnRoles.Demand(names, input.Options.ColorProperty, "-ColorProperty");
        foreach (DelimitedRecord row in Rows(layout, input))
        {
            RefuseExtraCells(row, columns.Length);
            if (columns.Length <= TableShapes.EdgeWidth && row.Cells[^1].Contains("# ", StringComparison.Ordinal))
            {
                input.Warn("Some rows end in what looks like a # comment. It was read as part of their last value.");
            }

            draft.Edges.AddRow();
            for (int place = 0; place < Math.Min(columns.Length, row.Cells.Length); place++)
            {
                columns[place].Set(draft.Edges.Count - 1, CellKind.Text, row.Cells[place]);
            }
        }

        input.Line = 0;
        ColoredGraph graph = draft.Build();
        if (layout.Header is null && StartsWithSizes(graph))
        {
            input.Warn($"Line {layout.Line} was read as an edge. Remove it if it gives the numbers of vertices and edges.");
        }

        return graph;
    }

    private static bool StartsWithSizes(ColoredGraph graph)
    {
        return graph.EdgeCount > 1
            && Number(graph.EdgeTarget[0]) == graph.EdgeCount - 1
            && Number(graph.EdgeSource[0]) is int vertices
            && graph.EdgeSource.Skip(1).Concat(graph.EdgeTarget.Skip(1)).All(vertex => Number(vertex) <= vertices);

        int? Number(int vertex) =>
            int.TryParse(graph.Vertices[vertex], CultureInfo.InvariantCulture, out int number) ? number : null;
    }

    public static void RefuseExtraCells(DelimitedRecord row, int width)
    {
        if (row.Width > width)
        {
            throw Input.Malformed(
                $"The row has {row.Width} cells, but the table has {Wording.Count(width, "column")}. "
                + "Put quotes around a value that holds the delimiter, or name every column.");
        }
    }

    private static Column AddColumn(Table table, string name, Input input)
    {
        string unique = name;
        for (int copy = 2; table.Find(unique) is not null; copy++)
        {
            unique = $"{name}_{copy}";
        }

        if (unique != name)
        {
            input.Warn($"Several columns are named {Input.Quote(name)}, so a later one was renamed {Input.Quote(unique)}.");
        }

        return table.AddColumn(unique);
    }

    /// <summary>The rows of the table's data.</summary>
    private static IEnumerable<DelimitedRecord> Rows(DelimitedLayout layout, Input input) =>
        TotalRows.Without(Records(layout, input), input);

    /// <summary>The records of the table, without its header and without comments.</summary>
    private static IEnumerable<DelimitedRecord> Records(DelimitedLayout layout, Input input)
    {
        bool isSpaced = layout.Delimiter == DelimitedRecords.WhiteSpace;
        bool hasQuotes = isSpaced || DelimitedRecords.HasQuotes(input.Open(), layout.Delimiter);
        using LineReader text = input.Open();
        while (text.Line < layout.Line && text.Peek() >= 0)
        {
            text.SkipLine();
        }

        foreach (DelimitedRecord row in DelimitedRecords.Read(text, layout.Delimiter, hasQuotes, input))
        {
            if (layout.Header is { } header
                && row.StartsQuoted == header.StartsQuoted
                && row.Cells.AsSpan().SequenceEqual(header.Cells))
            {
                if (row.Line != header.Line)
                {
                    input.Warn("The header is repeated inside the table. The repeats were left out.");
                }
            }
            else if (!row.IsMarked)
            {
                yield return row;
            }
            else if (FillsColumns(row))
            {
                input.Warn(
                    $"Rows that start with {row.Cells[0][0]} but fill the table's columns were read as data. "
                    + "Remove those that are comments.");
                yield return row;
            }
        }

        bool FillsColumns(DelimitedRecord row) => isSpaced
            ? !row.IsPlainComment && row.Width == layout.Names.Length
            : row.Width >= 2 && row.Cells.Length >= layout.Names.Length;
    }

    // The first line by which the KONECT collection marks a graph with two sides.
    [GeneratedRegex(@"\A\s*%[ \t]*bip\b")]
    private static partial Regex KonectSides();
}
