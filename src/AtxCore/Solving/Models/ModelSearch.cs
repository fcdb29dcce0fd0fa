using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// The schedule for a model that is no flow. The linear program prices it first. Then the techniques take turns of growing
/// length, until the best solution meets the bound. The walk has findings of its own, so it can run beside the others. All
/// budgets are in steps, so the answer depends neither on the machine nor on the threads.
/// </summary>
internal sealed class ModelSearch(Findings findings, SolveContext context, long? mostSteps)
{
    /// <summary>With neither a gap nor a time limit, a solution in hand is improved for this long: about ten seconds.</summary>
    private const long Patience = 1_600_000_000;

    /// <summary>Our own techniques have a quarter of a second to themselves, and so many more passes over the model.</summary>
    private const long OwnSteps = 50_000_000, OwnPasses = 500;

    /// <summary>The passes after which the others start although the linear program has not converged.</summary>
    private const long PricingPasses = 400;

    /// <summary>A turn has this many steps, and a share of all that went before.</summary>
    private const long ShortestTurn = 20_000, TurnDivisor = 16;

    /// <summary>The general solver has the only cuts and learning, so its turn is as long as all of ours together.</summary>
    private const long GeneralTurns = 3;

    /// <summary>A turn of fewer steps does not repay a second thread.</summary>
    private const long SharedTurn = 100_000;

    private readonly LinearProgram _program = new(findings.Model, context);
    private long _spent;
    private long _end = mostSteps ?? long.MaxValue;

    private long FirstSteps => ShortestTurn + (PricingPasses * findings.Model.Pass);

    private bool IsOver => findings.IsSettled || _spent >= _end;

    /// <summary>
    /// Whether better prices would hardly help: they are within a small part of the accepted gap, or of a unit.
    /// </summary>
    private bool IsWellPriced => _program.Point is var point
        && ((point.Violation < 0.1 && 8 * point.Mismatch < findings.Tolerance(point.Total))
            || (point.Violation < 0.001 && 8 * point.Mismatch < findings.Unit));

    public void Run()
    {
        using var general = new GeneralSearch(findings, context);
        try
        {
            Price(FirstSteps, untilWellPriced: true);
            TakeTurns(general);
            Certify();
        }
        catch (TimeLimitException)
        {
            findings.Adopt(PriceRounding.Finely(findings.Model, _program.Prices));
            general.Salvage();
        }
    }

    private void TakeTurns(GeneralSearch general)
    {
        Findings walked = findings.Fork();
        var walk = new Coroutine(new Walking(walked, _program.Point, context).Work(), context);
        List<(Technique Technique, Coroutine Work)> techniques =
        [
            (Technique.Backtracking, Watched(WideningCores.Search(findings, context))),
            (Technique.LinearProgram, Watched(Dive.Repeat(findings, _program, context))),
        ];
        for (bool isFirst = true; !IsOver; isFirst = false)
        {
            if (findings.Best is not null && context.Options is { Gap: null, Timeout: null })
            {
                _end = Math.Min(_end, _spent + Patience);
            }

            long turn = ShortestTurn + (Math.Min(_spent, 2 * Math.Min(_end - _spent, Patience)) / TurnDivisor);
            bool asksGeneral = mostSteps is null && _spent > OwnSteps + (OwnPasses * findings.Model.Pass);
            if (asksGeneral)
            {
                general.Grant(GeneralTurns * turn);
            }

            long walking = isFirst ? 0 : turn;
            Action[] lanes = [() => Play(techniques, turn, isFirst), () => walk.Advance(walking, () => walked.IsSettled)];
            try
            {
                Workers.Each(lanes.Length, walking < SharedTurn ? 0 : walking, context, lane => lanes[lane]());
            }
            finally
            {
                findings.Exchange(walked);
            }

            _spent += walking;
            Price(IsWellPriced ? turn / 4 : turn, untilWellPriced: false);
            if (asksGeneral && !findings.IsSettled && general.Collect())
            {
                _spent += GeneralTurns * turn;
            }
        }
    }

    private void Play(List<(Technique Technique, Coroutine Work)> techniques, long turn, bool isFirst)
    {
        for (int i = 0; i < techniques.Count && !IsOver; i++)
        {
            // Each is named once. The turns are too many to report.
            context.Enter(isFirst ? techniques[i].Technique : context.Technique);
            if (techniques[i].Work.Advance(turn))
            {
                techniques.RemoveAt(i--);
            }
        }
    }

    /// <summary>A search may have been first with an answer that prices can prove. Those are worth waiting for a while.</summary>
    private void Certify()
    {
        bool isUnproved = findings.Total is not { } total
            || (findings.Proof.Bound < total && _program.Point.Total + _program.Point.Mismatch > total - 1);
        if (findings.Bound > findings.Ceiling && isUnproved && !_program.IsFinished && mostSteps is null)
        {
            _program.Advance(_spent + (10 * FirstSteps));
            findings.Adopt(_program.Prove());
            findings.Refute(_program.Refutation);
        }
    }

    /// <summary>Counts a technique's steps, and ends it with the search.</summary>
    private Coroutine Watched(IEnumerable<long> work) => new(
        work.TakeWhile(steps =>
        {
            _spent += steps;
            return !IsOver;
        }),
        context);

    private void Price(long steps, bool untilWellPriced)
    {
        if (_program.IsFinished || IsOver)
        {
            return;
        }

        context.Enter(untilWellPriced ? Technique.LinearProgram : context.Technique);
        (long before, double bound) = (_program.Steps, _program.Point.Bound);
        do
        {
            _program.Advance(1);
        }
        while (!_program.IsFinished && _program.Steps - before < Math.Min(steps, _end - _spent)
            && !(untilWellPriced && IsWellPriced));
        _spent += _program.Steps - before;
        findings.Refute(_program.Refutation);
        if (_program.Refutation is null && (untilWellPriced || _program.Point.Bound > bound))
        {
            findings.Adopt(_program.Prove());
            findings.Offer(Array.ConvertAll(_program.Values, value => (long)Math.Round(value)), Technique.LinearProgram);
            _spent += 2 * findings.Model.Pass;
        }
    }
}
