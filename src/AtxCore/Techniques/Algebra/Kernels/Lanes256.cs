using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AtxCore.Techniques.Algebra.Kernels;

/// <summary>Four lanes: AVX.</summary>
internal readonly struct Lanes256(Vector256<double> value) : ILanes<Lanes256>
{
    private readonly Vector256<double> _value = value;

    public static int Count => 4;

    public bool IsZero => _value == Vector256<double>.Zero;

    public double this[int lane] => _value[lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator +(Lanes256 x, Lanes256 y) => new(x._value + y._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator -(Lanes256 x, Lanes256 y) => new(x._value - y._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 operator *(Lanes256 x, Lanes256 y) => new(x._value * y._value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 Broadcast(double value) => new(Vector256.Create(value));

    public static Lanes256 Load(ReadOnlySpan<double> values) => new(Vector256.Create(values));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 SubtractProduct(Lanes256 z, Lanes256 x, Lanes256 y) => new(Fma.IsSupported
        ? Fma.MultiplyAddNegated(x._value, y._value, z._value)
        : z._value - (x._value * y._value));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes256 OneWhereZero(Lanes256 x) =>
        new(Vector256.Equals(x._value, Vector256<double>.Zero) & Vector256<double>.One);
}
