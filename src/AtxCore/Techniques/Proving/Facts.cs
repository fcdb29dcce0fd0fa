using System.Runtime.CompilerServices;
using AtxCore.Certificates;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// What the steps of a certificate have shown to hold of every solution. Sums over all colors, vertices or sets are 128
/// bits wide, which they cannot overflow; those on one edge fit 64 bits, as no term passes 2^60.
/// </summary>
internal sealed class Facts
{
    /// <summary>What holds before any step.</summary>
    public Facts(Problem problem)
        : this(problem, problem.Lower, problem.Upper, problem.Graph.PerVertex(problem.IsPerfect), problem.Graph.Edges)
    {
    }

    private Facts(Problem problem, int[] lower, int[] upper, bool[] covered, int[] edges)
    {
        (Problem, Covered) = (problem, covered);
        Lower = Problem.Sum(upper) == problem.Size && Problem.Sum(lower) <= problem.Size ? upper : lower;
        Upper = Problem.Sum(lower) == problem.Size && Problem.Sum(upper) >= problem.Size ? lower : upper;
        (int[] source, int[] target, int[] color) = (problem.Graph.Source, problem.Graph.Target, problem.Graph.Color);
        int kept = 0;
        foreach (int edge in edges)
        {
            kept += IsUsable(edge) ? 1 : 0;
        }

        Edges = kept == edges.Length ? edges : problem.Graph.Workspace.Blank<int>(kept);
        for (int i = 0, next = 0; next < kept && kept < edges.Length; i++)
        {
            Edges[next] = edges[i];
            next += IsUsable(edges[i]) ? 1 : 0;
        }

        bool IsUsable(int edge) => source[edge] != target[edge] && Upper[color[edge]] > 0;
    }

    public Problem Problem { get; }

    public int[] Lower { get; }

    public int[] Upper { get; }

    /// <summary>The vertices that every solution covers.</summary>
    public bool[] Covered { get; }

    /// <summary>The edges that a solution may use, ascending.</summary>
    public int[] Edges { get; }

    /// <summary>The least and the most that a solution is worth, going by its counts.</summary>
    public (Int128 Least, Int128 Most) Worth(long[] colorPrices, long sizePrice)
    {
        Int128 least = (Int128)sizePrice * Problem.Size;
        Int128 most = least;
        for (int color = 0; color < colorPrices.Length; color++)
        {
            Int128 price = colorPrices[color];
            least += price * (price > 0 ? Lower[color] : Upper[color]);
            most += price * (price > 0 ? Upper[color] : Lower[color]);
        }

        return (least, most);
    }

    /// <summary>The most that a bound pays for any matching; for a congruence, what it pays for every solution.</summary>
    public static Int128 Capacity(CertificateStep step)
    {
        // The halves are summed apart, which is several times faster than adding in 128 bits.
        (long high, long low) = (0, 0);
        foreach (long potential in step.Potentials)
        {
            high += potential >> 32;
            low += (uint)potential;
        }

        return ((Int128)high << 32) + low + (step is BoundStep bound ? new OddSetPrices(bound).Capacity : 0);
    }

    /// <summary>How much of a bound's capacity a solution may waste. Below 0, there is no solution.</summary>
    public Int128 Gap(BoundStep step) => Capacity(step) - Worth(step.ColorPrices, step.SizePrice).Least;

    /// <summary>Whether the counts rule out the worth that a valid congruence calls for.</summary>
    public bool Contradicts(CongruenceStep step)
    {
        (Int128 least, Int128 most) = Worth(step.ColorPrices, step.SizePrice);
        Int128 excess = Capacity(step) - least;
        if (step.Modulus > 0)
        {
            excess = ((excess % step.Modulus) + step.Modulus) % step.Modulus;
        }

        return excess < 0 || excess > most - least;
    }

    /// <summary>
    /// What follows from a valid bound whose gap is not negative: whatever would waste more than the gap is ruled out,
    /// be it an overpaid edge, an uncovered vertex with a potential, or a count away from its cheaper end.
    /// </summary>
    public Facts After(BoundStep step)
    {
        Int128 gap = Gap(step);
        (int[] lower, int[] upper) = ([.. Lower], [.. Upper]);
        for (int color = 0; color < lower.Length; color++)
        {
            // A count is only ever fixed, never just narrowed: that alone also holds of each color that presolve has merged.
            long price = step.ColorPrices[color];
            if (Math.Abs(price) > gap)
            {
                lower[color] = upper[color] = price > 0 ? Lower[color] : Upper[color];
            }
        }

        long spare = long.CreateSaturating(gap);
        bool[] covered = Problem.Graph.PerVertex<bool>();
        for (int vertex = 0; vertex < covered.Length; vertex++)
        {
            covered[vertex] = Covered[vertex] | step.Potentials[vertex] > spare;
        }

        var sets = new OddSetPrices(step);
        int[] edges = Problem.Graph.Workspace.Blank<int>(Edges.Length);
        int kept = 0;
        foreach (int edge in Edges)
        {
            edges[kept] = edge;
            kept += Slack(step, sets, edge) <= spare ? 1 : 0;
        }

        return new Facts(Problem, lower, upper, covered, Problem.Graph.Workspace.Copy<int>(edges.AsSpan(0, kept)));
    }

    /// <summary>By how much an edge is paid more than it is worth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Slack(CertificateStep step, OddSetPrices? sets, int edge)
    {
        DenseGraph graph = Problem.Graph;
        (int source, int target) = (graph.Source[edge], graph.Target[edge]);
        long paidBySets = sets is { IsEmpty: false } ? sets.SharedPrice(source, target) : 0;
        long paid = paidBySets + step.Potentials[source] + step.Potentials[target];
        return paid - step.SizePrice - step.ColorPrices[graph.Color[edge]];
    }
}
