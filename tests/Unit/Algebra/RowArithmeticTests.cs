using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Tests.Algebra;

public class RowArithmeticTests
{
    [Theory]
    [InlineData(3)]
    [InlineData(61)]
    [InlineData(14_414_401)]
    [InlineData(16_777_213)]
    public void AgreesWithWideIntegers(int prime)
    {
        (var field, var random) = (new PrimeField(prime), new Random(prime));
        for (int trial = 0; trial < 20_000; trial++)
        {
            int[] target = [.. Enumerable.Range(0, trial % 70).Select(_ => Residue())];
            int[] source = [.. target.Select(_ => Residue())];
            int factor = Residue();
            int[] expected = [.. target.Zip(source, (z, x) => (int)((z + ((long)x * factor)) % prime))];
            field.AddMultiple(target, source, factor);
            Assert.Equal(expected, target);
        }

        // The quotient's error is largest near p, and its correction is tightest at both ends.
        int Residue() => random.Next(3) switch
        {
            0 => random.Next(3),
            1 => prime - 1 - random.Next(Math.Min(prime, 1000)),
            _ => random.Next(prime),
        };
    }
}
