using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// The schedule for a model that is no flow. The linear program prices it first. Then the techniques take turns of growing
/// length, until the best solution meets the bound. All budgets are in steps, so the answer does not depend on the machine.
/// </summary>
internal sealed class ModelSearch(Findings findings, SolveContext context, long? mostSteps)
{
    /// <summary>With neither a gap nor a time limit, a solution in hand is improved for this long: about ten seconds.</summary>
    private const long Patience = 2_000_000_000;

    /// <summary>Our own techniques have this long to themselves, half a second, and this many passes over a large model.</summary>
    private const long OwnSteps = 100_000_000, OwnPasses = 1000;

    /// <summary>The passes after which the others start although the linear program has not converged.</summary>
    private const long PricingPasses = 1000;

    private const long ShortestTurn = 20_000;

    private readonly LinearProgram _program = new(findings.Model, context);
    private long _spent;
    private long _end = mostSteps ?? long.MaxValue;

    private bool IsOver => findings.IsSettled || _spent >= _end;

    public void Run()
    {
        var cores = new WideningCores(findings, context);
        using var general = new GeneralSearch(findings, cores, context);
        try
        {
            Price(ShortestTurn + (PricingPasses * findings.Model.Pass), isFirst: true);
            TakeTurns(cores, general);
        }
        catch (TimeLimitException)
        {
            findings.Adopt(_program.Prove());
            general.Salvage();
        }
    }

    private void TakeTurns(WideningCores cores, GeneralSearch general)
    {
        List<(Technique Technique, Coroutine Work)> techniques =
        [
            (Technique.LinearProgram, new Coroutine(Watched(Dive.Repeat(findings, _program, context)), context)),
            (Technique.Backtracking, new Coroutine(Watched(cores.Own()), context)),
            (Technique.LocalSearch, new Coroutine(Watched(Walking.Work(findings, _program.Point, context)), context)),
        ];
        while (!IsOver)
        {
            if (findings.Best is not null && context.Options is { Gap: null, Timeout: null })
            {
                _end = Math.Min(_end, _spent + Patience);
            }

            long turn = ShortestTurn + (Math.Min(_spent, _end - _spent) / 8);
            bool asksGeneral = mostSteps is null && _spent > OwnSteps + (OwnPasses * findings.Model.Pass);
            if (asksGeneral)
            {
                general.Grant(turn);
            }

            for (int i = 0; i < techniques.Count && !IsOver; i++)
            {
                context.Enter(techniques[i].Technique);
                if (techniques[i].Work.Advance(turn))
                {
                    techniques.RemoveAt(i--);
                }
            }

            Price(turn, isFirst: false);
            if (asksGeneral && !findings.IsSettled)
            {
                general.Collect();
                _spent += turn;
            }
        }
    }

    /// <summary>Counts a technique's steps, and ends it with the search.</summary>
    private IEnumerable<long> Watched(IEnumerable<long> work)
    {
        foreach (long steps in work)
        {
            _spent += steps;
            if (IsOver)
            {
                yield break;
            }

            yield return steps;
        }
    }

    private void Price(long steps, bool isFirst)
    {
        if (_program.IsFinished || IsOver)
        {
            return;
        }

        context.Enter(Technique.LinearProgram);
        (long before, Relaxation point) = (_program.Steps, _program.Point);
        do
        {
            _program.Advance(1);
        }
        while (!_program.IsFinished && _program.Steps - before < Math.Min(steps, _end - _spent)
            && !(isFirst && point.Violation < 0.01 && point.Mismatch < findings.Tolerance(point.Total) / 4));
        _spent += _program.Steps - before;
        if (_program.Refutation is { } refutation)
        {
            findings.Refute(refutation);
            return;
        }

        findings.Adopt(_program.Prove());
        findings.Offer(Array.ConvertAll(_program.Values, value => (long)Math.Round(value)), Technique.LinearProgram);
    }
}
