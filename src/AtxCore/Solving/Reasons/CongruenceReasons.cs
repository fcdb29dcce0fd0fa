using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Techniques.Proving;
using static AtxCore.Solving.Narrator;

namespace AtxCore.Solving;

/// <summary>
/// Sentences for a congruence or an invariant. With few colors, it looks for what can be said of each one alone.
/// </summary>
internal static class CongruenceReasons
{
    private const int FewColors = 6;

    /// <summary>
    /// The only counts that a perfect matching can have, if an invariant fixes each and they are not those wanted.
    /// </summary>
    public static string? FixedCounts(Narrator narrator, SolveContext context)
    {
        Problem problem = narrator.Problem;
        int[] colors = [.. Enumerable.Range(0, narrator.Instance.Graph.Colors.Count)];
        if (!problem.IsPerfect || colors.Length is < 2 or > FewColors)
        {
            return null;
        }

        if (InvariantCounts(problem, colors.Length, context) is not { } counts)
        {
            return null;
        }

        int[] wrong = [.. colors.Where(color => counts[color] < problem.Lower[color] || counts[color] > problem.Upper[color])];
        if (wrong.Length == 0)
        {
            return null;
        }

        string always = Join([.. colors.Select(color => $"{Number(counts[color])} {narrator.Color(color)}")]);
        string goal = Join([.. wrong.Select(color => $"{Range(problem, color)} {narrator.Color(color)}")]);
        return $"In a {narrator.Wanted} the counts are always {always}; the goal was {goal}.";
    }

    public static string Explain(Narrator narrator, CongruenceStep step, SolveContext context)
    {
        step = OnOneColor(narrator, step, context) ?? step;
        (long[] prices, long sizePrice) = narrator.Simplify(step);
        long modulus = step.Modulus;
        prices = Array.ConvertAll(prices, price => (long)Residue(price, modulus));
        int[] priced = [.. narrator.UsableColors.Where(color => prices[color] != 0)];
        Int128 worth = Worth(step, sizePrice, narrator.Problem);
        long factor = CertificateStep.CommonFactor(modulus, prices);
        if (priced.Length == 0 || worth % factor != 0)
        {
            return narrator.Sentence($"there is no {narrator.Wanted}");
        }

        // Negating turns "minus the count" into the count.
        factor *= Array.TrueForAll(priced, color => prices[color] == modulus - factor) ? -1 : 1;
        modulus /= Math.Abs(factor);
        prices = Array.ConvertAll(prices, price => (long)Residue(price / factor, modulus));
        worth = Residue(worth / factor, modulus);
        (Int128 least, Int128 most) = narrator.Facts.Worth(prices, 0);
        if (Array.Exists(priced, color => prices[color] != 1))
        {
            string asked = least == most ? Describe(Residue(least, modulus), modulus) : $"{Number(least)} to {Number(most)}";
            return narrator.Sentence(
                $"{narrator.Scoring(prices)}, the score of a {narrator.Wanted} is always {Describe(worth, modulus)}; "
                + $"for the counts asked for it is {asked}");
        }

        string subject = priced is [int only]
            ? $"{narrator.Color(only)} {narrator.Words.Edges}"
            : $"{narrator.Words.Edges} that are {narrator.AnyOf(priced)}";
        string wanted = least == most
            ? narrator.AskedExactly(priced, least)
            : $"the bounds allow {Number(least)} to {Number(most)}";
        return narrator.Sentence(
            $"the number of {subject} is always {Describe(worth, modulus)} in a {narrator.Wanted}; {wanted}");
    }

    /// <summary>If potentials pay 1 for each edge of one color and 0 for all others, they add up to that color's count.</summary>
    private static long[]? InvariantCounts(Problem problem, int colorCount, SolveContext context)
    {
        int[] unbounded = [.. problem.Upper.Select(_ => MatchingInstance.Unbounded)];
        var whole = new Argument(new Problem(problem.Graph, new int[unbounded.Length], unbounded, problem.Size));
        var forest = new SpanningForest(whole.Graph, whole.Facts.Covered);
        if (CountingBounds.OfComponents(whole.Facts, forest) is not null)
        {
            return null;
        }

        int[] classOf = [.. Enumerable.Range(0, colorCount)];
        var equations = new LabelEquations(whole.Graph, forest, whole.Facts.Covered, classOf, colorCount, context);
        var counts = new long[colorCount];
        for (int color = 0; color < colorCount - 1; color++)
        {
            if (equations.SolveForUnit(color) is not { } values
                || equations.NextFailure(values, new Divisor(0), 0) < whole.Graph.EdgeCount)
            {
                return null;
            }

            counts[color] = equations.Imbalance(values, new int[colorCount]);
        }

        counts[^1] = problem.Size - counts.Sum();
        return counts.Min() < 0 ? null : counts;
    }

    private static CongruenceStep? OnOneColor(Narrator narrator, CongruenceStep step, SolveContext context)
    {
        if (narrator.UsableColors.Length > FewColors || narrator.Simplify(step).Prices.Count(price => price != 0) <= 1)
        {
            return null;
        }

        CongruenceSearch search = SearchOn(narrator.Argument, context);
        return narrator.UsableColors
            .Select(color => search.OnColor(color, narrator.Facts.Lower[color]))
            .FirstOrDefault(single => single is not null && narrator.Facts.Contradicts(single));
    }

    private static CongruenceSearch SearchOn(Argument argument, SolveContext context) =>
        new(argument, new SpanningForest(argument.Graph, argument.Facts.Covered), context);

    /// <summary>What the counts are worth at the color prices alone.</summary>
    private static Int128 Worth(CongruenceStep step, long sizePrice, Problem problem) =>
        Facts.Capacity(step) - ((Int128)sizePrice * problem.Size);

    private static Int128 Residue(Int128 value, long modulus) => modulus == 0 ? value : ((value % modulus) + modulus) % modulus;

    private static string Describe(Int128 residue, long modulus) => modulus switch
    {
        0 => Number(residue),
        2 => residue == 0 ? "even" : "odd",
        _ => residue == 0 ? $"a multiple of {Number(modulus)}" : $"{Number(residue)} modulo {Number(modulus)}",
    };

    private static string Range(Problem problem, int color) => (problem.Lower[color], problem.Upper[color]) switch
    {
        var (lower, upper) when lower == upper => Number(lower),
        (var lower, MatchingInstance.Unbounded) => $"at least {Number(lower)}",
        (0, var upper) => $"at most {Number(upper)}",
        var (lower, upper) => $"{Number(lower)} to {Number(upper)}",
    };
}
