using System.Numerics;
using AtxCore.Applications;
using AtxCore.Assignments;
using AtxCore.Checking;
using AtxCore.Counting;
using AtxCore.Formats;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Tests.Support;
using AtxCore.Transversals;

namespace AtxCore.Tests.Formats;

/// <summary>Saved results come back as they were, and altered ones do not come back.</summary>
public sealed class SavedResultTests
{
    /// <summary>A file of the first format version, with a result of each kind. It is never to be changed.</summary>
    internal static string Version1 { get; } = Path.Combine(SharedData.CheckoutRoot, "tests", "Saved", "version-1.jsonl");

    /// <summary>A file with each kind of result that needs the second version. It is never to be changed.</summary>
    internal static string Version2 { get; } = Path.Combine(SharedData.CheckoutRoot, "tests", "Saved", "version-2.jsonl");

    [Fact]
    public void MatchingResultsAndTheirCertificatesComeBack() => RandomProblems.Bounded().ForAll(300, problem =>
    {
        (ColoredGraph graph, MatchingGoal goal) = problem.Named();
        MatchingResult result = MatchingSolver.Solve(graph, goal);
        var back = (MatchingResult)Reload(result);
        Assert.Equal(result.Verdict with { Certificate = null }, back.Verdict with { Certificate = null });
        Assert.Equal((result.Goal.ToString(), Files.Show(graph)), (back.Goal.ToString(), Files.Show(back.Graph)));
        Assert.Equal(result.EdgeIndexes, back.EdgeIndexes);
        Assert.Equal(result.Certificate is not null, InfeasibilityChecker.Check(back).IsValid);
    });

    [Fact]
    public void NearestMatchingsComeBack() => RandomProblems.Exact().ForAll(200, problem =>
    {
        (ColoredGraph graph, MatchingGoal goal) = problem.Named();
        MatchingResult result = MatchingSolver.SolveOrNearest(graph, goal);
        MatchingResult? back = ((MatchingResult)Reload(result)).Nearest;
        Assert.Equal((result.Nearest?.Distance, result.Nearest?.IsOptimal), (back?.Distance, back?.IsOptimal));
        Assert.Equal(result.Nearest?.EdgeIndexes, back?.EdgeIndexes);
    });

    [Fact]
    public void HugeResiduesAndSeedsComeBack()
    {
        BigInteger modulus = BigInteger.Pow(2, 2000);
        TransversalResult result = TransversalSolver.Solve(
            new([0, modulus - 1], [1, modulus / 2], modulus), new SolverOptions { Seed = long.MinValue });
        var back = (TransversalResult)Reload(result);
        Assert.Equal((result.Verdict, result.Modulus), (back.Verdict, back.Modulus));
        Assert.Equal((BigInteger[])result.Order, (BigInteger[])back.Order);
    }

    [Fact]
    public void AFileOfVersion1KeepsOpening()
    {
        object[] items = [.. ResultFile.Read(Version1)];
        Assert.Equal(File.ReadAllLines(Version1).Length, items.Length);
        Assert.Equal([0L, 2, 2, 3, 5], (long[])items.OfType<TransversalResult>().First().A);
        Assert.Equal(
            ["Bound", "Congruence", "Sum"],
            items.OfType<Result>().Select(result => result.Certificate?.Kind).OfType<string>().Distinct().Order());
        Assert.Equal(1, items.OfType<MatchingResult>().First(result => result.Nearest is not null).Nearest.Distance);
        Assert.Equal(6, items.OfType<ApplicationResult>().Select(result => result.Kind).Distinct().Count());
        Assert.Equal(15, items.OfType<CountResult>().First().Solutions);
        Assert.Equal(
            ["red = 0, blue = 2", "red = 2, blue = 0"], items.OfType<ProfilePoint>().Select(point => point.ToString()).Order());
        AssertSavesAgain(items);
    }

    [Fact]
    public void AFileOfVersion2KeepsOpening()
    {
        object[] items = [.. ResultFile.Read(Version2)];
        Assert.Equal(File.ReadAllLines(Version2).Length, items.Length);
        Assert.Equal(
            ["Cases", "Quota", "Sum"],
            items.OfType<Result>().Select(result => result.Certificate?.Kind).OfType<string>().Distinct().Order());
        MatchingResult[] best = [.. items.OfType<MatchingResult>().Where(result => result.Total is not null)];
        Assert.Equal([0.3m, 0.75m], best.Select(result => result.Total));
        Assert.All(best, result => Assert.Empty(OptimalityChecker.Check(result).Problems));
        Assert.Equal([3m, null, 3m], items.OfType<AssignmentResult>().Select(result => result.Total));
        Assert.Equal([3, 2], items.OfType<LatinTransversalResult>().Select(result => result.Cells.Length));
        AssertSavesAgain(items);
    }

    [Theory]
    [InlineData("\"matching\":[0,2]", "\"matching\":[0,1]", ErrorId.MalformedFile)]
    [InlineData("\"matching\":[0,2]", "\"matching\":[0,99]", ErrorId.MalformedFile)]
    [InlineData("\"order\":[", "\"order\":[1,", ErrorId.MalformedFile)]
    [InlineData("\"count\":{\"red\":1,\"blue\":1}", "\"count\":{\"red\":2,\"blue\":0}", ErrorId.MalformedFile)]
    [InlineData("\"status\":\"Found\"", "\"status\":\"Infeasible\"", ErrorId.MalformedFile)]
    [InlineData("\"distance\":1", "\"distance\":0", ErrorId.MalformedFile)]
    [InlineData("\"solutions\":15", "\"solutions\":0", ErrorId.MalformedFile)]
    [InlineData("\"formatVersion\":1", "\"formatVersion\":3", ErrorId.UnsupportedFormatVersion)]
    [InlineData("\"kind\":\"count\"", "\"kind\":\"sample\"", ErrorId.UnsupportedFormatVersion)]
    public void AnAlteredLineIsRefused(string part, string altered, ErrorId id)
    {
        string line = File.ReadLines(Version1).First(line => line.Contains(part)).Replace(part, altered);
        Assert.Equal(id, Assert.Throws<AtxException>(() => ResultFile.FromText(line, new ImportOptions())).Id);
    }

    [Fact]
    public void ALineCutAnywhereCostsOnlyItself()
    {
        string line = File.ReadLines(Version1).First();
        for (int length = 1; length < line.Length; length++)
        {
            int faults = 0;
            var options = new ImportOptions { BadItem = _ => faults++ };
            Assert.Single(Input.ReadText($"{line[..length]}\n{line}\n", "results", options, ResultFile.Read));
            Assert.Equal(1, faults);
        }
    }

    private static void AssertSavesAgain(object[] items)
    {
        string again = Path.GetTempFileName();
        ResultFile.Write(again, items);
        Assert.Equal(items.Select(item => item.ToString()), ResultFile.Read(again).Select(item => item.ToString()));
        File.Delete(again);
    }

    private static object Reload(object item) =>
        ResultFile.FromText(ResultFile.ToText(item, new ExportOptions()), new ImportOptions());
}
