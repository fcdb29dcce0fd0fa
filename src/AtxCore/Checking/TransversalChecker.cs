using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Checking;

/// <summary>Checks the answers to transversal instances in about linear time. It calls no solver code.</summary>
public static class TransversalChecker
{
    /// <summary>Checks that a result holds a solution of its own instance.</summary>
    public static CheckResult Check(TransversalResult result) => result.Status == Status.Found
        ? CheckOrder(result.Instance.Reread(context: null), result.Order)
        : NoOrder(result.Status);

    /// <summary>Checks that the order, reduced by the modulus, is B rearranged and makes the sums distinct.</summary>
    public static CheckResult Check(TransversalInstance instance, long[] order) => CheckOrder(instance, order);

    /// <inheritdoc cref="Check(TransversalInstance, long[])"/>
    public static CheckResult Check(TransversalInstance instance, BigInteger[] order) => CheckOrder(instance, order);

    /// <summary>The same where there are several moduli, so that each element of the order is an array.</summary>
    public static CheckResult Check(TransversalInstance instance, long[][] order) => CheckOrder(instance, order);

    /// <summary>Checks that a certificate proves a result's instance infeasible.</summary>
    /// <param name="result">The result, which holds the instance.</param>
    /// <param name="other">
    /// A certificate to check instead of the result's own: of the sum condition, by cases, or on the diagonal graph.
    /// </param>
    public static CheckResult CheckInfeasibility(TransversalResult result, Certificate? other = null) =>
        CheckInfeasibility(result, other, context: null);

    internal static CheckResult CheckInfeasibility(TransversalResult result, Certificate? other, SolveContext? context) =>
        (other ?? result.Certificate) is { } certificate
            ? Check(result.Instance.Reread(context), certificate, context)
            : new CheckResult([$"The result is {result.Status} and holds no certificate."]);

    internal static CheckResult Check(TransversalInstance instance, Certificate certificate, SolveContext? context = null) =>
        instance.IsSmall
            ? Check(instance.As<long>(context: context), certificate)
            : Check(instance.As<BigInteger>(context: context), certificate);

    /// <summary>The order may be in any form that <see cref="Moduli.Encode"/> takes.</summary>
    internal static CheckResult CheckOrder(TransversalInstance instance, Array order, SolveContext? context = null)
    {
        Array codes = instance.Moduli.Encode(order, nameof(TransversalResult.Order), context);
        return instance.IsSmall
            ? Check(instance.As<long>(context: context), (long[])codes)
            : Check(instance.As<BigInteger>(context: context), (BigInteger[])codes);
    }

    internal static CheckResult NoOrder(Status status) => new([$"The result is {status}, so it holds no order."]);

    internal static CheckResult Check<T>(TransversalProblem<T> problem, T[] order)
        where T : struct, IBinaryInteger<T>
    {
        if (order.Length != problem.Size)
        {
            return WrongLength(order.Length, problem.Size);
        }

        List<string> problems = [];
        var elements = new ResidueSet<T>(problem.Group.Order, order.Length, i => order[i], problem.Workspace);
        var sums = new ResidueSet<T>(
            problem.Group.Order, order.Length, i => problem.Group.Add(problem.A[i], order[i]), problem.Workspace);
        (AbelianGroup<T> group, T[] a, T[] b, SolveContext? context) = (problem.Group, problem.A, problem.B, problem.Context);
        for (int i = 0; i < order.Length && problems.Count < CheckResult.MostProblems; i++)
        {
            context.Pace(i);
            if (!elements.Add(order[i], i))
            {
                problems.Add(Repeated(problem, order, i));
            }

            if (!sums.Add(group.Add(a[i], order[i]), i))
            {
                problems.Add(Collision(problem, order, i));
            }
        }

        // The order is as long as the set B, so it is B rearranged exactly when nothing of B is missing.
        for (int i = 0; i < order.Length && problems.Count < CheckResult.MostProblems; i++)
        {
            context.Pace(i);
            if (!elements.Contains(b[i]))
            {
                problems.Add($"B[{i}] = {problem.Show(b[i])} is missing from the order.");
            }
        }

        return new CheckResult(problems);
    }

    private static CheckResult Check<T>(TransversalProblem<T> problem, Certificate certificate)
        where T : struct, IBinaryInteger<T> => certificate switch
        {
            SumCertificate sum => Report(SumChecker.Fault(problem, sum)),
            CaseCertificate cases => Report(new CaseChecker<T>(problem, cases).Fault()),
            _ => InfeasibilityChecker.Check(DiagonalLedger.Of(problem), certificate),
        };

    private static CheckResult Report(string? fault) => new(fault is null ? [] : [fault]);

    private static CheckResult WrongLength(int order, int size) =>
        new([$"The order has {Wording.Count(order, "element")}, but B has {Wording.Count(size, "element")}."]);

    private static string Repeated<T>(TransversalProblem<T> problem, T[] order, int later)
        where T : struct, IBinaryInteger<T> =>
        $"Order[{Array.IndexOf(order, order[later])}] and Order[{later}] are both {problem.Show(order[later])}.";

    private static string Collision<T>(TransversalProblem<T> problem, T[] order, int later)
        where T : struct, IBinaryInteger<T>
    {
        T sum = problem.Group.Add(problem.A[later], order[later]);
        int earlier = 0;
        while (problem.Group.Add(problem.A[earlier], order[earlier]) != sum)
        {
            problem.Context.Pace(earlier++);
        }

        return $"The sums at positions {earlier} and {later} are both {problem.Show(sum)} modulo {problem.Moduli}.";
    }
}
