using System.Collections.ObjectModel;
using System.Text;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;

namespace AtxCore.Formats.Tables;

/// <summary>
/// A graph as its file lists it. Every reader fills one, so that all formats choose columns, number names and report
/// faults alike, whatever the order of a file's parts.
/// </summary>
internal sealed class GraphDraft(Input input)
{
    /// <summary>The attribute by which edges refer to a node.</summary>
    public const string NodeId = "id";

    /// <summary>The attribute with a vertex's name, where that is not its ID.</summary>
    public const string NodeName = "vertexName";

    /// <summary>The column with the labels that name the vertices, provided that no two are the same.</summary>
    public const string NodeLabel = "vertexLabel";

    /// <summary>The attribute with a vertex's side, 0 or 1, as NetworkX names it.</summary>
    public const string NodeSide = "bipartite";

    private readonly HashSet<string> _leftOut = [];

    public Table Nodes { get; } = new(input, "vertices");

    public Table Edges { get; } = new(input, "edges");

    public GraphAttributes Attributes { get; } = new();

    /// <summary>The column to take colors from, with a warning, if none is named so.</summary>
    public string? LikelyColor { get; init; }

    /// <summary>Whether an empty cell means that there is no value, as in delimited text.</summary>
    public bool EmptyIsMissing { get; init; }

    /// <summary>Whether the file says that sources and targets are two sides, so that a name may be listed twice.</summary>
    public bool IsBipartite { get; set; }

    /// <summary>Whether edges may refer to nodes in other ways than by ID; see <see cref="NodeKeys"/>.</summary>
    public bool HasLooseKeys { get; set; }

    /// <summary>Whether the file gives its nodes no IDs, so that their places were set in their stead.</summary>
    public bool AreIdsPlaces { get; set; }

    private string[] ColumnNames => [.. Edges.Columns.Select(column => column.Name)];

    /// <summary>Keeps an attribute of the last node if it is one that a graph can hold.</summary>
    public void SetNode(string name, Cell cell)
    {
        if (name.Equals(NodeId, StringComparison.OrdinalIgnoreCase) || name is NodeName or NodeLabel or NodeSide)
        {
            Nodes.Set(name, cell);
        }
        else
        {
            LeaveOut(name);
        }
    }

    /// <summary>Notes an attribute of nodes that is not kept.</summary>
    public void LeaveOut(string name)
    {
        if (_leftOut.Count < FileLimits.Columns)
        {
            _leftOut.Add(name);
        }
    }

    public void AddEdge(Cell source, Cell target, AttributeBag attributes)
    {
        Edges.AddRow();
        Edges.Set("source", source);
        Edges.Set("target", target);
        attributes.WriteTo(Edges.Set);
    }

    /// <summary>The graph whose edges name their ends in two columns.</summary>
    public ColoredGraph Build()
    {
        (int source, int target) = Edges.Count == 0 ? (-1, -1) : ColumnRoles.FindEnds(ColumnNames, input);
        var ids = new NameTable(input.Options.CancellationToken);
        Column? keys = HasLooseKeys && Edges.Count > 0 && Nodes.Find(NodeId) is { } id
            ? NodeKeys.Choose(Nodes, id, AreIdsPlaces, [Edges.Columns[source], Edges.Columns[target]], input)
            : Nodes.Find(NodeId);
        (Column? names, bool[] sides) = NumberNodes(ids, keys);
        int declared = ids.Count;
        (int[] from, int[] to) = (new int[Edges.Count], new int[Edges.Count]);
        for (int edge = 0; edge < from.Length; edge++)
        {
            input.Checkpoint();
            from[edge] = ids.Number(End(Edges.Columns[source], edge));
            to[edge] = ids.Number(End(Edges.Columns[target], edge));
        }

        if (declared > 0 && ids.Count > declared)
        {
            input.Warn(
                $"The edges name {Wording.Count(ids.Count - declared, "vertex", "vertices")} that the list of nodes lacks, "
                + $"the first being {Input.Quote(ids.Names[declared].Text)}. They were added.");
        }

        while (names?.Count < ids.Count)
        {
            names.Add(ids.Names[names.Count]);
        }

        var skeleton = new Skeleton((names ?? ids.Names).AsNames(), from, to);
        if (sides.Length == ids.Count && declared > 0)
        {
            skeleton = skeleton.WithSides(sides, input);
        }
        else if (Nodes.Find(NodeSide) is not null)
        {
            input.Warn($"The nodes' '{NodeSide}' was left out, since it is not 0 or 1 for every vertex.");
        }

        if (_leftOut.Count > 0)
        {
            input.Warn(
                "A vertex has only a name, "
                + $"so the nodes' {ColumnRoles.List(_leftOut)} {(_leftOut.Count == 1 ? "was" : "were")} left out.");
        }

        return Build(skeleton, source, target);
    }

