using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Proving;

/// <summary>The proofs that need only counting, each in a pass or two over the graph.</summary>
internal static class QuickProver
{
    /// <summary>The proof, if the bounds cannot add up to the size or there are too few vertices for it.</summary>
    public static Certificate? Trivial(Problem problem) =>
        CountingBounds.OfTotals(problem.Lower, problem.Upper, problem.Size, problem.Graph.VertexCount) is { } bound
            ? new ChainCertificate(bound)
            : null;

    /// <summary>
    /// Applies the counting bounds, which may end the argument or narrow it. If it goes on, the forest is its graph's.
    /// </summary>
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
