using System.Numerics;
using AtxCore.Certificates;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// Finds a congruence or an invariant that the counts break. One exists exactly when the counts cannot be met even by
/// using edges any whole number of times, negative or not: when they lie outside the lattice that the edges span.
/// </summary>
/// <remarks>
/// The lattice starts with a few edges at most. Each round takes labels that separate the counts from it, and adds some
/// edges on which they fail. So most edges cost an addition or two, and a solvable instance is let go after a sample.
/// </remarks>
internal sealed class CongruenceSearch(Argument argument, SpanningForest forest, SolveContext context)
{
    private const int MostParameters = 400;
    private const long MostTableEntries = 1 << 24;
    private const int MostOversizedRounds = 16;
    private const int FirstSample = 12;
    private const int MostRangesTried = 8;
    private const int WidestRangeTried = 64;

    private readonly Facts _facts = argument.Facts;

    // Where to look for failing edges has no bearing on the answer, so the certificate need not depend on the seed.
    private Rng _rng = new(0);

    /// <summary>The step that ends the argument, once it is found.</summary>
    public CongruenceStep? Step { get; private set; }

    /// <summary>Tries the colors with fixed counts together, then each one with a narrow range. Yields the steps spent.</summary>
    public IEnumerable<long> Run()
    {
        int[] colors = [.. Enumerable.Range(0, _facts.Lower.Length).Where(color => _facts.Upper[color] > 0)];
        IEnumerable<int[]> narrow = colors
            .Where(color => _facts.Upper[color] - _facts.Lower[color] is > 0 and < WidestRangeTried && _facts.Lower[color] > 0)
            .Take(MostRangesTried)
            .Select(color => new[] { color });
        return narrow.Prepend([.. colors.Where(color => _facts.Lower[color] == _facts.Upper[color])])
            .TakeWhile(_ => Step is null)
            .SelectMany(chosen => Run(chosen, Array.ConvertAll(chosen, color => _facts.Lower[color]), _facts.Contradicts));
    }

    /// <summary>
    /// The strongest congruence on one color alone that rules out this count of it, or null. Its price is 1 where it can be.
    /// </summary>
    public CongruenceStep? OnColor(int color, int count)
    {
        Step = null;
        try
        {
            _ = Run([color], [count], null).Sum();
        }
        catch (TimeLimitException)
        {
            // This only improves the wording of a proof, which the time limit must not take away.
        }

        return Step;
    }

    /// <summary>Gives each chosen color a price of its own, and all others one together.</summary>
    private IEnumerable<long> Run(int[] chosen, int[] counts, Func<CongruenceStep, bool>? suffices)
    {
        if (chosen.Length == 0 || !_facts.Covered.AsSpan().Contains(true))
        {
            yield break;
        }

        // Class 0 is priced by the size alone. It is made of the other colors, or of the first if there are none.
        int rest = argument.Size - counts.Sum();
        int skipped = rest == 0 && chosen.Length == _facts.Upper.Count(upper => upper > 0) ? 1 : 0;
        int[] classCounts = skipped == 1 ? counts : [rest, .. counts];
        var classOf = new int[_facts.Lower.Length];
        for (int i = 0; i < chosen.Length; i++)
        {
            classOf[chosen[i]] = i + 1 - skipped;
        }

        var equations = new LabelEquations(argument.Graph, forest, _facts.Covered, classOf, classCounts.Length, context);
        long tableEntries = (long)equations.ParameterCount * equations.UnknownCount;
        if (equations.ParameterCount > MostParameters || tableEntries > Math.Max(MostTableEntries, 4L * equations.UnknownCount))
        {
            yield break;
        }

        yield return (3L * argument.Graph.EdgeCount) + (2 * tableEntries);
        var columns = new long[equations.ParameterCount][];
        for (int parameter = 0; parameter < columns.Length; parameter++)
        {
            context.Checkpoint();
            if (equations.SolveForUnit(parameter) is not { } column)
            {
                yield break;
            }

            columns[parameter] = column;
        }

        long[] target = Array.ConvertAll(columns, column => equations.Imbalance(column, classCounts));
        foreach (long steps in Separate(equations, columns, target, suffices))
        {
            context.Checkpoint();
            yield return steps;
        }
    }

    private IEnumerable<long> Separate(
        LabelEquations equations, long[][] columns, long[] target, Func<CongruenceStep, bool>? suffices)
    {
        var lattice = new IntegerLattice(columns.Length);
        foreach (long steps in Extend(Sample(columns.Length <= LabelEquations.FewClasses ? FirstSample + columns.Length : 0)))
        {
            yield return steps;
        }

        for (int oversized = 0; oversized < MostOversizedRounds && lattice.Separate(target) is ({ } weights, var modulus);)
        {
            long[]? values = weights.Append(modulus).All(number => BigInteger.Abs(number) <= CongruenceStep.LabelLimit)
                ? equations.Solve(Array.ConvertAll(weights, weight => (long)weight), (long)modulus)
                : null;
            oversized += values is null ? 1 : 0;
            int looked = 0;
            List<int> failing = values is null
                ? Sample(columns.Length)
                : FailingEdges(equations, values, new Divisor((long)modulus), out looked);
            if (values is not null && failing.Count == 0)
            {
                CongruenceStep step = equations.ToStep(values, (long)modulus);
                Step = suffices is null ? step : step.Weakenings().FirstOrDefault(suffices);
                yield break;
            }

            yield return looked + (2L * equations.UnknownCount);
            foreach (long steps in Extend(failing))
            {
                yield return steps;
            }
        }

        IEnumerable<long> Extend(List<int> edges)
        {
            foreach (int edge in edges)
            {
                long before = lattice.Steps;
                lattice.Add(Array.ConvertAll(columns, column => equations.Residual(column, edge)));
                yield return lattice.Steps - before;
            }
        }
    }

    private List<int> Sample(int count) =>
        [.. Enumerable.Range(0, argument.Graph.EdgeCount == 0 ? 0 : count).Select(_ => _rng.Next(argument.Graph.EdgeCount))];

    /// <summary>
    /// A few edges whose equations the values break: from a sample if it has any, since neighbors tend to say the same.
    /// </summary>
    private List<int> FailingEdges(LabelEquations equations, long[] values, Divisor modulus, out int looked)
    {
        int wanted = equations.ParameterCount + 2;
        List<int> failing = [.. Sample(16 * wanted)
            .Where(edge => !modulus.Divides(equations.Residual(values, edge)))
            .Take(wanted)];
        int next = 0;
        if (failing.Count == 0)
        {
            while (failing.Count < wanted && (next = equations.NextFailure(values, modulus, next)) < argument.Graph.EdgeCount)
            {
                failing.Add(next++);
            }
        }

        looked = (16 * wanted) + next;
        return failing;
    }
}
