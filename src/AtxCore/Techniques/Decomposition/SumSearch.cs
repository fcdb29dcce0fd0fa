using System.Runtime.InteropServices;
using AtxCore.Solving;
using AtxCore.Techniques.Frontier;

namespace AtxCore.Techniques.Decomposition;

/// <summary>
/// Chooses an option of each bundle so that the sum lies in a box. Narrow passes of <see cref="SumTable"/> descend
/// toward the box; they widen when they stall, until one hits the box or drops nothing and so proves that none can.
/// </summary>
internal sealed class SumSearch(Bundle[] bundles, Box target)
{
    private const int WidthForResidues = 256;
    private const int LargestModulus = 64;
    private const int MostResidues = 1024;

    /// <summary>Unknown until the search has ended, and afterwards if memory ran out.</summary>
    public Status Status { get; private set; }

    public int[] Choice { get; private set; } = [.. bundles.Select((bundle, index) => index % bundle.Options.Length)];

    public IEnumerable<long> Run()
    {
        long before = long.MaxValue;
        for (int width = 1; width <= SumTable.MostWidth(target) && Status == Status.Unknown;)
        {
            var table = new SumTable(bundles, Choice, target, width, new Trail());
            foreach (long steps in table.Run())
            {
                yield return steps;
            }

            Choice = table.NearestChoice();
            if (table.Distance == 0 || table.IsExact)
            {
                Status = table.Distance == 0 ? Status.Found : Status.Infeasible;
            }
            else if (table.Distance >= before - (before / 8))
            {
                for (int modulus = 2; width == WidthForResidues && modulus <= LargestModulus; modulus++)
                {
                    Status = MissesResidue(modulus) ? Status.Infeasible : Status;
                    yield return (4L * MostResidues) + ((long)bundles.Length * target.Dimension);
                }

                width *= 4;
            }

            before = table.Distance;
        }
    }

    /// <summary>
    /// Whether no sum is even congruent to the target, on the axes where that is one number. This settles the case of
    /// many pieces with a common divisor and a few without, which has too many sums to list and no single congruence.
    /// </summary>
    private bool MissesResidue(int modulus)
    {
        int[] axes = [.. Enumerable.Range(0, target.Dimension).Where(axis => target.Width(axis) == 0)];
        int[] total = SumTable.Total(bundles, Choice, target.Dimension);
        byte[] wanted = Reduce(axis => target.Lower[axis] - total[axis]);
        var sum = new byte[wanted.Length];
        var residues = new StateTable(sum.Length / 8, valueWords: 0);
        residues.FindOrAdd(MemoryMarshal.Cast<byte, ulong>(sum), out _);
        long work = 0;
        foreach ((Bundle bundle, int chosen) in bundles.Zip(Choice))
        {
            int known = residues.Count;
            foreach (int[] option in bundle.Options)
            {
                byte[] shift = Reduce(axis => bundle.Copies * (option[axis] - bundle.Options[chosen][axis]));
                for (int state = shift.AsSpan().ContainsAnyExcept((byte)0) ? 0 : known; state < known; state++, work++)
                {
                    ReadOnlySpan<byte> residue = MemoryMarshal.AsBytes(residues.Key(state));
                    for (int i = 0; i < axes.Length; i++)
                    {
                        sum[i] = (byte)((residue[i] + shift[i]) % modulus);
                    }

                    residues.FindOrAdd(MemoryMarshal.Cast<byte, ulong>(sum), out _);
                }

                if (residues.Count > MostResidues || work > 16 * MostResidues)
                {
                    return false;
                }
            }
        }

        residues.FindOrAdd(MemoryMarshal.Cast<byte, ulong>(wanted), out bool isMissing);
        return isMissing;

        byte[] Reduce(Func<int, int> entry)
        {
            var reduced = new byte[8 * ((axes.Length / 8) + 1)];
            for (int i = 0; i < axes.Length; i++)
            {
                reduced[i] = (byte)(((entry(axes[i]) % modulus) + modulus) % modulus);
            }

            return reduced;
        }
    }
}
