namespace AtxCore.Techniques.Algebra.Kernels;

/// <summary>
/// A hardware vector of doubles, each lane of which holds a residue at its own evaluation point. The kernels are
/// generic over it, so the compiler makes one copy of them for each width.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>Whether every lane is zero.</summary>
    bool IsZero { get; }

    double this[int lane] { get; }

    static abstract T operator +(T x, T y);

    static abstract T operator -(T x, T y);

    static abstract T operator *(T x, T y);

    static abstract T Broadcast(double value);

    static abstract T Load(ReadOnlySpan<double> values);

    /// <summary>z - x y, fused where the processor can.</summary>
    static abstract T SubtractProduct(T z, T x, T y);

    /// <summary>One in the lanes where x is zero, and zero in the others.</summary>
    static abstract T OneWhereZero(T x);
}
