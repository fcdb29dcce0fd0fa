using System.Collections.ObjectModel;
using System.Numerics;
using AtxCore.Graphs;
using Newtonsoft.Json;
using static System.FormattableString;

namespace AtxCore.Solving;

/// <summary>The answer to a color-counted matching instance.</summary>
public sealed class MatchingResult : Result
{
    internal MatchingResult(Verdict verdict, ColoredGraph graph, MatchingGoal goal, int[] edgeIndexes)
        : base(verdict) => (Graph, Goal, EdgeIndexes) = (graph, goal, edgeIndexes);

    /// <summary>The graph that was searched.</summary>
    [JsonIgnore]
    public ColoredGraph Graph { get; }

    /// <summary>What was wanted.</summary>
    [JsonIgnore]
    public MatchingGoal Goal { get; }

    /// <summary>The matched edges in input order; empty unless a solution was found.</summary>
    [JsonIgnore]
    public Edge[] Edges => field ??= Graph.EdgesAt(EdgeIndexes);

    /// <summary>The number of matched edges of each of the graph's colors; empty unless a solution was found.</summary>
    public ReadOnlyDictionary<string, int> Counts => field ??= CountColors();

    /// <summary>The names of the vertices that the matching leaves out; empty unless a solution was found.</summary>
    [JsonIgnore]
    public string[] Unmatched => field ??= FindUnmatched();

    /// <summary>The total cost or score of the matched edges; null without one, or without a solution.</summary>
    public decimal? Total => field ??= Optimality.Objective?.ToTotal(Optimality.Objective.CostOf(EdgeIndexes));

    /// <summary>A total that no solution beats; null where <see cref="Total"/> is.</summary>
    public decimal? Bound => Optimality.Objective?.ToTotal(Optimality.CostBound!.Value);

    /// <summary>
    /// For a cheapest, highest-scoring, maximum or nearest matching, whether it is known that none is better; otherwise null.
    /// </summary>
    public bool? IsOptimal { get; internal init; }

    /// <summary>Where the counts cannot be met and it was asked for, the matching of that size that comes closest.</summary>
    public MatchingResult? Nearest { get; internal init; }

    /// <summary>For a nearest matching, the number of its edges in excess of their color's count; otherwise null.</summary>
    public int? Distance { get; internal init; }

    /// <summary>For an exact-weight matching, the total weight that was wanted; otherwise null.</summary>
    public BigInteger? Weight => WeightGoal?.Target;

    internal WeightGoal? WeightGoal { get; init; }

    internal Optimality Optimality { get; init; } = Optimality.None;

    internal int[] EdgeIndexes { get; }

    /// <inheritdoc/>
    public override string ToString() => Status == Status.Found
        ? $"Found: {Wording.Count(EdgeIndexes.Length, "edge")}{(Total is null ? "" : Invariant($", total {Total}"))}"
        : $"{Status}: {Reason}";

    internal MatchingResult With(bool isOptimal, int? distance = null, Optimality? optimality = null) =>
        new(Verdict, Graph, Goal, EdgeIndexes)
        {
            IsOptimal = isOptimal,
            Distance = distance,
            Optimality = optimality ?? Optimality,
        };

    private string[] FindUnmatched()
    {
        var isMatched = new bool[Graph.VertexCount];
        foreach (int edge in EdgeIndexes)
        {
            isMatched[Graph.EdgeSource[edge]] = isMatched[Graph.EdgeTarget[edge]] = true;
        }

        IEnumerable<int> vertices = Enumerable.Range(0, Status == Status.Found ? isMatched.Length : 0);
        return [.. vertices.Where(vertex => !isMatched[vertex]).Select(vertex => Graph.Vertices[vertex])];
    }

    private ReadOnlyDictionary<string, int> CountColors()
    {
        if (Status != Status.Found)
        {
            return ReadOnlyDictionary<string, int>.Empty;
        }

        var counts = new int[Graph.Colors.Count];
        foreach (int edge in EdgeIndexes)
        {
            counts[Graph.EdgeColor[edge]]++;
        }

        return Graph.Colors.Zip(counts).ToDictionary().AsReadOnly();
    }
}
