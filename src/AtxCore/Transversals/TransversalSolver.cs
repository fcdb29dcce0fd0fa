using System.Numerics;
using AtxCore.Checking;
using AtxCore.Solving;

namespace AtxCore.Transversals;

/// <summary>Solves additive transversal instances. Every answer is checked before it leaves.</summary>
public static class TransversalSolver
{
    /// <summary>Orders B so that the sums are distinct, or says why that cannot be done.</summary>
    public static TransversalResult Solve(TransversalInstance instance, SolverOptions? options = null) =>
        Solve(instance, new SolveContext(options));

    internal static TransversalResult Solve(TransversalInstance instance, SolveContext context)
    {
        try
        {
            return instance.IsSmall ? Solve<long>(instance, context) : Solve<BigInteger>(instance, context);
        }
        catch (TimeLimitException)
        {
            return new TransversalResult(context.ConcludeOutOfTime(), instance, null);
        }
    }

    private static TransversalResult Solve<T>(TransversalInstance instance, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        var graph = new DiagonalGraph<T>(instance.As<T>(), context);
        Outcome outcome = Dispatcher.Decide(graph.Problem, context);
        T[]? order = outcome.Status == Status.Found ? graph.ToOrder(outcome.Edges) : null;
        if (order is not null)
        {
            TransversalChecker.Check(instance.As<T>(), order).Demand("order");
        }

        string reason = order is null ? "No order of B was found that makes the sums distinct." : "";
        Verdict verdict = context.Conclude(outcome.Status, outcome.Technique, reason, outcome.Certificate, outcome.ErrorBound);
        return new TransversalResult(verdict, instance, order);
    }
}
