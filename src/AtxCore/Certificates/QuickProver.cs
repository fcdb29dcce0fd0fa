using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Certificates;

/// <summary>
/// The proofs that need no matching: counting bounds and congruences. It gives up after the work of a few dozen passes
/// over the graph, and usually needs fewer than ten.
/// </summary>
internal sealed class QuickProver(Problem problem, SolveContext context) : ITechnique
{
    private const int MostPasses = 40;
    private const int SpareSteps = 100_000;

    /// <summary>The proof, if the bounds cannot add up to the size or there are too few vertices for it.</summary>
    public static Certificate? Trivial(Problem problem) =>
        CountingBounds.OfTotals(problem.Lower, problem.Upper, problem.Size, problem.Graph.VertexCount) is { } bound
            ? new ChainCertificate(bound)
            : null;

    /// <summary>The steps that a first look for a congruence may take.</summary>
    public static long Credit(Problem problem) => SpareSteps + (MostPasses * problem.Graph.Pass);

    /// <summary>Runs to its end at once, whatever the steps.</summary>
    public Outcome Advance(long steps)
    {
        context.Enter(Technique.Bound);
        var argument = new Argument(problem);
        if (Count(ref argument, context, out SpanningForest? forest) is { } refutation)
        {
            return refutation;
        }

        context.Enter(Technique.Congruence);
        var search = new CongruenceSearch(argument, forest!, context);
        long credit = Credit(problem);
        _ = search.Run().Any(spent => (credit -= spent) < 0);
        return search.Step is null ? Outcome.Unknown(Technique.Congruence) : argument.Conclude(search.Step);
    }

    /// <summary>Applies the counting bounds, which may end the argument or narrow it. If it goes on, the forest is its graph's.</summary>
    public static Outcome? Count(ref Argument argument, SolveContext context, out SpanningForest? forest)
    {
        Facts facts = argument.Facts;
        forest = null;

        // A color without edges is most likely misspelled, which is the reason to give first.
        BoundStep? supply = CountingBounds.OfSupply(facts);
        BoundStep? totals = CountingBounds.OfTotals(facts.Lower, facts.Upper, argument.Size, facts.Covered.Length);
        if ((supply is { SizePrice: 0 } ? supply : totals ?? supply) is { } refutation)
        {
            return argument.Conclude(refutation);
        }

        context.Checkpoint();
        forest = new SpanningForest(argument.Graph, facts.Covered);
        context.Checkpoint();
        if (CountingBounds.OfComponents(facts, forest) is { } bound)
        {
            if (facts.Gap(bound) < 0)
            {
                return argument.Conclude(bound);
            }

            if (argument.Narrow(bound) is { } narrowed)
            {
                argument = narrowed;
                forest = new SpanningForest(argument.Graph, argument.Facts.Covered);
            }
        }

        return CountingBounds.OfCover(argument.Facts, forest) is { } uncovered ? argument.Conclude(uncovered) : null;
    }
}
