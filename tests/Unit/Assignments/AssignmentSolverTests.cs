using AtxCore.Assignments;
using AtxCore.Checking;
using AtxCore.Formats;
using AtxCore.Formats.Assignments;
using AtxCore.Solving;

namespace AtxCore.Tests.Assignments;

public class AssignmentSolverTests
{
    [Theory]
    [InlineData(0, 3000, Algorithm.Auto)]
    [InlineData(10_000, 40, Algorithm.IntegerProgram)]
    public void AgreesWithBruteForce(int firstSeed, int count, Algorithm algorithm)
    {
        (int found, int certified, int proved) = (0, 0, 0);
        for (int seed = firstSeed; seed < firstSeed + count; seed++)
        {
            var table = new SmallTable(seed);
            AssignmentResult result =
                AssignmentSolver.Solve(table.ToInstance(), new SolverOptions { Algorithm = algorithm, ThreadCount = 1 });
            var best = table.Choices().Select(table.Judge).Min();
            Assert.True(result.Status == (best is null ? Status.Infeasible : Status.Found), $"Seed {seed}: {result}");
            if (best is not { } values)
            {
                AssertConflictHolds(table, result, seed);
                certified += AssignmentChecker.CheckInfeasibility(result).IsValid ? 1 : 0;
                continue;
            }

            Assert.True(values == table.Judge(result.RowIndexes), $"Seed {seed}: {table.Judge(result.RowIndexes)}, not {values}");
            Assert.Equal((values.Misses, values.Dropped), (result.Misses.Sum(miss => miss.Miss), result.Dropped.Length));
            Assert.Equal(table.Sign == 0 ? null : table.Sign * values.Cost, result.Total);
            Assert.Equal((result.Total, result.Instance.Aims.Length == 0 ? null : true), (result.Bound, result.IsOptimal));
            OptimalityCheck check = AssignmentChecker.CheckOptimality(result);
            Assert.True(
                check.IsValid || !IsFlow(table) || algorithm != Algorithm.Auto || result.IsOptimal is null, $"Seed {seed}");
            Assert.DoesNotContain(check.Problems, problem => problem.Contains("do not fit", StringComparison.Ordinal));
            (found, proved) = (found + 1, proved + (check.IsValid ? 1 : 0));
        }

        Assert.InRange(found, count / 3, count * 9 / 10);
        Assert.True(
            certified > (count - found) / 2 && (proved > found / 2 || algorithm != Algorithm.Auto), $"{certified}, {proved}");
    }

    [Fact]
    public void PricesProveNothingOfAWorseChoiceOrAnotherTable()
    {
        (int worse, int solvable) = (0, 0);
        for (int seed = 0; seed < 400; seed++)
        {
            var table = new SmallTable(seed);
            AssignmentResult result = AssignmentSolver.Solve(table.ToInstance());
            foreach (int[] choice in table.Choices().Where(choice => choice.Sum() % 5 == 0))
            {
                var forged = new AssignmentResult(result.Verdict with { Status = Status.Found }, result.Instance, choice)
                {
                    Prices = result.Prices,
                };
                Assert.Equal(table.Judge(choice) is not null, AssignmentChecker.Check(forged).IsValid);
                if (result.Status == Status.Found && table.Judge(choice) != table.Judge(result.RowIndexes))
                {
                    Assert.False(AssignmentChecker.CheckOptimality(forged).IsValid, $"Seed {seed}");
                    worse++;
                }
            }

            var random = new Random(seed);
            for (int attempt = 0; attempt < 30 && result.Status == Status.Found; attempt++, solvable++)
            {
                QuotaPrice[] prices = [.. Enumerable.Range(0, random.Next(1, 4))
                    .Select(_ => new QuotaPrice(RandomGroup(), (Side)random.Next(3), random.Next(-1, 4))
                {
                    Row = random.Next(4),
                    OddSet = random.Next(6) == 0 ? [RandomGroup(), RandomGroup(), RandomGroup()] : null,
                })];
                Assert.False(AssignmentChecker.CheckInfeasibility(result, new QuotaCertificate(prices)).IsValid, $"Seed {seed}");
            }

            GroupId RandomGroup() => new(random.Next(-1, table.Rules.Length), random.Next(3));
        }

        Assert.True(worse > 1000 && solvable > 1000);
    }

