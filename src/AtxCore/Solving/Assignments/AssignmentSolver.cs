using AtxCore.Assignments;
using AtxCore.Checking;
using AtxCore.Linear;
using static System.FormattableString;

namespace AtxCore.Solving;

/// <summary>Chooses the rows of a table under quotas. Every answer is checked before it leaves.</summary>
public static class AssignmentSolver
{
    /// <summary>Finds the best choice of rows, or says why there is none.</summary>
    /// <param name="instance">The table with its quotas, as read by <c>InstanceFile.Read</c>.</param>
    /// <param name="options">The solver's settings.</param>
    public static AssignmentResult Solve(AssignmentInstance instance, SolverOptions? options = null) =>
        Solve(instance, new SolveContext(options));

    /// <summary>Streams best choices that are drawn at random, up to the first result that is no solution.</summary>
    /// <param name="instance">The table with its quotas.</param>
    /// <param name="samples">The number of draws.</param>
    /// <param name="options">The solver's settings. The seed is that of the first draw.</param>
    public static IEnumerable<AssignmentResult> Draw(AssignmentInstance instance, int samples, SolverOptions? options = null) =>
        Draws.Of(
            samples,
            () => new SolveContext(options),
            context => PrepareDraws(instance, context),
            verdict => new AssignmentResult(verdict, instance, []));

    internal static AssignmentResult Solve(AssignmentInstance instance, SolveContext context)
    {
        AssignmentModel encoded = Encode(instance, context);
        return Present(instance, encoded, new RankedSearch(instance, encoded).Run(context), context);
    }

    private static AssignmentModel Encode(AssignmentInstance instance, SolveContext context) =>
        instance is { Groupings: [], Maximum: false, ScoreProperty: null }
            ? throw new AtxException(
                ErrorId.NothingWanted,
                "There is no quota, so nothing need be chosen. Give -Quota, as in @{ Per = 'Student'; Exactly = 1 }.")
            : new AssignmentModel(instance, context.Options.CancellationToken);

    /// <summary>
    /// Where the best solutions are few enough to list, a draw picks one. Otherwise it solves a random relabeling.
    /// </summary>
    private static Func<SolveContext, AssignmentResult> PrepareDraws(AssignmentInstance instance, SolveContext context)
    {
        AssignmentModel encoded = Encode(instance, context);
        bool isLottery = instance.Aims.Length == 0 && IsPlainLottery(encoded.Model);
        if (!isLottery && encoded.Model.Pass <= TiedSolutions.LargestModel && context.Options.Algorithm == Algorithm.Auto)
        {
            RankedSearch search = new RankedSearch(instance, encoded).Run(context, keepsLast: true);
            if (search.Answer.Model.Status != Status.Found)
            {
                return draw => Present(instance, encoded, search, draw);
            }

            if (search.Unproved is null && UniformDraw(instance, encoded, search.Contenders, context) is { } pick)
            {
                return draw => Present(instance, search, pick(draw), draw).AsDrawn(isUniform: true);
            }
        }

        return draw => Present(instance, encoded, new RankedSearch(instance, encoded, shuffles: true).Run(draw), draw)
            .AsDrawn(isUniform: isLottery);
    }

    /// <summary>
    /// Lists the best choices, or has them numbered if they are matchings; null if they are too many for either.
    /// </summary>
    private static Func<SolveContext, int[]>? UniformDraw(
        AssignmentInstance instance, AssignmentModel encoded, Contenders best, SolveContext context)
    {
        if (TiedSolutions.List(best, instance.RowCount, context) is { } ties)
        {
            return ties.Draw;
        }

        return instance.Aims.Length == 0 && encoded.Model.VariableCount == instance.RowCount
            && TableGraph.Of(new TableQuestion(encoded.Model, encoded.Families)) is { } graph
            && new Sampler(graph.Problem, context) is { IsUniform: true } sampler
            ? draw => [.. sampler.Draw(draw).Edges.Order()]
            : null;
    }

    /// <summary>If each row is in one group with a fixed count, relabeling turns any solution into any other.</summary>
    private static bool IsPlainLottery(LinearModel model) =>
        model.Groups.Value is null
        && Enumerable.Range(0, model.VariableCount).All(variable => model.Variables[variable].Length == 1)
        && Enumerable.Range(0, model.GroupCount).All(
            group => Math.Max(0, model.Lower[group]) == Math.Min(model.Upper[group], model.Groups[group].Length));

    private static AssignmentResult Present(
        AssignmentInstance instance, AssignmentModel encoded, RankedSearch search, SolveContext context)
    {
        (ModelAnswer answer, double errorBound) = (search.Answer.Model, search.Answer.ErrorBound);
        if (answer.Status == Status.Found)
        {
            return Present(instance, search, encoded.RowsOf(answer), context);
        }

        if (answer.Status == Status.Infeasible)
        {
            (GroupId[] groups, QuotaCertificate? certificate) =
                new ConflictSearch(instance, encoded, context).Shrink(search.Answer);
            if (certificate is not null)
            {
                new AssignmentChecker(instance, context.Options.CancellationToken).CheckRefutation(certificate)
                    .Demand("certificate");
            }

            string reason = new ConflictReason(instance).Tell(groups, certificate);
            return new(context.Conclude(answer.Status, answer.Technique, reason, certificate), instance, [])
            {
                ConflictIds = groups,
            };
        }

        string doubt = answer.Status == Status.ProbablyInfeasible
            ? "A randomized test found no choice that meets the quotas. "
                + Invariant($"The chance that it missed one is at most {errorBound:0.0#e0}.")
            : $"{answer.Technique} found no choice of rows, and cannot prove that there is none. "
                + (context.Options.Algorithm == Algorithm.Auto
                    ? "Make a quota Soft to see what comes nearest."
                    : "Use -Algorithm Auto to decide.");
        bool isOutOfTime = answer.Status == Status.Unknown
            && (context.Elapsed >= context.Options.Timeout || context.Countdown < 0);
        return new(
            isOutOfTime
                ? context.ConcludeOutOfTime()
                : context.Conclude(answer.Status, answer.Technique, doubt, errorBound: errorBound),
            instance,
            []);
    }

    private static AssignmentResult Present(AssignmentInstance instance, RankedSearch search, int[] rows, SolveContext context)
    {
        new AssignmentChecker(instance, context.Options.CancellationToken).CheckRows(rows).Demand("choice of rows");
        if (search.Unproved is { } aim && (aim != TableAim.Cost || context.Options is { Gap: null, Timeout: null }))
        {
            context.Options.Warning?.Invoke(aim == TableAim.Cost
                ? instance.Objective!.Shortfall(rows.Sum(row => instance.Objective.Cost[row]), search.CostBound!.Value)
                : $"It is not proved that {aim.Claim()}. To go on, give more -TimeoutSeconds, or -Gap 0 for the best itself.");
        }

        if (rows.Length == 0 && instance is { Maximum: false } && instance.Quotas.All(quota => quota.Lower is null))
        {
            context.Options.Warning?.Invoke(
                "No row was chosen, since no quota asks for one. Give Exactly or AtLeast, or -Maximum.");
        }

        Verdict verdict = context.Conclude(Status.Found, search.Answer.Model.Technique, errorBound: search.Answer.ErrorBound);
        return new AssignmentResult(verdict, instance, rows)
        {
            Bound = search.CostBound is { } bound ? instance.Objective!.ToTotal(bound) : null,
            IsOptimal = instance.Aims.Length == 0 ? null : search.Unproved is null,
            Prices = search.Prices,
        };
    }
}