    /// <summary>The graph whose ends are known. The places of their columns are -1 if there are none.</summary>
    public ColoredGraph Build(Skeleton skeleton, int sourceColumn, int targetColumn)
    {
        if ((input.Options.Bipartite || IsBipartite) && skeleton.IsTargetSide is null)
        {
            skeleton = skeleton.SplitSides(input.Options.CancellationToken);
        }

        if (skeleton.Vertices.Count > ColoredGraph.SizeLimit)
        {
            throw FileLimits.Exceeded(ColoredGraph.SizeLimit, "vertices");
        }

        (string[] colors, int[] color) = NumberColors(FindColor(sourceColumn, targetColumn));
        Field[] fields = RestoreData([.. Edges.Columns.Select((column, place) =>
            place == sourceColumn ? EndField(column.Name, skeleton.Vertices, skeleton.Source)
            : place == targetColumn ? EndField(column.Name, skeleton.Vertices, skeleton.Target)
            : Field.Of(column))]);
        return new ColoredGraph(skeleton.Vertices, colors, skeleton.Source, skeleton.Target, color)
        {
            Counts = Attributes.ReadCounts() is { } counts
                ? new ColorTable(colors).Spell(counts, GraphAttributes.Counts)
                : ReadOnlyDictionary<string, int>.Empty,
            Goal = Attributes.ReadGoal(input),
            TargetWeight = Attributes.ReadTargetWeight(),
            IsTargetSide = skeleton.IsTargetSide,
            EdgeData = fields.Length == 0 ? null : new EdgeRows(fields, Edges.Count, input.Options).RowAt,
        };
    }

    // Static, so that the graph keeps neither the draft nor the ends' own text alive.
    private static Field EndField(string name, NameList vertices, int[] ends) =>
        new(name, edge => Cell.OfText(vertices[ends[edge]]));

    private static Field AsIntegers(Field field) =>
        field with { At = edge => field.At(edge) is var cell && cell.Kind == CellKind.Text ? Cell.OfNumber(cell.Text) : cell };

    private (Column? Names, bool[] Sides) NumberNodes(NameTable ids, Column? id)
    {
        (Column? name, Column? side) = (Nodes.Find(NodeName), Nodes.Find(NodeSide));
        Column? label = Nodes.Find(NodeLabel) is { } labels && AreDistinct(labels) ? labels : null;
        if (id is not null && id != Nodes.Find(NodeId))
        {
            label ??= AreIdsPlaces ? null : Nodes.Find(NodeId);
            _leftOut.RemoveWhere(attribute => AreIdsPlaces && attribute == id.Name);
        }


        Column? names = (name ?? label) is null ? null : new Column(NodeName);
        List<bool> sides = [];
        for (int row = 0; row < Nodes.Count; row++)
        {
            input.Checkpoint();
            if (id is null || id.KindAt(row, out ReadOnlySpan<byte> bytes) == CellKind.Missing)
            {
                input.Line = Nodes.LineOf(row);
                throw Input.Malformed($"Node {row + 1} has no {NodeId}. Give every node one.");
            }

            int known = ids.Count;
            if (ids.Number(bytes) < known)
            {
                if (row == known && !IsBipartite)
                {
                    input.Warn(
                        $"The node {Input.Quote(id[row].Text)} is listed again on line {Nodes.LineOf(row)}. "
                        + "Repeats were merged.");
                }

                continue;
            }

            names?.Add(name?[row] is { IsMissing: false } given ? given : (label ?? id)[row]);
            if (side?[row].Text is ("0" or "1" or "0.0" or "1.0" or "false" or "true") and string text)
            {
                sides.Add(text[0] is '1' or 't');
            }
        }

        return (names, [.. sides]);
    }

