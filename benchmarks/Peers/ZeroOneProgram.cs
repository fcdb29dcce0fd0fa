using System.Numerics;
using AtxCore.Benchmarks.Families;
using AtxCore.Checking;
using AtxCore.Graphs;

namespace AtxCore.Benchmarks.Peers;

/// <summary>So many of these variables are 1: exactly, or at most.</summary>
internal sealed record Row(int[] Variables, int Count, bool IsExact);

/// <summary>
/// The model that every peer gets: a variable for each usable edge, and a row for each vertex and each color. Equal
/// values of A share their variables, which removes their symmetry, and a row is an equation wherever counting shows it.
/// </summary>
/// <param name="VariableCount">The number of variables.</param>
/// <param name="Rows">The constraints.</param>
/// <param name="Accepts">Checks the variables that are 1 against the instance itself, not against the rows.</param>
internal sealed record ZeroOneProgram(int VariableCount, Row[] Rows, Func<int[], bool> Accepts)
{
    public static ZeroOneProgram Of(Instance instance) =>
        instance is GraphCase graph ? Of(graph.Graph) : Of((TransversalCase)instance);

    private static ZeroOneProgram Of(TransversalCase instance)
    {
        KeyValuePair<BigInteger, int>[] support = [.. instance.A.CountBy(value => value)];
        (int k, int s) = (instance.B.Length, support.Length);
        IEnumerable<int> variables = Enumerable.Range(0, checked(k * s));
        ILookup<BigInteger, int> sums = variables.ToLookup(Sum);
        Row[] rows =
        [
            .. variables.Chunk(s).Select(element => new Row(element, 1, IsExact: true)),
            .. sums.Select(sum => new Row([.. sum], 1, IsExact: sums.Count == k)),
            .. variables.GroupBy(x => x % s).Select(value => new Row([.. value], support[value.Key].Value, IsExact: true)),
        ];
        return new ZeroOneProgram(k * s, rows, chosen =>
            chosen.Select(x => support[x % s].Key).Order().SequenceEqual(instance.A.Order())
            && chosen.DistinctBy(x => x / s).Count() == k
            && chosen.DistinctBy(Sum).Count() == k);

        BigInteger Sum(int x) => (support[x % s].Key + instance.B[x / s]) % instance.Modulus;
    }

    private static ZeroOneProgram Of(ColoredGraph named)
    {
        Problem problem = new MatchingInstance(named, goal: null).Problem;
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
        Row[] rows =
        [
            .. Enumerable.Range(0, graph.VertexCount).Select(vertex =>
                new Row(Array.ConvertAll(graph.Adjacency[vertex].ToArray(), arc => arc.Edge), 1, IsCovered(vertex))),
            .. problem.Lower.Select((count, color) => new Row([.. colors[color]], count, IsExact: true)),
        ];
        return new ZeroOneProgram(
            usable.Length, rows, chosen => MatchingChecker.Check(named, goal: null, part.Lift(chosen)).IsValid);

        bool IsCovered(int vertex) => graph.Sides is { } sides
            ? problem.Size == (sides[vertex] ? targetSide : graph.VertexCount - targetSide)
            : part.Problem.IsPerfect;
    }
}
