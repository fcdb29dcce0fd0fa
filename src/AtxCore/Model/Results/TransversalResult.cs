using System.Numerics;
using AtxCore.Solving;

namespace AtxCore.Transversals;

/// <summary>The answer to an additive transversal instance. Its arrays have the type of the instance's elements.</summary>
public sealed class TransversalResult : Result
{
    private readonly Func<TransversalInstance>? _read;
    private readonly Array? _codes;

    /// <summary>Takes the codes of an order, or null where there is no solution.</summary>
    internal TransversalResult(Verdict verdict, TransversalInstance instance, Array? order)
        : base(verdict) => (Instance, _codes) = (instance, order);

    /// <summary>The result of a time limit that struck while the instance was read. Whoever asks for it has it read.</summary>
    internal TransversalResult(Verdict verdict, Func<TransversalInstance> read)
        : base(verdict) => _read = read;

    /// <inheritdoc cref="TransversalInstance.A"/>
    public Array A => Instance.A;

    /// <inheritdoc cref="TransversalInstance.B"/>
    public Array B => Instance.B;

    /// <inheritdoc cref="TransversalInstance.Modulus"/>
    public object Modulus => Instance.Modulus;

    /// <summary>B reordered, so that Order[i] goes with A[i]; empty unless a solution was found.</summary>
    public Array Order => field ??= Instance.Moduli.Decode(CodesOfOrder);

    /// <summary>The distinct sums A[i] + Order[i]; empty unless a solution was found.</summary>
    public Array Sums =>
        field ??= Instance.Moduli.Decode(Instance.IsSmall ? Add(Instance.As<long>()) : Add(Instance.As<BigInteger>()));

    /// <summary>Each element of A with its partner and their sum; empty unless a solution was found.</summary>
    public TransversalPair[] Pairs => field ??= FindPairs();

    internal TransversalInstance Instance => field ??= _read!();

    internal Array CodesOfOrder => _codes ?? (Instance.IsSmall ? Array.Empty<long>() : Array.Empty<BigInteger>());

    /// <inheritdoc/>
    public override string ToString() => Status == Status.Found ? $"Found: {Instance}" : $"{Status}: {Reason}";

    private TransversalPair[] FindPairs()
    {
        // A pair is an object and three boxed numbers.
        Moduli.RequireMemory(Sums.Length, bytesEach: 120);
        return [.. Enumerable.Range(0, Sums.Length).Select(PairAt)];
    }

    private TransversalPair PairAt(int index)
    {
        (object a, object b, object sum) = (A.GetValue(index)!, Order.GetValue(index)!, Sums.GetValue(index)!);
        return Instance.Moduli.IsCyclic ? new TransversalPair(a, b, sum) : new TuplePair(a, b, sum);
    }

    private T[] Add<T>(TransversalProblem<T> problem)
        where T : struct, IBinaryInteger<T>
    {
        var order = (T[])CodesOfOrder;
        T[] sums = Pages.Blank<T>(Math.Min(order.Length, problem.Size));
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] = problem.Group.Add(problem.A[i], order[i]);
        }

        return sums;
    }
}
