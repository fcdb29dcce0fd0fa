using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Tests.Support;
using AtxCore.Transversals;
using Newtonsoft.Json;

namespace AtxCore.Tests;

/// <summary>Here even the smallest arrays are lent, and every one is filled with garbage when its solve has ended.</summary>
public class WorkspaceTests
{
    public static TheoryData<string> Names => [.. Suite.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void LendingChangesNoAnswerToAFamily(string name)
    {
        Instance instance = Suite.Create(name, seed: 1, scale: 0.1);
        if (instance is TransversalCase given)
        {
            var transversal = new TransversalInstance(given.A, given.B, given.Modulus);
            AssertSameAnswers(workspace => transversal.IsSmall
                ? new TransversalDispatcher<long>(transversal, new SolveContext(), workspace).Decide()
                : new TransversalDispatcher<BigInteger>(transversal, new SolveContext(), workspace).Decide());
        }
        else
        {
            AssertSameAnswers(workspace => Solve(((GraphCase)instance).Graph, null, workspace));
        }
    }

    [Theory]
    [InlineData(Algorithm.Auto)]
    [InlineData(Algorithm.Algebraic)]
    [InlineData(Algorithm.Backtracking)]
    public void LendingChangesNoAnswerToARandomProblem(Algorithm algorithm) =>
        RandomProblems.Bounded(vertices: 20, edges: 70).ForAll(400, problem =>
        {
            var (graph, goal) = problem.Named();
            AssertSameAnswers(workspace => Solve(graph, goal, workspace, algorithm));
            AssertSameAnswers(workspace =>
                NearestSolver.Solve(new MatchingInstance(graph, goal, workspace), new SolveContext()));
        });

    [Fact]
    public void AnArrayGoesToOneLaterSolveThatAsksForItsTypeAndLength()
    {
        var shelf = new Workspace.Shelf();
        var first = new Workspace(shelf, leastBytes: 0);
        uint[] array = first.Filled(10, 7u);
        using var concurrent = new Workspace(shelf, leastBytes: 0);
        Assert.NotSame(array, concurrent.Blank<uint>(10));
        first.Dispose();
        Assert.NotSame(array, first.Blank<uint>(10));

        using Workspace second = new(shelf, leastBytes: 0), third = new(shelf, leastBytes: 0);
        Assert.NotSame(array, second.Blank<int>(10));
        Assert.NotSame(array, second.Blank<uint>(9));
        Assert.NotSame(array, third.Blank<uint>(10));
        Assert.Same(array, second.Zeros<uint>(10));
        Assert.Equal(new uint[10], array);
        Assert.NotSame(array, second.Blank<uint>(10));
    }

    [Fact]
    public void AnArrayThatHoldsReferencesIsNotLent()
    {
        using var workspace = new Workspace(new Workspace.Shelf(), leastBytes: 0);
        Assert.Equal(new BigInteger[10], workspace.Zeros<BigInteger>(10));
        Assert.Empty(workspace.Lent);
    }

    [Fact]
    public void MappingThePagesOfAnArrayLeavesItsNeighborsAlone()
    {
        byte[][] arrays = [.. Enumerable.Range(0, 50).Select(i => Workspace.None.Filled(Pages.LargeObjectBytes + i, (byte)i))];
        Assert.All(arrays, (array, i) => Assert.Equal(Pages.LargeObjectBytes + i, array.AsSpan().Count((byte)i)));
    }

    private static MatchingResult Solve(
        ColoredGraph graph, MatchingGoal goal, Workspace workspace, Algorithm algorithm = Algorithm.Auto) =>
        MatchingSolver.Solve(new MatchingInstance(graph, goal, workspace), new SolveContext(new() { Algorithm = algorithm }));

    private static void AssertSameAnswers(Func<Workspace, Result> solve)
    {
        string expected = Describe(solve(Workspace.None));
        var shelf = new Workspace.Shelf();
        List<Array> keptAlive = [];
        for (int turn = 0; turn < 2; turn++)
        {
            using var workspace = new Workspace(shelf, leastBytes: 0);
            Result result = solve(workspace);
            keptAlive.AddRange(workspace.Lent);
            keptAlive.ForEach(Spoil);
            Assert.Equal(expected, Describe(result));
        }
    }

    private static void Spoil(Array array)
    {
        int bytes = array.Length * RuntimeHelpers.SizeOf(array.GetType().GetElementType().TypeHandle);
        MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(array), bytes).Fill(0x55);
    }

    private static string Describe(Result result) => JsonConvert.SerializeObject(new object[]
    {
        result.Status, result.Algorithm, result.Reason, (result.Certificate as ChainCertificate)?.Steps,
        (result as TransversalResult)?.Order, (result as MatchingResult)?.EdgeIndexes,
        (result as MatchingResult)?.Nearest?.EdgeIndexes,
    });
}
