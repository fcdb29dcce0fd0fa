using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore.Transversals;

/// <summary>
/// Arithmetic in a product of cyclic groups, on codes whose digits are the coordinates. Each operation takes a division for
/// each modulus but the first; in a group below 2^31 that is a multiplication (Granlund and Montgomery, 1994).
/// </summary>
internal sealed class ProductGroup<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly Digit[] _digits;
    private readonly bool _hasReciprocals;

    // The two kinds of group that need no loop: those whose moduli are all 2, and small ones with two moduli.
    private readonly bool _isBinary;
    private readonly bool _isSmallPair;
    private readonly Digit _first;
    private readonly T _order;

    public ProductGroup(T[] moduli)
    {
        _digits = new Digit[moduli.Length];
        T weight = T.One;
        for (int i = moduli.Length - 1; i >= 0; weight *= moduli[i--])
        {
            int shift = 31 + (weight - T.One).GetShortestBitLength();
            ulong reciprocal = shift < 63 ? ((1UL << shift) / ulong.CreateTruncating(weight)) + 1 : 0;
            _digits[i] = new Digit(moduli[i], weight, reciprocal, shift);
        }

        (_first, _order, _hasReciprocals) = (_digits[0], weight, weight is long and <= int.MaxValue);
        _isBinary = Array.TrueForAll(moduli, modulus => modulus == T.One + T.One);
        _isSmallPair = _hasReciprocals && Rank == 2;
    }

    /// <summary>The number of moduli.</summary>
    public int Rank => _digits.Length;

    public T Modulus(int place) => _digits[place].Modulus;

    public T Coordinate(T code, int place) => code / _digits[place].Weight % _digits[place].Modulus;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Add(T x, T y) => _isSmallPair ? AddPairs(x, y) : _isBinary ? x ^ y : AddDigits(x, y);

    public T Subtract(T x, T y) => _isBinary ? x ^ y : Combine(x, y, subtracts: true);

    public T Multiply(T x, T times)
    {
        T product = T.Zero;
        foreach (ref Digit digit in _digits.AsSpan())
        {
            product += digit.Weight * new CyclicGroup<T>(digit.Modulus).Multiply(Take(ref x, digit), times % digit.Modulus);
        }

        return product;
    }

    /// <summary>Adds the codes as numbers, and takes back the carry from each coordinate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T AddPairs(T x, T y)
    {
        T sum = x + y - _order;
        T belowCarry = _first.Weight - T.One - (x + y - ((Lead(x, _first) + Lead(y, _first)) * _first.Weight));
        sum -= (belowCarry >> 63) & _first.Weight;
        return sum + ((sum >> 63) & _order);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T AddDigits(T x, T y) => Combine(x, y, subtracts: false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Combine(T x, T y, bool subtracts)
    {
        (Digit[] digits, T total) = (_digits, T.Zero);
        for (int i = 0; i < digits.Length - 1; i++)
        {
            ref Digit digit = ref digits[i];
            total += digit.Weight * Combine(Take(ref x, digit), Take(ref y, digit), digit.Modulus, subtracts);
        }

        return total + Combine(x, y, digits[^1].Modulus, subtracts);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Combine(T x, T y, T modulus, bool subtracts) =>
        subtracts ? new CyclicGroup<T>(modulus).Subtract(x, y) : new CyclicGroup<T>(modulus).Add(x, y);

    /// <summary>Takes the leading coordinate off a code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Take(ref T code, in Digit digit)
    {
        T coordinate = _hasReciprocals ? Lead(code, digit) : code / digit.Weight;
        code -= coordinate * digit.Weight;
        return coordinate;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Lead(T code, in Digit digit) =>
        T.CreateTruncating((ulong.CreateTruncating(code) * digit.Reciprocal) >> digit.Shift);

    /// <summary>A coordinate counts its weight in a code. The reciprocal is 2^shift over the weight, rounded up.</summary>
    private readonly record struct Digit(T Modulus, T Weight, ulong Reciprocal, int Shift);
}
