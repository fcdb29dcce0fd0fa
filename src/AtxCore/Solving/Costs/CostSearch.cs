using AtxCore.Techniques.Costs;
using AtxCore.Techniques.General;

namespace AtxCore.Solving;

/// <summary>
/// Closes a <see cref="Bracket"/>. One weighted matching does it where no count binds. Otherwise prices raise the bound, and
/// then the other techniques take turns of growing length. All budgets are in steps, so the answer is the same on any machine.
/// </summary>
internal sealed class CostSearch(CostProblem problem, Bracket bracket, SolveContext context)
{
    /// <summary>Prices are good enough once they promise less than this share of a unit, or of the spread of the costs.</summary>
    private const double UnitShare = 1.0 / 64, SpreadShare = 1e-5;

    /// <summary>They get so many rounds at most, which only dozens of colors need.</summary>
    private const int MostRounds = 200;

    /// <summary>On a graph so large that they take longer than this, a second, the others have as long in between.</summary>
    private const long FirstPricingSteps = 150_000_000;

    /// <summary>The first turn is as long as so many weighted matchings, and none is longer than about 0.1 s.</summary>
    private const long FirstTurnMatchings = 16, LongestTurn = 16_000_000;

    /// <summary>A turn of fewer steps does not repay a second thread.</summary>
    private const long SharedTurn = 1_000_000;

    /// <summary>
    /// Shares of a turn: the walk's, which has a thread to itself, and that of a technique that seldom decides.
    /// </summary>
    private const double WalkShare = 1.25, SmallShare = 0.25;

    /// <summary>With more priced colors than this, rounding a linear program does better than the tree.</summary>
    private const int FewColors = 24;

    /// <summary>
    /// Our own techniques have this long to themselves, two seconds or so, before the general solver is loaded.
    /// </summary>
    private const long OwnSteps = 400_000_000;

    private long _left;
    private int _rounds;

    /// <summary>The relaxation with the highest bound so far.</summary>
    public PricedMatching? Root { get; private set; }

    private bool IsOver => bracket.IsClosed || _left <= 0;

    /// <summary>Works until the bracket is closed, or for so many steps after the first weighted matching.</summary>
    public void Run(long patience)
    {
        _left = patience;
        context.Enter(Technique.WeightedMatching);
        var plain = new PricedMatching(problem, new double[problem.Problem.ColorCount], context);
        if (!plain.Exists)
        {
            bracket.Raise(bracket.Cost, Technique.WeightedMatching);
            return;
        }

        Note(plain);
        var ascent = new PriceAscent(plain, rise: null, context);
        for (long steps = FirstPricingSteps; !IsOver; steps *= 2)
        {
            bool hasPrices = FindPrices(ascent, steps);
            TakeTurns(hasPrices ? long.MaxValue : steps);
        }
    }

    private void Note(PricedMatching relaxed)
    {
        Root = Root is null || relaxed.ScaledBound > Root.ScaledBound ? relaxed : Root;
        if (relaxed.Error == 0)
        {
            bracket.Offer(relaxed.Edges, Technique.WeightedMatching);
        }

        bracket.Raise(relaxed.Bound, Technique.WeightedMatching);
    }

    /// <summary>Goes on for about so many steps, and tells whether the prices are as good as they will get.</summary>
    private bool FindPrices(PriceAscent ascent, long steps)
    {
        context.Enter(Technique.WeightedMatching);
        double leastRise = Math.Max(UnitShare * problem.Range.Unit, SpreadShare * problem.Range.Spread);
        for (long start = ascent.Steps, before = start; ascent.Steps - start < steps && !IsOver; before = ascent.Steps)
        {
            if (++_rounds > MostRounds || ascent.Climb(leastRise) is not { } tried)
            {
                return true;
            }

            Note(tried);
            _left -= ascent.Steps - before;
        }

        return false;
    }

    /// <summary>The tree has the first turn alone, which settles most small problems.</summary>
    private void TakeTurns(long steps)
    {
        (PricedMatching root, bool isAuto) = (Root!, context.Options.Algorithm == Algorithm.Auto && !problem.IsOpen);
        var walked = new Bracket(problem, gap: 0) { Excluded = bracket.Excluded };
        var walk = new Coroutine(new CostWalk(root, walked, context).Work(), context);
        using var models = new ModelCores(root, bracket, context);
        (long spent, long firstCost, bool hasModels) = (0, bracket.Cost, isAuto && bracket.Excluded is null);
        bool hasManyColors = root.Prices.Count(price => price != 0) > FewColors;
        Turn[] turns =
        [
            Plan(Technique.Backtracking, new CostTree(root, bracket, context).Work(), () => hasManyColors ? SmallShare : 1),
            Plan(Technique.Bound, CoreSearch.Work(root, bracket, context), () =>
                !isAuto || spent == 0 ? 0 : bracket.Cost == firstCost ? 1 : SmallShare / 2),
            Plan(Technique.LinearProgram, models.Own(), () => hasModels && hasManyColors ? 1 : 0),
            Plan(Technique.IntegerProgram, models.General(), () =>
                hasModels && spent >= OwnSteps && GeneralSolver.IsAvailable(context) ? SmallShare : 0),
        ];
        for (long length = Math.Min(FirstTurnMatchings * root.Steps, LongestTurn); spent < steps && !IsOver;)
        {
            long walking = isAuto && spent > 0 ? (long)(WalkShare * length) : 0;
            (Turn Turn, long Steps)[] due = [.. turns.Select(turn => (turn, (long)(turn.Share() * length)))];
            Play(due, () => walk.Advance(walking), walked, isShared: length >= SharedTurn && walking > 0);
            long played = walking + due.Sum(each => each.Steps);
            (spent, _left, length) = (spent + played, _left - played, Math.Min(2 * length, LongestTurn));
        }

        Turn Plan(Technique technique, IEnumerable<long> work, Func<double> share) => new(technique, new(work, context), share);
    }

    /// <summary>
    /// The walk reports to a bracket of its own, which is merged afterwards. So it can run beside the others, and the answer does
    /// not depend on the threads.
    /// </summary>
    private void Play((Turn Turn, long Steps)[] due, Action walk, Bracket walked, bool isShared)
    {
        Action[] lanes = [() => Array.ForEach(due, each => Take(each.Turn, each.Steps)), walk];
        try
        {
            Workers.Each(lanes.Length, isShared ? SharedTurn : 0, context, lane => lanes[lane]());
        }
        finally
        {
            if (walked.Edges is { } edges)
            {
                bracket.Offer(edges, walked.Technique);
            }
        }

        void Take(Turn turn, long steps)
        {
            if (!bracket.IsClosed && steps > 0)
            {
                context.Enter(turn.Technique);
                turn.Work.Advance(steps, isPaused: () => bracket.IsClosed);
            }
        }
    }

    /// <summary>A technique at work, and its steps as of now for each of the turn's length.</summary>
    private sealed record Turn(Technique Technique, Coroutine Work, Func<double> Share);
}
