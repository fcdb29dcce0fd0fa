using AtxCore.Tests.Support;
using Microsoft.CodeAnalysis;

namespace AtxCore.Tests;

/// <summary>Each folder of the library uses only those below it, as docs/architecture.md draws them.</summary>
public class FloorsTests
{
    /// <summary>From the ground up. The folders within one floor may be in any order that has no cycle.</summary>
    private static readonly string[] Floors =
        ["Foundation", "Model", "Checking", "Techniques", "Solving", "Applications", "Formats", "Pictures"];

    private static readonly Lazy<FolderUse[]> Library = new(() =>
    {
        string root = Path.Combine(SharedData.CheckoutRoot, "src", "AtxCore");
        FolderUse[] uses = FolderUses.Of(
            Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
                .Select(path => (Path.GetRelativePath(root, path).Replace('\\', '/'), File.ReadAllText(path))),
            out Diagnostic[] errors);
        Assert.Empty(errors);
        return uses;
    });

    [Fact]
    public void EveryFolderUsesOnlyThoseBelowIt() => AssertNone(Offenses(Library.Value));

    [Fact]
    public void NoTechniqueSharesCodeWithTheCheckers() => AssertNone(
        Library.Value.Where(use => FloorOf(use.From) == "Techniques" && FloorOf(use.To) == "Checking").Select(use => use.Place));

    [Fact]
    public void TheCheckersReadInstancesWithoutTheLinearModel() => AssertNone(
        Library.Value.Where(use => FloorOf(use.From) == "Checking" && use.To == "Model/Linear").Select(use => use.Place));

    [Theory]
    [InlineData("Model/Low.cs", "Solving/High.cs")]
    [InlineData("Techniques/One/Low.cs", "Techniques/Other/High.cs")]
    [InlineData("Cellar/Low.cs", "Solving/High.cs")]
    public void AnOffendingUseIsNamed(string low, string high)
    {
        const string Low = "class Low\n{ int Two => 1.Doubled(); }";
        const string High = "static class High { static Low _low; public static int Doubled(this int n) => 2; }";
        FolderUse[] uses = FolderUses.Of([(low, Low), (high, High)], out _);
        Assert.Contains($"{low}:2 uses Doubled of {high}", Offenses(uses));
    }

    private static void AssertNone(IEnumerable<string> places) =>
        Assert.True(!places.Any(), string.Join('\n', places.Distinct()));

    private static string FloorOf(string folder) => folder.Split('/')[0];

    private static IEnumerable<string> Offenses(FolderUse[] uses)
    {
        ILookup<string, string> neighbors = uses
            .Where(use => FloorOf(use.From) == FloorOf(use.To))
            .DistinctBy(use => (use.From, use.To))
            .ToLookup(use => use.From, use => use.To);
        return uses.GroupBy(use => (use.From, use.To))
            .Where(pair => Height(pair.Key.From) < 0 || Height(pair.Key.To) < 0
                || Height(pair.Key.From) < Height(pair.Key.To) || Reached(pair.Key.To).Contains(pair.Key.From))
            .SelectMany(pair => pair.Take(3).Select(use => use.Place));

        static int Height(string folder) => Array.IndexOf(Floors, FloorOf(folder));

        List<string> Reached(string start)
        {
            List<string> reached = [start];
            for (int i = 0; i < reached.Count; i++)
            {
                reached.AddRange([.. neighbors[reached[i]].Except(reached)]);
            }

            return reached;
        }
    }
}
