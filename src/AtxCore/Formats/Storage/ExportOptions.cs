using AtxCore.Graphs;

namespace AtxCore.Formats;

/// <summary>How to write a file.</summary>
public sealed record ExportOptions
{
    /// <summary>The format of an instance file; by default the one that its extension names.</summary>
    public FileFormat Format { get; init; }

    /// <summary>The delimiter of delimited text, in place of the format's own.</summary>
    public char? Delimiter { get; init; }

    /// <summary>What an LP model asks for, or a graph file stores in place of the graph's own counts and goal.</summary>
    public MatchingGoal? Goal { get; init; }

    /// <summary>Is told of everything that the format cannot hold.</summary>
    public Action<string>? Warning { get; init; }

    /// <summary>Stops writing with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Lists the properties of an edge's data that only the caller understands; gives null for other data.</summary>
    internal Func<object, IEnumerable<(string Name, object? Value)>?>? DescribeData { get; init; }

    /// <summary>The same for a whole row alone, and not for the values within it.</summary>
    internal Func<object, IEnumerable<(string Name, object? Value)>?>? DescribeRow { get; init; }
}