    [Fact]
    public void ASavedResultKeepsItsAnswerAndItsProofs()
    {
        for (int seed = 0; seed < 300; seed++)
        {
            AssignmentResult result = AssignmentSolver.Solve(new SmallTable(seed).ToInstance());
            string text = ResultFile.ToText(result, new ExportOptions());
            var copy = (AssignmentResult)ResultFile.FromText(text, new ImportOptions());
            Assert.Equal(text, ResultFile.ToText(copy, new ExportOptions()));
            Assert.Equal(result.Usage.Select(usage => $"{usage}"), copy.Usage.Select(usage => $"{usage}"));
            Assert.Equal(AssignmentChecker.CheckOptimality(result).Problems, AssignmentChecker.CheckOptimality(copy).Problems);
        }
    }

    [Fact]
    public void ATimeLimitCostsOnlyQuality()
    {
        int cutShort = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            var table = new SmallTable(seed);
            AssignmentResult result = AssignmentSolver.Solve(table.ToInstance(), new SolveContext { Countdown = seed % 7 });
            var best = table.Choices().Select(table.Judge).Min();
            Assert.True(result.Status == Status.Unknown || result.Status == (best is null ? Status.Infeasible : Status.Found));
            Assert.True(result.IsOptimal != true || table.Judge(result.RowIndexes) == best, $"Seed {seed}");
            Assert.True(result.Bound is null || table.Sign * result.Bound <= table.Judge(result.RowIndexes)!.Value.Cost);
            cutShort += result.IsOptimal == false ? 1 : 0;
        }

