using System.Globalization;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Tests.Solving;

public class CultureTests
{
    [Fact]
    public void ErrorsWriteNumbersAsTheyAreTyped()
    {
        CultureInfo original = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NegativeSign = "~", NumberDecimalSeparator = "," } };
        try
        {
            AssertSays("is -0.5.", () => new SolverOptions { FailureProbability = -0.5 });
            AssertSays("is -1.", () => new SolverOptions { ThreadCount = -1 });
            AssertSays("is -1.", () => MatchingSolver.Solve(new GraphBuilder().Build(), new MatchingGoal { Size = -1 }));
            AssertSays("for -1 edges", () => new GraphBuilder().Build(new Dictionary<string, int> { ["red"] = -1 }));
            AssertSays("is -1.", () => new RandomInstance(7, size: -1, support: null, seed: 0));
            AssertSays("is -1.", () => new RandomInstance(7, size: 3, support: -1, seed: 0));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    private static void AssertSays(string expected, Func<object> call) =>
        Assert.Contains(expected, Assert.Throws<AtxException>(call).Message, StringComparison.Ordinal);
}
