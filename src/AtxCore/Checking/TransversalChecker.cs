using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Solving;
using AtxCore.Transversals;
using static AtxCore.Transversals.TransversalInstance;

namespace AtxCore.Checking;

/// <summary>Checks the answers to transversal instances in about linear time. It calls no solver code.</summary>
public static class TransversalChecker
{
    /// <summary>Checks that a result holds a solution of its own instance.</summary>
    public static CheckResult Check(TransversalResult result) => result.Status == Status.Found
        ? CheckOrder(Reread(result), result.Order)
        : NoOrder(result.Status);

    /// <summary>Checks that the order, reduced by the modulus, is B rearranged and makes the sums distinct.</summary>
    public static CheckResult Check(TransversalInstance instance, long[] order) => CheckOrder(instance, order);

    /// <inheritdoc cref="Check(TransversalInstance, long[])"/>
    public static CheckResult Check(TransversalInstance instance, BigInteger[] order) => CheckOrder(instance, order);

    /// <summary>Checks that a certificate proves a result's instance infeasible.</summary>
    /// <param name="result">The result, which holds the instance.</param>
    /// <param name="other">
    /// A certificate to check instead of the result's own: of the sum condition, or on the diagonal graph.
    /// </param>
    public static CheckResult CheckInfeasibility(TransversalResult result, Certificate? other = null) =>
        (other ?? result.Certificate) is { } certificate
            ? Check(Reread(result), certificate)
            : new CheckResult([$"The result is {result.Status} and holds no certificate."]);

    internal static CheckResult Check(TransversalInstance instance, Certificate certificate) =>
        instance.IsSmall ? Check(instance.As<long>(), certificate) : Check(instance.As<BigInteger>(), certificate);

    /// <summary>The order may be of <see cref="long"/> or of <see cref="BigInteger"/>.</summary>
    internal static CheckResult CheckOrder(TransversalInstance instance, Array order) => instance.IsSmall
        ? Check(instance.As<long>(), (long[])instance.Reduce(order))
        : Check(instance.As<BigInteger>(), (BigInteger[])instance.Reduce(order));

    internal static CheckResult NoOrder(Status status) => new([$"The result is {status}, so it holds no order."]);

    internal static CheckResult Check<T>(TransversalProblem<T> problem, T[] order)
        where T : struct, IBinaryInteger<T>
    {
        if (order.Length != problem.Size)
        {
            return WrongLength(order.Length, problem.Size);
        }

        List<string> problems = [];
        var elements = new ResidueSet<T>(problem.Modulus, order.Length, i => order[i], problem.Workspace);
        var sums = new ResidueSet<T>(
            problem.Modulus, order.Length, i => problem.Group.Add(problem.A[i], order[i]), problem.Workspace);
        for (int i = 0; i < order.Length && problems.Count < CheckResult.MostProblems; i++)
        {
            if (!elements.Add(order[i], i))
            {
                problems.Add(Repeated(order, i));
            }

            if (!sums.Add(problem.Group.Add(problem.A[i], order[i]), i))
            {
                problems.Add(Collision(problem, order, i));
            }
        }

        // The order is as long as the set B, so it is B rearranged exactly when nothing of B is missing.
        for (int i = 0; i < order.Length && problems.Count < CheckResult.MostProblems; i++)
        {
            if (!elements.Contains(problem.B[i]))
            {
                problems.Add(Missing(i, problem.B[i]));
            }
        }

        return new CheckResult(problems);
    }

    private static CheckResult Check<T>(TransversalProblem<T> problem, Certificate certificate)
        where T : struct, IBinaryInteger<T> => certificate is SumCertificate sum
            ? SumChecker.Check(problem, sum)
            : InfeasibilityChecker.Check(DiagonalLedger.Of(problem), certificate);

    /// <summary>A result's arrays are open to its holder, so they are not taken on trust.</summary>
    private static TransversalInstance Reread(TransversalResult result) => new(result.A, result.B, result.Instance.BigModulus);

    private static CheckResult WrongLength(int order, int size) =>
        new([$"The order has {Wording.Count(order, "element")}, but B has {Wording.Count(size, "element")}."]);

    private static string Repeated<T>(T[] order, int later)
        where T : struct => $"Order[{Array.IndexOf(order, order[later])}] and Order[{later}] are both {Show(order[later])}.";

    private static string Collision<T>(TransversalProblem<T> problem, T[] order, int later)
        where T : struct, IBinaryInteger<T>
    {
        T sum = problem.Group.Add(problem.A[later], order[later]);
        int earlier = problem.A.Zip(order, problem.Group.Add).TakeWhile(other => other != sum).Count();
        return $"The sums at positions {earlier} and {later} are both {Show(sum)} modulo {Show(problem.Modulus)}.";
    }

    private static string Missing(int index, object element) => $"B[{index}] = {Show(element)} is missing from the order.";
}
