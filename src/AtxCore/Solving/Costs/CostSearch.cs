using AtxCore.Techniques.Costs;

namespace AtxCore.Solving;

/// <summary>
/// Closes a <see cref="Bracket"/>. One weighted matching does it where no count binds. Otherwise prices raise the bound, and
/// then the other techniques take turns on doubling budgets.
/// </summary>
internal sealed class CostSearch(CostProblem problem, Bracket bracket, SolveContext context)
{
    /// <summary>The relaxation with the highest bound so far.</summary>
    public PricedMatching? Root { get; private set; }

    /// <summary>Works until the bracket is closed, or so many steps after the first weighted matching.</summary>
    public void Run(long patience)
    {
        context.Enter(Technique.WeightedMatching);
        Root = new PricedMatching(problem, new double[problem.Problem.ColorCount], context);
        if (!Root.Exists)
        {
            bracket.Raise(bracket.Cost, Technique.WeightedMatching);
            return;
        }

        Note(Root);
        new Coroutine(Work(), context).Advance(patience, isPaused: () => bracket.IsClosed);
    }

    private IEnumerable<long> Work()
    {
        var ascent = new PriceAscent(Root!, rise: null, context);
        for (int round = 0; round < 30 + (10 * problem.Problem.ColorCount); round++)
        {
            long before = ascent.Steps;
            if (ascent.Climb(problem.Range.Unit / 64.0) is not { } tried)
            {
                break;
            }

            Root = ascent.Best;
            Note(tried);
            yield return ascent.Steps - before;
        }

        context.Enter(Technique.Backtracking);
        foreach (long steps in new CostTree(Root!, bracket, context).Work())
        {
            yield return steps;
        }
    }

    private void Note(PricedMatching relaxed)
    {
        if (relaxed.Error == 0)
        {
            bracket.Offer(relaxed.Edges, Technique.WeightedMatching);
        }

        bracket.Raise(relaxed.Bound, Technique.WeightedMatching);
    }
}
