using AtxCore.Assignments;
using AtxCore.Checking;
using AtxCore.Linear;
using AtxCore.Techniques.General;

namespace AtxCore.Solving;

/// <summary>
/// Shrinks a "no" to few groups, by the deletion filter (Chinneck and Dravnieks, 1991) on ever smaller runs of groups: a run
/// goes if the rest still has no solution. A certificate is never given up for a smaller conflict. The effort is fixed, so a
/// large conflict may keep groups that it could spare.
/// </summary>
internal sealed class ConflictSearch(AssignmentInstance instance, AssignmentModel encoded, SolveContext context)
{
    /// <summary>The sizes of all trial models together. That is some tenths of a second at worst.</summary>
    private const long MostEntries = 150_000;

    /// <summary>What a trial is charged at least, which bounds their number.</summary>
    private const long LeastCharge = 500;

    /// <summary>A trial that stays undecided has used all its passes, where most need a small part of them.</summary>
    private const long UndecidedFactor = 20;

    /// <summary>Enough passes over a trial model for the linear program to refute it, if that is not a near thing.</summary>
    private const long TrialPasses = 3_000;

    /// <summary>The steps that the general solver gets for a trial, where it took a search to say no.</summary>
    private const long SearchSteps = 5_000_000;

    private readonly LinearModel _model = encoded.Model;
    private readonly int[] _places = new int[encoded.Model.VariableCount];
    private int[] _lines = [];
    private QuotaCertificate? _certificate;

    public (GroupId[] Groups, QuotaCertificate? Certificate) Shrink(TableAnswer refuted)
    {
        Array.Fill(_places, -1);
        int[] all = [.. Enumerable.Range(0, _model.GroupCount)];
        Adopt(all, refuted);

        // A graph's proof may rest on more than its prices can say of a table.
        if (refuted.IsRestated && _certificate is not null
            && !new AssignmentChecker(instance).CheckRefutation(_certificate).IsValid)
        {
            Adopt(all, new TableAnswer(refuted.Model with { Prices = null }));
        }

        try
        {
            using IDisposable hold = context.Hold(refuted.Model.Technique);
            DropRuns();
        }
        catch (TimeLimitException)
        {
            // The conflict in hand is as true as a smaller one.
        }

        return ([.. Groups()], _certificate);
    }

    private IEnumerable<GroupId> Groups() => _lines.Select(line => encoded.Origins[line].Id).Distinct();

    /// <summary>A conflict without a certificate is first tried whole, since prices may prove what a search has found.</summary>
    private void DropRuns()
    {
        long spent = 0;
        if (_certificate is null)
        {
            spent += TryWithout([]);
        }

        HashSet<GroupId> needed = [];
        for (int length = _lines.Length / 2; length > 0 && Groups().Skip(1).Any(); length = Math.Min(length, _lines.Length) / 2)
        {
            for (needed.Clear(); Groups().Where(id => !needed.Contains(id)).Take(length).ToHashSet() is { Count: > 0 } run;)
            {
                if (spent > MostEntries)
                {
                    return;
                }

                spent += TryWithout(run);
                needed.UnionWith(run);
            }
        }
    }

    /// <summary>Drops the groups if the rest is refuted, and gives the trial's charge.</summary>
    private long TryWithout(HashSet<GroupId> run)
    {
        context.Checkpoint();
        int[] lines = [.. _lines.Where(line => !run.Contains(encoded.Origins[line].Id))];
        long entries = lines.Sum(line => (long)_model.Groups[line].Length);
        if (lines.Length > 0 && entries <= MostEntries)
        {
            LinearModel trial = Restrict(lines, (int)entries);
            ModelAnswer answer = ModelSolver.Solve(
                trial, context, request: new ModelRequest { MostSteps = TrialPasses * Math.Max(LeastCharge, trial.Pass) });
            if (answer.Status == Status.Unknown && _certificate is null && GeneralSolver.Refusal(trial) is null
                && GeneralSolver.IsAvailable(context))
            {
                using GeneralRun search = GeneralSolver.Start(trial, Engine.Scip, context);
                search.Advance(SearchSteps + (TrialPasses * trial.Pass));
                answer = search.Best;
            }

            if (answer.Status == Status.Infeasible && (answer.Prices is not null || _certificate is null))
            {
                Adopt(lines, new TableAnswer(answer));
            }

            entries = answer.Status == Status.Unknown ? UndecidedFactor * Math.Max(LeastCharge, entries) : entries;
        }

        return Math.Max(LeastCharge, entries);
    }

    /// <summary>The model of some lines alone, with only the variables that they hold.</summary>
    private LinearModel Restrict(int[] lines, int entries)
    {
        List<int> variables = [];
        foreach (int line in lines)
        {
            foreach (int variable in _model.Groups[line])
            {
                if (_places[variable] < 0)
                {
                    _places[variable] = variables.Count;
                    variables.Add(variable);
                }
            }
        }

        SparseMatrix groups = _model.Groups.Select(lines, _places, variables.Count, entries);
        variables.ForEach(variable => _places[variable] = -1);
        return new LinearModel(
            groups, Array.ConvertAll(lines, line => _model.Lower[line]), Array.ConvertAll(lines, line => _model.Upper[line]));
    }

    /// <summary>Takes over a refutation of some lines. Soft limits can always be met, so they take no part in it.</summary>
    private void Adopt(int[] lines, TableAnswer refuted)
    {
        long[]? prices = refuted.Model.Prices?.Numerators;
        int[] firm = [.. Enumerable.Range(0, lines.Length).Where(
            place => encoded.Origins[lines[place]].Id.Quota is >= 0 and int quota && !instance.Goal.Quotas[quota].Soft)];
        int[] priced = [.. firm.Where(place => prices?[place] != 0)];
        _certificate = prices is null ? null : new QuotaCertificate(
        [
            .. priced.Select(place => encoded.PriceOf(lines[place], prices[place], Math.Sign(prices[place]))),
            .. refuted.OddSets.Select(encoded.PriceOf),
        ]);
        _lines = [.. priced.Select(place => lines[place]).Union(refuted.OddSets.SelectMany(set => set.Lines)).Order()];
    }
}
