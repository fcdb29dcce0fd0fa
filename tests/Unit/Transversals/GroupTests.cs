using System.Numerics;
using AtxCore.Checking;
using AtxCore.Formats;
using AtxCore.Solving;
using AtxCore.Transversals;
using static AtxCore.Tests.Transversals.SmallGroups;

namespace AtxCore.Tests.Transversals;

public class GroupTests
{
    [Theory]
    [InlineData(2, 2)]
    [InlineData(1, 5)]
    [InlineData(2, 3)]
    [InlineData(2, 4)]
    [InlineData(4, 2)]
    [InlineData(2, 2, 2)]
    public void EveryClassOfASmallGroupAgreesWithBruteForce(params int[] factors)
    {
        long[] moduli = [.. factors.Select(factor => (long)factor)];
        foreach ((int index, TransversalClass instance) in Classes(moduli, 1, Elements(moduli).Length).Index())
        {
            TransversalResult result = TransversalSolver.Solve(instance);
            Assert.Equal(Count(instance, enough: 1) > 0 ? Status.Found : Status.Infeasible, result.Status);
            if (result.Status == Status.Found)
            {
                AssertSolved(result);
            }
            else
            {
                Assert.True(TransversalChecker.CheckInfeasibility(result).IsValid);
            }

            // Counting costs many times as much.
            if (index % 23 == 0)
            {
                Assert.Equal(Count(instance), TransversalSolver.Count(instance).Solutions);
            }
        }
    }

    [Theory]
    [InlineData(2241, 3, 3)]
    [InlineData(384, 2, 2, 2)]
    [InlineData(384, 2, 4)]
    [InlineData(0, 2, 3)]
    public void CountsAndListsTheTransversalsOfAGroup(int expected, params int[] factors)
    {
        long[] moduli = [.. factors.Select(factor => (long)factor)];
        var instance = new TransversalInstance(Elements(moduli), Elements(moduli), moduli);
        Assert.Equal(expected, TransversalSolver.Count(instance).Solutions);
        Assert.Equal(expected, TransversalSolver.All(instance).Count(result => result.Status == Status.Found));
    }

    [Theory]
    [InlineData(317L, 317)]
    [InlineData(2L, 1_073_741_823)]
    [InlineData(1_073_741_823L, 2)]
    [InlineData(6L, 1, 10, 4, 9)]
    [InlineData(3_037_000_499L, 3_037_000_499)]
    [InlineData(1L << 40, 1L << 40, 7)]
    public void ArithmeticOnCodesIsThatOfTheCoordinates(long first, params object[] others)
    {
        long[] moduli = [first, .. others.Select(Convert.ToInt64)];
        (Moduli group, var random) = (Of(moduli), new Random(1));
        long[] Draw() => [.. moduli.Select(modulus => random.Next(3) == 0 ? modulus - 1 : random.NextInt64(modulus))];
        for (int trial = 0; trial < 300; trial++)
        {
            (long[] x, long[] y, int times) = (Draw(), Draw(), random.Next(1000));
            Array codes = group.Encode((long[][])[x, y, Add(x, y, moduli), Times(times, x, moduli)], "A");
            Assert.Equal(x, ((long[][])group.Decode(codes))[0]);
            Assert.True(group.IsSmall ? Agrees((long[])codes, times) : Agrees((BigInteger[])codes, times));
        }

        bool Agrees<T>(T[] codes, int times)
            where T : struct, IBinaryInteger<T> => group.As<T>() is var arithmetic
            && arithmetic.Add(codes[0], codes[1]) == codes[2] && arithmetic.Subtract(codes[2], codes[1]) == codes[0]
            && arithmetic.Multiply(codes[0], T.CreateChecked(times)) == codes[3];
    }

    [Fact]
    public void TwoElementsShareACosetExactlyIfTheyDifferByAMember()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            long[] moduli = random.GetItems([2L, 3, 4, 6, 8], random.Next(1, 4));
            AbelianGroup<long> group = Of(moduli).As<long>();
            (var subgroup, HashSet<long> members) = (new Subgroup<long>(group, null), [0]);
            foreach (long generator in random.GetItems(SmallInstances.Range((int)group.Order), random.Next(4)))
            {
                subgroup.Include(generator);
                long[] multiples = Array.ConvertAll(SmallInstances.Range(24), times => group.Multiply(generator, times));
                members = [.. members.SelectMany(_ => multiples, group.Add)];
            }

            long origin = random.NextInt64(group.Order);
            Assert.Equal(members.Count, subgroup.Order);
            Assert.All(SmallInstances.Range((int)group.Order), x =>
                Assert.Equal(members.Contains(x), subgroup.CosetOf(group.Add(origin, x)) == subgroup.CosetOf(origin)));
        }
    }

    [Theory]
    [InlineData(0, Technique.Hall)]
    [InlineData(1, Technique.Hall)]
    [InlineData(5, Technique.LocalSearch)]
    public void SolvesLargeTightInstances(int lacking, Technique technique)
    {
        long[][] all = Elements(6, 6, 25);
        TransversalResult result = TransversalSolver.Solve(new TransversalInstance(all[lacking..], all[..^lacking], [6, 6, 25]));
        AssertSolved(result);
        Assert.Equal(technique, result.Algorithm);
    }

    [Fact]
    public void AResultKeepsItsTuplesInTheSecondVersionOfTheFormat()
    {
        long[] moduli = [1L << 60, 1L << 60];
        TransversalResult result = TransversalSolver.Solve(new TransversalInstance([[-1, 1], [2, 5]], [[0, 0], [1, -3]], moduli));
        string text = ResultFile.ToText(result, new ExportOptions());
        var back = (TransversalResult)ResultFile.FromText(text, new ImportOptions());
        Assert.Contains("\"formatVersion\":2", text, StringComparison.Ordinal);
        Assert.Equal(moduli, back.Modulus);
        Assert.Equal([(1L << 60) - 1, 1], ((long[][])back.A)[0]);
        Assert.Equal(result.Order, back.Order);
    }

    [Theory]
    [InlineData("(0,1) (2,5)", "(0,1)", "(2,5)")]
    [InlineData(" [[0, 1],\n[2, 5]] ", "[0, 1]", "[2, 5]")]
    [InlineData("[(0,1)]", "(0,1)")]
    [InlineData("0 1", "0 1")]
    [InlineData("(0,1), 7, (2,5", "(0,1)", "7, ", "(2,5")]
    [InlineData("[ ]")]
    public void AListIsSplitIntoTuplesAndLosesNoText(string list, params string[] tuples) =>
        Assert.Equal(tuples, TupleText.Split(list));
}
