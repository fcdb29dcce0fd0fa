using System.Collections.ObjectModel;
using System.Numerics;
using Newtonsoft.Json;

namespace AtxCore.Graphs;

/// <summary>
/// An immutable edge-colored multigraph with named vertices and colors. Make one with <see cref="GraphBuilder"/>.
/// </summary>
public sealed class ColoredGraph
{
    /// <summary>The most edges, and the most vertices, that a graph may have.</summary>
    internal const int SizeLimit = 50_000_000;

    internal ColoredGraph(IList<string> vertices, IList<string> colors, int[] source, int[] target, int[] color)
    {
        Vertices = new ReadOnlyCollection<string>(vertices);
        Colors = new ReadOnlyCollection<string>(colors);
        (EdgeSource, EdgeTarget, EdgeColor) = (source, target, color);
    }

    /// <summary>The vertices' names. In a graph with two sides a name may occur once on each.</summary>
    [JsonIgnore]
    public ReadOnlyCollection<string> Vertices { get; }

    /// <summary>The edges, in input order.</summary>
    [JsonIgnore]
    public ReadOnlyCollection<Edge> Edges => field ??= Array.AsReadOnly(EdgesAt(Enumerable.Range(0, EdgeCount)));

    /// <summary>The colors' names, in the order of their first edge.</summary>
    public ReadOnlyCollection<string> Colors { get; }

    /// <summary>The targets that are used when nothing else is asked; empty if there are none.</summary>
    public ReadOnlyDictionary<string, int> Counts { get; internal init; } = ReadOnlyDictionary<string, int>.Empty;

    /// <summary>What is asked of the graph when neither the call nor <see cref="Counts"/> says; null if nothing.</summary>
    [JsonIgnore]
    public MatchingGoal? Goal { get; internal init; }

    /// <summary>The number of vertices.</summary>
    public int VertexCount => Vertices.Count;

    /// <summary>The number of edges, loops and parallel edges included.</summary>
    public int EdgeCount => EdgeSource.Length;

    /// <summary>Whether sources and targets were declared to be two separate sides.</summary>
    public bool IsBipartite => IsTargetSide is not null;

    /// <summary>The weight wanted of a perfect matching, in a graph made by the exact-weight reduction.</summary>
    public BigInteger? TargetWeight { get; internal init; }

    internal int[] EdgeSource { get; }

    internal int[] EdgeTarget { get; }

    internal int[] EdgeColor { get; }

    /// <summary>Gives the data of the edge with an index, so that a reader may keep its rows in compact form.</summary>
    internal Func<int, object?>? EdgeData { get; init; }

    /// <summary>For each vertex, whether it is on the targets' side; null unless <see cref="IsBipartite"/>.</summary>
    internal bool[]? IsTargetSide { get; init; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"{Wording.Count(VertexCount, "vertex", "vertices")}, {Wording.Count(EdgeCount, "edge")}, "
        + $"{Wording.Count(Colors.Count, "color")}";

    /// <summary>A new view for one solve, so that its working tables are freed with it.</summary>
    internal DenseGraph ToDense(Workspace? workspace = null, long[]? cost = null) =>
        new(VertexCount, EdgeSource, EdgeTarget, EdgeColor) { Cost = cost, Workspace = workspace ?? Workspace.None };

    internal Edge[] EdgesAt(IEnumerable<int> indexes) => [.. indexes.Select(index => new Edge(this, index))];

    /// <summary>The same graph with other data or other targets.</summary>
    internal ColoredGraph With(
        Func<int, object?>? edgeData = null, ReadOnlyDictionary<string, int>? counts = null, MatchingGoal? goal = null) =>
        new(Vertices, Colors, EdgeSource, EdgeTarget, EdgeColor)
        {
            EdgeData = edgeData ?? EdgeData,
            Counts = counts ?? Counts,
            Goal = goal ?? Goal,
            IsTargetSide = IsTargetSide,
            TargetWeight = TargetWeight,
        };
}
