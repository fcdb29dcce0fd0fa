using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore.Transversals;

/// <summary>
/// Arithmetic on the codes of a group's elements, which are the numbers below its order; see <see cref="Moduli"/>. In a
/// cyclic group a code is the residue itself, and the other groups cost it one branch that is always predicted.
/// </summary>
internal readonly struct AbelianGroup<T>(T order, ProductGroup<T>? product = null) : IAddition<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly CyclicGroup<T> _cyclic = new(order);

    /// <summary>The number of elements.</summary>
    public T Order => _cyclic.Modulus;

    /// <summary>The group's coordinates, where it has several moduli.</summary>
    public ProductGroup<T>? Product { get; } = product;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Add(T x, T y) => Product is null ? _cyclic.Add(x, y) : Product.Add(x, y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Subtract(T x, T y) => Product is null ? _cyclic.Subtract(x, y) : Product.Subtract(x, y);

    /// <summary>The sum of so many copies of x.</summary>
    public T Multiply(T x, T times) => Product is null ? _cyclic.Multiply(x, times) : Product.Multiply(x, times);
}
