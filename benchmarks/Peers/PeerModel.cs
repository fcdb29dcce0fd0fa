using System.Numerics;
using AtxCore.Benchmarks.Families;
using AtxCore.Checking;
using AtxCore.Graphs;

namespace AtxCore.Benchmarks.Peers;

/// <summary>Between so many of these variables are 1.</summary>
internal sealed record Row(int[] Variables, int Lower, int Upper);

/// <summary>
/// The model that every peer gets, as a careful user would write it: a variable for each usable edge, and a row for each vertex
/// and each color. Equal values of A share their variables, which removes their symmetry, and a row is an equation wherever
/// counting shows it.
/// </summary>
/// <param name="VariableCount">The number of variables, each 0 or 1.</param>
/// <param name="Rows">The constraints.</param>
/// <param name="Accepts">Checks the variables that are 1.</param>
internal sealed record PeerModel(int VariableCount, Row[] Rows, Func<int[], bool> Accepts)
{
    /// <summary>What is to be least; null where any solution will do.</summary>
    public long[]? Cost { get; init; }

    /// <summary>What one unit of cost is in the instance's own total. It is negative where that is to be greatest.</summary>
    public decimal Unit { get; init; } = 1;

    public static PeerModel Of(Instance instance) => instance switch
    {
        GraphCase graph => Of(graph.Graph),
        TableCase table => TableModel.Of(table),
        _ => Of((TransversalCase)instance),
    };

    private static PeerModel Of(TransversalCase instance)
    {
        KeyValuePair<BigInteger, int>[] support = [.. instance.A.CountBy(value => value)];
        (int k, int s) = (instance.B.Length, support.Length);
        IEnumerable<int> variables = Enumerable.Range(0, checked(k * s));
        ILookup<BigInteger, int> sums = variables.ToLookup(Sum);
        Row[] rows =
        [
            .. variables.Chunk(s).Select(element => new Row(element, 1, 1)),
            .. sums.Select(sum => new Row([.. sum], sums.Count == k ? 1 : 0, 1)),
            .. variables.GroupBy(x => x % s).Select(same => new Row([.. same], support[same.Key].Value, support[same.Key].Value)),
        ];
        return new PeerModel(k * s, rows, chosen =>
            chosen.Select(x => support[x % s].Key).Order().SequenceEqual(instance.A.Order())
            && chosen.DistinctBy(x => x / s).Count() == k
            && chosen.DistinctBy(Sum).Count() == k);

        BigInteger Sum(int x) => (support[x % s].Key + instance.B[x / s]) % instance.Modulus;
    }

    private static PeerModel Of(ColoredGraph named)
    {
        var instance = new MatchingInstance(named, goal: null);
        (Problem problem, bool isMaximum) = (instance.Problem, instance.Goal.Maximum);
        DenseGraph whole = problem.Graph;
        int[] usable = [.. Enumerable.Range(0, whole.EdgeCount)
            .Where(edge => !whole.IsLoop(edge) && problem.Upper[whole.Color[edge]] > 0)
            .DistinctBy(edge => (
                Math.Min(whole.Source[edge], whole.Target[edge]),
                Math.Max(whole.Source[edge], whole.Target[edge]),
                whole.Color[edge]))];
        var part = Subproblem.Of(whole, usable, problem.Lower, problem.Upper, problem.Size);
        DenseGraph graph = part.Problem.Graph;
        ILookup<int, int> colors = Enumerable.Range(0, graph.EdgeCount).ToLookup(edge => graph.Color[edge]);
        int targetSide = graph.Sides?.Count(side => side) ?? 0;
        List<Row> rows =
        [
            .. Enumerable.Range(0, graph.VertexCount).Select(vertex =>
                new Row(Array.ConvertAll(graph.Adjacency[vertex].ToArray(), arc => arc.Edge), IsCovered(vertex) ? 1 : 0, 1)),
            .. problem.Lower.Select((lower, color) => new Row([.. colors[color]], lower, problem.Upper[color])),
        ];
        if (!isMaximum && !problem.HasExactCounts && !part.Problem.IsPerfect)
        {
            rows.Add(new Row([.. Enumerable.Range(0, usable.Length)], problem.Size, problem.Size));
        }

        return new PeerModel(usable.Length, [.. rows], Accepts)
        {
            Cost = isMaximum ? [.. Enumerable.Repeat(-1L, usable.Length)] : null,
            Unit = -1,
        };

        bool IsCovered(int vertex) => graph.Sides is { } sides
            ? problem.Size == (sides[vertex] ? targetSide : graph.VertexCount - targetSide)
            : part.Problem.IsPerfect;

        bool Accepts(int[] chosen)
        {
            MatchingGoal goal = isMaximum ? instance.Goal with { Maximum = false, Size = chosen.Length } : instance.Goal;
            return MatchingChecker.Check(named, goal, part.Lift(chosen)).IsValid;
        }
    }
}