        Assert.True(cutShort > 0);
    }

    /// <summary>Pairs of names with odd cycles, and two sides with counts by color, against every subset.</summary>
    [Fact]
    public void MatchingsGoToTheGraphTechniquesAndComeBackWithTheirProofs()
    {
        (int oddSets, int onGraphs) = (0, 0);
        for (int seed = 0; seed < 400; seed++)
        {
            var random = new Random(seed);
            (bool isPairing, int names) = (seed % 2 == 0, seed % 2 == 0 ? random.Next(4, 8) : 3);
            string[][] rows = [.. Enumerable.Range(0, 10).Select(_ => random.Next(names)).Select(one => new[]
            {
                $"{one}",
                $"{(one + random.Next(isPairing ? 1 : 0, names)) % names}",
                $"{random.Next(3)}",
                $"{random.Next(1, 30)}",
            })];
            string[] quotas = isPairing
                ? [seed % 4 == 0 ? "Among:A,B|Exactly:1" : "Among:A,B|AtMost:1"]
                : ["Per:A|Exactly:1", "Per:B|AtMost:1", $"Per:C|AtMost:0={random.Next(3)},1={random.Next(3)}|Default:2"];
            AssignmentInstance instance = Instance(["A", "B", "C", "Cost"], rows, quotas, score: "Cost");
            var checker = new AssignmentChecker(instance);
            long? best = Enumerable.Range(0, 1 << 10).Where(mask => int.PopCount(mask) <= 3)
                .Select(mask => Enumerable.Range(0, 10).Where(row => (mask >> row & 1) == 1).ToArray())
                .Where(choice => checker.CheckRows(choice).IsValid)
                .Max(choice => (long?)-choice.Sum(row => instance.Objective!.Cost[row]));
            AssignmentResult result = AssignmentSolver.Solve(instance);
            Assert.Equal(best, (long?)result.Total);
            bool isProved = AssignmentChecker.CheckInfeasibility(result).IsValid
                || AssignmentChecker.CheckOptimality(result).IsValid;
            Assert.True(isProved || !isPairing, $"Seed {seed}");
            oddSets += result.Prices.Any(aim => aim.Prices.Any(price => price.OddSet is not null)) ? 1 : 0;
            onGraphs += !isPairing && result.Algorithm is not (Technique.Flow or Technique.LinearProgram) ? 1 : 0;
        }

        Assert.True(oddSets > 10 && onGraphs > 10, $"{oddSets}, {onGraphs}");
    }

    [Fact]
    public void UniformDrawsReachExactlyTheBestChoices()
    {
        for (int seed = 0; seed < 250; seed++)
        {
            var table = new SmallTable(seed);
            var best = table.Choices().Select(table.Judge).Min();
            string[] ties = [.. table.Choices().Where(choice => best is not null && table.Judge(choice) == best)
                .Select(choice => string.Join(' ', choice))];
            if (ties.Length is > 0 and <= 6)
            {
                AssignmentResult[] draws = [.. AssignmentSolver.Draw(table.ToInstance(), 100, new SolverOptions { Seed = seed })];
                Assert.All(draws, draw => Assert.True(draw.IsUniform));
                Assert.Equal(ties.Order(), draws.Select(draw => string.Join(' ', draw.RowIndexes)).Distinct().Order());
            }
        }
    }

    [Theory]
    [InlineData("Per:Half|Exactly:10", true)]
    [InlineData("Per:Half|AtLeast:10|AtMost:11", false)]
    public void ALargeLotteryFavorsNobody(string quota, bool isUniform)
    {
        string[][] rows = [.. Enumerable.Range(0, 60).Select(person => new[] { $"{person}", $"{person % 2}" })];
        AssignmentResult[] draws = [.. AssignmentSolver.Draw(Instance(["Person", "Half"], rows, [quota]), 600)];
        Assert.All(draws, draw => Assert.Equal(isUniform, draw.IsUniform));

        // Each of the 60 wins 200 to 220 times on average, with a standard deviation below 12.
        Assert.All(Enumerable.Range(0, 60), row => Assert.InRange(draws.Count(draw => draw.RowIndexes.Contains(row)), 150, 270));
    }

    [Fact]
    public void MatchingsThatAreTooManyToListAreStillDrawnUniformly()
    {
        // Each of 40 people may take the job before or after their own: a Fibonacci number of ways, about 1.7e8.
        string[][] rows = [.. from person in Enumerable.Range(0, 40)
                              from job in Enumerable.Range(person - 1, 3)
                              where job is >= 0 and < 40
                              select new[] { $"{person}", $"{job}" }];
        AssignmentInstance instance = Instance(["Person", "Job"], rows, ["Per:Person|Exactly:1", "Per:Job|Exactly:1"]);
        AssignmentResult[] draws = [.. AssignmentSolver.Draw(instance, 1000)];
        Assert.All(draws, draw => Assert.True(draw.IsUniform));
        Assert.InRange(draws.Count(draw => draw.RowIndexes[0] == 0), 618 - 60, 618 + 60);
    }

    [Theory]
    [InlineData(
        "Per:Shift|Exactly:1", "Xmas and NewYear need 1 row each, but only Zoe offers them, and Zoe may have at most 1.", 3)]
    [InlineData(
        "Per:Shift|AtLeast:Easter=1,May=1,June=2|Default:0",
        "June needs 2 rows, but the table has none for it. It also has too few for May.",
        1)]
    [InlineData("Sum:Hours|Exactly:7", "The choice needs exactly 7 in Hours. No choice of rows meets that.", 1)]
    public void ANoIsToldInTheTablesWords(string quota, string story, int groups)
    {
        string[][] rows = [["Zoe", "Xmas", "8"], ["Max", "Easter", "4"], ["Zoe", "NewYear", "6"], ["Ida", "Easter", "4"]];
        AssignmentResult result =
            AssignmentSolver.Solve(Instance(["Person", "Shift", "Hours"], rows, [quota, "Per:Person|AtMost:1"]));
        Assert.StartsWith(story, result.Reason);
        Assert.EndsWith(" Soft.", result.Reason);
        Assert.Equal(groups, result.Conflict.Length);
        Assert.True(AssignmentChecker.CheckInfeasibility(result).IsValid);
    }

    /// <summary>Each quota is spelled as "Member:text|Member:text".</summary>
    internal static AssignmentInstance Instance(string[] headings, string[][] rows, string[] quotas, string? score = null)
    {
        RowTable table = SmallTable.TableOf(headings, rows);
        IEnumerable<Member[]> members = quotas.Select(
            quota => quota.Split('|').Select(member => member.Split(':')).Select(member => new Member(member[0], member[1]))
                .ToArray());
        return new AssignmentInstance(table, new AssignmentGoal(QuotaReader.ReadAll(members, table), ScoreProperty: score));
    }

    /// <summary>Two plain quotas always nest. An earlier answer with a short key would be a third.</summary>
    private static bool IsFlow(SmallTable table) => table.Rules.Length + (table.Earlier is null ? 0 : 1) <= 2
        && table.Rules.All(rule => rule is { IsAmong: false, Sums: false, IsShare: false, OrNone: false }
            && (rule.ByName is null || rule.Most is null));

    /// <summary>No choice meets the conflict's groups alone.</summary>
    private static void AssertConflictHolds(SmallTable table, AssignmentResult result, int seed) => Assert.All(
        table.Choices(),
        choice => Assert.True(
            result.ConflictIds.Zip(result.Conflict).Any(
                each =>
                    table.Miss(table.Rules[each.First.Quota], each.Second.Group, [.. choice.Select(row => table.Rows[row])]) > 0),
            $"Seed {seed}: {result.Reason}"));
}
