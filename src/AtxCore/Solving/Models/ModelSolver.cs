using AtxCore.Flow;
using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>What a caller may ask of <see cref="ModelSolver"/> beyond the options.</summary>
internal sealed record ModelRequest
{
    /// <summary>What the user's total has beyond the model's cost. The gap is a share of that total.</summary>
    public long Offset { get; init; }

    /// <summary>
    /// For a probe: after about so many steps the answer so far is given, and the general solver is never asked.
    /// </summary>
    public long? MostSteps { get; init; }

    /// <summary>Words the model's cost so far, if there is a solution, and its bound, for the progress bar.</summary>
    public Func<long?, long, string?>? Standing { get; init; }
}

/// <summary>
/// Solves a <see cref="LinearModel"/>: presolve, then the flow if the groups nest, and else <see cref="ModelSearch"/>.
/// At the time limit it gives what it has.
/// </summary>
internal static class ModelSolver
{
    /// <summary>The most that the magnitudes of the terms of the cost, or of one group, may add up to.</summary>
    public const double LargestSum = 1.5 * (1L << 60);

    /// <param name="model">The model.</param>
    /// <param name="context">The settings.</param>
    /// <param name="start">A solution to improve on. Values that are no solution are ignored.</param>
    /// <param name="request">What else is asked.</param>
    public static ModelAnswer Solve(LinearModel model, SolveContext context, long[]? start = null, ModelRequest? request = null)
    {
        RefuseLargeNumbers(model);
        start = start is not null && model.Admits(start) ? start : null;
        Func<string?>? standing = context.Standing;
        try
        {
            var presolve = new Presolve(model, context);
            ModelAnswer answer = presolve.Rest is { } rest
                ? presolve.Lift(ModelFlow.Solve(rest.Model, context) ?? Search(rest, context, start, request ?? new()))
                : presolve.Refutation();
            return answer.Prices?.Scale == 0
                ? answer with { Prices = SmallRefutation.Of(model, answer.Prices, context) }
                : answer;
        }
        catch (TimeLimitException)
        {
            var findings = new Findings(model, context, offset: 0);
            findings.Offer(start, context.Technique);
            return findings.Answer();
        }
        finally
        {
            context.Standing = standing;
        }
    }

    private static ModelAnswer Search(Submodel rest, SolveContext context, long[]? start, ModelRequest request)
    {
        var findings = new Findings(rest.Model, context, (double)request.Offset + rest.Offset);
        findings.Offer(start is null ? null : rest.Project(start), Technique.LinearProgram);
        if (request.Standing is { } standing)
        {
            context.Standing = () => standing(findings.Total + rest.Offset, findings.Bound + rest.Offset);
        }

        new ModelSearch(findings, context, request.MostSteps).Run();
        return findings.Answer();
    }

    private static void RefuseLargeNumbers(LinearModel model)
    {
        (long[] cost, double largest) = (model.Cost ?? [], 0);
        for (int variable = 0; variable < cost.Length; variable++)
        {
            largest += Math.Abs((double)cost[variable]) * model.LimitOf(variable);
        }

        for (int group = 0; group < model.GroupCount; group++)
        {
            (Int128 least, Int128 most) = model.Reach(group);
            largest = Math.Max(largest, (double)Wide.Saturate(most) - Wide.Saturate(least));
        }

        if (largest > LargestSum)
        {
            throw new AtxException(
                ErrorId.LimitExceeded, "The costs, or the numbers in one group, add up to more than 2^60. Use a coarser unit.");
        }
    }
}
