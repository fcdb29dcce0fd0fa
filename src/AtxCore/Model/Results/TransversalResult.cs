using System.Numerics;
using AtxCore.Solving;

namespace AtxCore.Transversals;

/// <summary>The answer to an additive transversal instance. Its arrays have the type of the instance's residues.</summary>
public sealed class TransversalResult : Result
{
    /// <summary>Takes an order of the instance's own type of residue, or null where there is no solution.</summary>
    internal TransversalResult(Verdict verdict, TransversalInstance instance, Array? order)
        : base(verdict) => (Instance, Order) = (instance, order ?? instance.Reduce(Array.Empty<long>()));

    /// <inheritdoc cref="TransversalInstance.A"/>
    public Array A => Instance.A;

    /// <inheritdoc cref="TransversalInstance.B"/>
    public Array B => Instance.B;

    /// <inheritdoc cref="TransversalInstance.Modulus"/>
    public object Modulus => Instance.Modulus;

    /// <summary>B reordered, so that Order[i] goes with A[i]; empty unless a solution was found.</summary>
    public Array Order { get; }

    /// <summary>The distinct sums A[i] + Order[i]; empty unless a solution was found.</summary>
    public Array Sums => field ??= Instance.IsSmall ? Add(Instance.As<long>()) : Add(Instance.As<BigInteger>());

    /// <summary>Each element of A with its partner and their sum; empty unless a solution was found.</summary>
    public TransversalPair[] Pairs => field ??= [.. Enumerable.Range(0, Sums.Length).Select(PairAt)];

    internal TransversalInstance Instance { get; }

    /// <inheritdoc/>
    public override string ToString() => Status == Status.Found ? $"Found: {Instance}" : $"{Status}: {Reason}";

    /// <summary>Rebuilds a saved result without judging it. The order may be of either integer type, and unreduced.</summary>
    internal static TransversalResult Restore(Verdict verdict, TransversalInstance instance, Array order) =>
        new(verdict, instance, instance.Reduce(order));

    private TransversalPair PairAt(int index) => new(A.GetValue(index)!, Order.GetValue(index)!, Sums.GetValue(index)!);

    private T[] Add<T>(TransversalProblem<T> problem)
        where T : struct, IBinaryInteger<T> => [.. problem.A.Zip((T[])Order, problem.Group.Add)];
}
