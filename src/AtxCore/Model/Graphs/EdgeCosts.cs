using System.Collections;
using System.Reflection;
using AtxCore.Costs;

namespace AtxCore.Graphs;

/// <summary>The edges' data where a reader keeps it by column, so that one property is read without making the rows.</summary>
internal interface IEdgeColumns
{
    /// <summary>Each property's name, and its value for an edge.</summary>
    IEnumerable<(string Name, Func<int, object?> ValueAt)> Columns { get; }
}

/// <summary>Reads the cost or score that a goal names from the data of a graph's edges.</summary>
internal static class EdgeCosts
{
    /// <summary>The most units that a cost may have. A potential adds up costs along a path through all vertices.</summary>
    public static long Largest(int vertexCount) => DecimalColumn.Limit / Math.Max(1, vertexCount);

    /// <summary>Null if the goal names neither.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="goal">The goal.</param>
    /// <param name="describe">Lists the properties of data that only the caller understands; gives null for other data.</param>
    /// <param name="warn">Is told if places were dropped.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static Objective? Read(
        ColoredGraph graph,
        MatchingGoal goal,
        Func<object, IEnumerable<(string Name, object? Value)>?>? describe = null,
        Action<string>? warn = null,
        CancellationToken cancellation = default)
    {
        if ((goal.CostProperty ?? goal.ScoreProperty) is not { } name)
        {
            return null;
        }

        Func<int, object?> valueAt = graph.EdgeData?.Target is IEdgeColumns table
            ? table.Columns.FirstOrDefault(column => IsWanted(column.Name)).ValueAt
                ?? (_ => throw Missing("The edges have", table.Columns.Select(column => column.Name)))
            : ReadRow;
        var source = new ColumnSource(name, graph.EdgeCount, valueAt, NameEdge) { Largest = Largest(graph.VertexCount) };
        return new Objective(DecimalColumn.Read(source, warn, cancellation), isScore: goal.ScoreProperty is not null);

        bool IsWanted(string property) => property.Equals(name, StringComparison.OrdinalIgnoreCase);

        string NameEdge(int edge) =>
            $"Edge[{edge}], from '{graph.Vertices[graph.EdgeSource[edge]]}' to '{graph.Vertices[graph.EdgeTarget[edge]]}',";

        object? ReadRow(int edge)
        {
            IEnumerable<(string Name, object? Value)> properties =
                graph.EdgeData?.Invoke(edge) is { } data ? describe?.Invoke(data) ?? PropertiesOf(data) : [];
            return properties.FirstOrDefault(property => IsWanted(property.Name)) is { Name: not null } found
                ? found.Value
                : throw Missing($"{NameEdge(edge)} has", properties.Select(property => property.Name));
        }

        AtxException Missing(string subject, IEnumerable<string> names) => new(
            ErrorId.MissingProperty,
            $"{subject} no property '{name}'. " + (names.Any()
                ? $"Give one of {Wording.List(names, most: 30)} as {(goal.CostProperty is null ? "-Score" : "-Cost")}Property."
                : "Make the graph from objects or hashtables that have it."));
    }

    private static IEnumerable<(string Name, object? Value)> PropertiesOf(object data) => data switch
    {
        IDictionary table => table.Keys.Cast<object>().Select(key => ($"{key}", table[key])),
        IEnumerable => [],
        IFormattable => [("Value", data)],
        _ => data.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.CanRead && property.GetIndexParameters().Length == 0)
            .Select(property => (property.Name, property.GetValue(data))),
    };
}
