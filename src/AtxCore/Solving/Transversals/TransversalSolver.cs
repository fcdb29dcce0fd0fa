using System.Numerics;
using AtxCore.Counting;
using AtxCore.Solving;

namespace AtxCore.Transversals;

/// <summary>
/// Solves additive transversal instances. Every answer is checked before it leaves. Two orders that differ only among
/// equal values of A are one solution.
/// </summary>
public static class TransversalSolver
{
    /// <summary>Orders B so that the sums are distinct, or says why that cannot be done.</summary>
    public static TransversalResult Solve(TransversalInstance instance, SolverOptions? options = null) =>
        Solve(instance, new SolveContext(options));

    /// <summary>
    /// Streams each solution once. With none, the one result says why; a list that a limit cuts short ends with an
    /// Unknown result. The time that the caller spends between results does not count against the time limit.
    /// </summary>
    public static IEnumerable<TransversalResult> All(TransversalInstance instance, SolverOptions? options = null) =>
        All(instance, options ?? new SolverOptions(), () => new SolveContext(options));

    /// <summary>
    /// Streams independent random solutions, which the options' seed fixes; see <see cref="Result.IsUniform"/>. With none, the
    /// one result says why. The time limit holds for all draws together.
    /// </summary>
    public static IEnumerable<TransversalResult> Draw(
        TransversalInstance instance, int samples = 1, SolverOptions? options = null) =>
        Draw(instance, samples, () => new SolveContext(options));

    /// <summary>Counts the solutions exactly.</summary>
    public static CountResult Count(TransversalInstance instance, SolverOptions? options = null) =>
        Count(instance, new SolveContext(options));

    internal static CountResult Count(TransversalInstance instance, SolveContext context)
    {
        Enumeration.DemandExhaustive(context.Options, "count");
        try
        {
            return instance.IsSmall
                ? TransversalCounter.Count<long>(instance, context)
                : TransversalCounter.Count<BigInteger>(instance, context);
        }
        catch (TimeLimitException)
        {
            return new CountResult(context.ConcludeOutOfTime(), null);
        }
    }

    internal static TransversalResult Solve(TransversalInstance instance, SolveContext context)
    {
        try
        {
            return instance.IsSmall ? Decide<long>(instance, context) : Decide<BigInteger>(instance, context);
        }
        catch (TimeLimitException)
        {
            return new TransversalResult(context.ConcludeOutOfTime(), instance, null);
        }
    }

    internal static IEnumerable<TransversalResult> All(
        TransversalInstance instance, SolverOptions options, Func<SolveContext> start)
    {
        Enumeration.DemandExhaustive(options, "list");
        return ResultStream.Of(start, context => List(instance, context), verdict => new(verdict, instance, null));
    }

    internal static IEnumerable<TransversalResult> Draw(TransversalInstance instance, int samples, Func<SolveContext> start) =>
        Draws.Of<TransversalResult>(
            samples,
            start,
            shared => instance.IsSmall
                ? new TransversalDraws<long>(instance, shared).Draw
                : new TransversalDraws<BigInteger>(instance, shared).Draw,
            verdict => new TransversalResult(verdict, instance, null));

    private static IEnumerable<TransversalResult> List(TransversalInstance instance, SolveContext context) => instance.IsSmall
        ? new TransversalListing<long>(instance, context).Results()
        : new TransversalListing<BigInteger>(instance, context).Results();

    private static TransversalResult Decide<T>(TransversalInstance instance, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        using var workspace = new Workspace();
        return new TransversalDispatcher<T>(instance, context, workspace).Decide();
    }
}
