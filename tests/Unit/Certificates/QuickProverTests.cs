using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Techniques.Proving;
using AtxCore.Tests.Support;
using CsCheck;

namespace AtxCore.Tests.Certificates;

public sealed class QuickProverTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(64)]
    [InlineData(65)]
    [InlineData(150)]
    public void ACyclicSquareIsRefutedExactlyAtEvenOrders(int order)
    {
        DenseGraph square = GraphOf(2 * order, Enumerable.Range(0, order * order)
            .Select(cell => (cell / order, order + (cell % order), ((cell / order) + cell) % order)));
        Assert.Equal(order % 2 == 0, IsRefuted(Problem.Exact(square, [.. Enumerable.Repeat(1, order)])));
    }

    [Fact]
    public void ParityInsideThousandsOfComponentsWithOddCyclesAddsUp()
    {
        DenseGraph cliques = GraphOf(8000, Enumerable.Range(0, 8000).SelectMany(vertex => Enumerable.Range(1, 3)
            .Where(step => vertex < (vertex ^ step))
            .Select(step => (vertex, vertex ^ step, step - 1))));
        Assert.True(IsRefuted(Problem.Exact(cliques, [1001, 999, 2000])));
        Assert.False(IsRefuted(Problem.Exact(cliques, [1002, 998, 2000])));
    }

    [Theory]
    [InlineData(6, 9, true)]
    [InlineData(6, 10, false)]
    [InlineData(5, 9, false)]
    public void ARangeBetweenTwoMultiplesIsRefuted(int lower, int upper, bool refuted)
    {
        DenseGraph cycles = GraphOf(40, Enumerable.Range(0, 40)
            .Select(vertex => (vertex, (vertex / 10 * 10) + ((vertex + 1) % 10), vertex % 2)));
        Assert.Equal(refuted, IsRefuted(new Problem(cycles, [lower, 0], [upper, int.MaxValue], 20)));
    }

    [Fact]
    public void FindsACongruenceWheneverTryingAllLabelsModuloTwoOrThreeDoes()
    {
        int found = 0;
        RandomProblems.Exact(vertices: 6, edges: 9, colors: 3).Where(problem => problem.IsPerfect).ForAll(300, problem =>
        {
            if (HasCongruence(problem, 2) || HasCongruence(problem, 3))
            {
                found++;
                Assert.True(IsRefuted(problem));
            }
        });
        Assert.True(found > 30);
    }

    [Fact]
    public void TheTrivialCasesAreThoseOfTheTotals() => RandomProblems.Bounded().ForAll(300, bounded =>
    {
        foreach (Problem problem in Enumerable.Range(0, 7).Append(int.MaxValue).Select(bounded.WithSize))
        {
            Certificate certificate = QuickProver.Trivial(problem);
            Assert.Equal(
                2L * problem.Size > problem.Graph.VertexCount
                    || Problem.Sum(problem.Lower) > problem.Size
                    || Problem.Sum(problem.Upper) < problem.Size,
                certificate is not null && InfeasibilityChecker.Check(problem, certificate).IsValid);
        }
    });

    internal static DenseGraph GraphOf(int vertexCount, IEnumerable<(int Source, int Target, int Color)> edges)
    {
        (int Source, int Target, int Color)[] all = [.. edges];
        return new DenseGraph(
            vertexCount,
            [.. all.Select(edge => edge.Source)],
            [.. all.Select(edge => edge.Target)],
            [.. all.Select(edge => edge.Color)]);
    }

    private static bool IsRefuted(Problem problem) =>
        new Prover(problem, new SolveContext()).Glance()?.Certificate is { } certificate
        && InfeasibilityChecker.Check(problem, certificate).IsValid;

    private static bool HasCongruence(Problem problem, int modulus)
    {
        int count = problem.ColorCount + problem.Graph.VertexCount;
        int[] edges = new Facts(problem).Edges;
        DenseGraph graph = problem.Graph;
        var labels = new int[count];
        for (int code = 0; code < Math.Pow(modulus, count); code++)
        {
            for (int i = 0, rest = code; i < count; i++, rest /= modulus)
            {
                labels[i] = rest % modulus;
            }

            int ofVertices = labels.Take(graph.VertexCount).Sum();
            int ofColors = labels.Skip(graph.VertexCount).Zip(problem.Lower, (label, wanted) => label * wanted).Sum();
            if ((ofVertices - ofColors) % modulus != 0 && Array.TrueForAll(edges, Holds))
            {
                return true;
            }
        }

        return false;

        bool Holds(int edge) =>
            (labels[graph.Source[edge]] + labels[graph.Target[edge]]) % modulus == labels[graph.VertexCount + graph.Color[edge]];
    }
}