    private bool AreDistinct(Column labels)
    {
        int row = Nodes.FirstWithoutOwn(labels);
        if (row >= 0)
        {
            input.Warn($"The node on line {Nodes.LineOf(row)} has no label of its own, so all vertices are named by their IDs.");
        }

        return row < 0;
    }

    private bool TryRead(Column column, int row, out ReadOnlySpan<byte> bytes) =>
        column.KindAt(row, out bytes) != CellKind.Missing && !(EmptyIsMissing && bytes.IsEmpty);

    private ReadOnlySpan<byte> End(Column column, int edge)
    {
        if (TryRead(column, edge, out ReadOnlySpan<byte> name))
        {
            return name;
        }

        input.Line = Edges.LineOf(edge);
        throw new AtxException(
            ErrorId.InvalidEdge, $"Edge {edge + 1} has no {Input.Quote(column.Name)}. Fill it in, or remove the edge.");
    }

    private Column? FindColor(int source, int target)
    {
        if (Edges.Count > 0 && input.Options.ColorProperty is { } given)
        {
            return Edges.Columns[ColumnRoles.Demand(ColumnNames, given, "-ColorProperty")];
        }

        string[] others = Edges.Count == 0 ? [] : [.. ColumnNames.Where((_, place) => place != source && place != target)];
        return ColumnRoles.FindColor(others, LikelyColor, input) is >= 0 and int color ? Edges.Find(others[color]) : null;
    }

    private (string[] Names, int[] OfEdge) NumberColors(Column? column)
    {
        var colors = new NameTable(input.Options.CancellationToken);
        if (input.Options.ColorProperty is null)
        {
            foreach (string name in Attributes.ReadList(GraphAttributes.Colors))
            {
                colors.Number(Encoding.UTF8.GetBytes(name));
            }
        }

        byte[] none = Encoding.UTF8.GetBytes(GraphBuilder.DefaultColor);
        var color = new int[Edges.Count];
        (int uncolored, int first) = (0, 0);
        for (int edge = 0; edge < color.Length; edge++)
        {
            input.Checkpoint();
            if (column is null || !TryRead(column, edge, out ReadOnlySpan<byte> name))
            {
                name = none;
                first = uncolored++ == 0 ? edge : first;
            }

            color[edge] = colors.Number(name);
        }

        if (column is not null && uncolored > 0)
        {
            input.Warn(
                $"{Input.Quote(column.Name)} is missing from {Wording.Count(uncolored, "edge")}, "
                + $"first on line {Edges.LineOf(first)}. Those have the color '{GraphBuilder.DefaultColor}'.");
        }

        var names = new string[colors.Count];
        for (int number = 0; number < names.Length; number++)
        {
            input.Checkpoint();
            names[number] = colors.Names[number].Text;
        }

        return (names, color);
    }

    /// <summary>Gives the data the properties that it had when it was exported, followed by any that were added since.</summary>
    private Field[] RestoreData(Field[] fields)
    {
        HashSet<string> integers = [.. Attributes.ReadList(GraphAttributes.IntegerKeys)];
        fields = [.. fields.Select(field => integers.Contains(field.Name) ? AsIntegers(field) : field)];
        if (Attributes.ReadDataKeys() is not { } keys)
        {
            return fields;
        }

        if (keys.Length > FileLimits.Columns)
        {
            throw FileLimits.Exceeded(FileLimits.Columns, "properties of the edges' data");
        }

        Dictionary<string, Field> byKey = fields.ToDictionary(field => field.Name, StringComparer.OrdinalIgnoreCase);
        var taken = new HashSet<string>(
            [.. keys.Select(entry => entry.Key), .. ColumnRoles.Names], StringComparer.OrdinalIgnoreCase);
        return [.. keys
            .Select(entry => new Field(entry.Name, byKey.GetValueOrDefault(entry.Key)?.At ?? (static _ => Cell.Missing)))
            .Concat(fields.Where(field => !taken.Contains(field.Name)))
            .DistinctBy(field => field.Name, StringComparer.OrdinalIgnoreCase)];
    }
}
