using System.Numerics;
using static System.FormattableString;

namespace AtxCore.Transversals;

/// <summary>
/// Draws transversal instances: B is a uniform set, and A is uniform, or uniform over a support of a given size.
/// </summary>
internal sealed class RandomInstance
{
    private const long BitLimit = 1L << 32;

    private readonly BigInteger _modulus;
    private readonly int _size;
    private readonly int? _support;
    private Rng _rng;

    public RandomInstance(BigInteger modulus, int size, int? support, long seed)
    {
        TransversalInstance.ValidateModulus(modulus);
        if (size < 1 || size > modulus)
        {
            string most = TransversalInstance.Show(modulus);
            throw new AtxException(
                ErrorId.InvalidCount, Invariant($"-Size is {size}. B is a set of residues, so use 1 to {most}, the modulus."));
        }

        long bitsPerElement = modulus <= long.MaxValue ? 64 : modulus.GetBitLength() + 512;
        long limit = Math.Min(TransversalInstance.SizeLimit, BitLimit / bitsPerElement);
        if (size > limit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"-Size is {size}, and the limit for this modulus is {Wording.Count(limit, "element")}. Ask for fewer.");
        }

        if (support < 1 || support > size)
        {
            throw new AtxException(
                ErrorId.InvalidCount,
                Invariant($"-Support is {support}. It counts the distinct values of A, so use 1 to {size}, the size."));
        }

        (_modulus, _size, _support, _rng) = (modulus, size, support, new Rng(seed));
    }

    public TransversalInstance Next(CancellationToken cancellationToken = default) =>
        _modulus <= long.MaxValue ? Next((long)_modulus, cancellationToken) : Next(_modulus, cancellationToken);

    private TransversalInstance Next<T>(T modulus, CancellationToken cancellationToken)
        where T : struct, IBinaryInteger<T>
    {
        T[] values = DrawSet(modulus, _support ?? 0, cancellationToken);
        var a = new T[_size];
        for (int i = 0; i < a.Length; i++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            a[i] = _support is null ? DrawBelow(modulus) : values[i < values.Length ? i : _rng.Next(values.Length)];
        }

        _rng.Shuffle<T>(a);
        return new TransversalInstance(a, DrawSet(modulus, _size, cancellationToken), _modulus);
    }

    /// <summary>Floyd's sampling, which takes one draw for each element however full the set is.</summary>
    private T[] DrawSet<T>(T modulus, int count, CancellationToken cancellationToken)
        where T : struct, IBinaryInteger<T>
    {
        var set = new T[count];
        var taken = new ResidueSet<T>(modulus, count, i => set[i]);
        T top = modulus - T.CreateTruncating(count);
        for (int i = 0; i < count; i++, top++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            T drawn = DrawBelow(top + T.One);
            taken.Add(set[i] = taken.Contains(drawn) ? top : drawn, i);
        }

        _rng.Shuffle<T>(set);
        return set;
    }

    /// <summary>Draws as many bits as the bound has, until they are below it.</summary>
    private T DrawBelow<T>(T bound)
        where T : struct, IBinaryInteger<T>
    {
        int bits = bound.GetShortestBitLength();
        while (true)
        {
            T drawn = typeof(T) == typeof(long)
                ? T.CreateTruncating(_rng.Next() >> (64 - bits))
                : T.CreateTruncating(DrawBits(bits));
            if (drawn < bound)
            {
                return drawn;
            }
        }
    }

    private BigInteger DrawBits(int bits)
    {
        var bytes = new byte[(bits + 7) / 8];
        foreach (ref byte item in bytes.AsSpan())
        {
            item = (byte)_rng.Next();
        }

        return new BigInteger(bytes, isUnsigned: true) >> ((8 * bytes.Length) - bits);
    }
}
