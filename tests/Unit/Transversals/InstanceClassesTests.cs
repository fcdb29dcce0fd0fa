using AtxCore.Checking;
using AtxCore.Solving;
using AtxCore.Transversals;
using static AtxCore.Tests.Transversals.SmallGroups;

namespace AtxCore.Tests.Transversals;

public class InstanceClassesTests
{
    [Fact]
    public void EveryUnsolvableClassUpToModulusTenHasACertificate()
    {
        (int classes, int unsolvable) = (0, 0);
        for (int modulus = 1; modulus <= 10; modulus++)
        {
            foreach (TransversalClass instance in Classes([modulus], 1, modulus))
            {
                TransversalResult result = TransversalSolver.Solve(instance);
                Assert.True(result.Status == Status.Found || TransversalChecker.CheckInfeasibility(result).IsValid);
                if (modulus is 4 or 6 or 8 or 9 or 10 && instance.Size >= 2 && instance.Size <= modulus - 2)
                {
                    (classes, unsolvable) = (classes + 1, unsolvable + (result.Status == Status.Found ? 0 : 1));
                }
            }
        }

        Assert.Equal((13_960, 47), (classes, unsolvable));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    [InlineData(9)]
    [InlineData(2, 4)]
    [InlineData(3, 3)]
    public void TheClassSizesAddUpToAllInstancesOfEachSupport(params int[] factors)
    {
        Moduli moduli = Of([.. factors.Select(factor => (long)factor)]);
        int order = (int)moduli.Order;
        for (int size = 1; size <= order; size++)
        {
            for (int support = 1; support <= size; support++)
            {
                Assert.Equal(
                    Choose(order, size) * Choose(order, support) * Choose(size - 1, support - 1),
                    new InstanceClasses(moduli, size, support).All().Sum(instance => instance.ClassSize));
            }
        }

        static long Choose(int n, int k) => k == 0 ? 1 : Choose(n - 1, k - 1) * n / k;
    }

    [Fact]
    public void EachInstanceLiesInTheOrbitOfOneClass()
    {
        HashSet<string> seen = [];
        foreach (TransversalClass instance in Classes([8], 4, 4))
        {
            string Image(Array values, int unit, int shift) =>
                string.Concat(((long[])values).Select(value => ((unit * value) + shift) % 8).Order());
            HashSet<string> orbit = [.. from unit in (int[])[1, 3, 5, 7]
                                        from x in Enumerable.Range(0, 8)
                                        from y in Enumerable.Range(0, 8)
                                        select Image(instance.A, unit, x) + Image(instance.B, unit, y)];
            Assert.Equal(orbit.Count, instance.ClassSize);
            Assert.True(orbit.All(seen.Add));
        }

        Assert.Equal(330 * 70, seen.Count);
    }
}
