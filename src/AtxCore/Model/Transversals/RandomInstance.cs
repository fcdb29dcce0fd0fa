using System.Numerics;
using AtxCore.Solving;
using static System.FormattableString;

namespace AtxCore.Transversals;

/// <summary>
/// Draws transversal instances: B is a uniform set, and A is uniform, or uniform over a support of a given size.
/// </summary>
internal sealed class RandomInstance
{
    private const long BitLimit = 1L << 32;

    private readonly Moduli _moduli;
    private readonly int _size;
    private readonly int? _support;
    private Rng _rng;

    public RandomInstance(BigInteger modulus, int size, int? support, long seed)
        : this(new Moduli(modulus), size, support, seed)
    {
    }

    public RandomInstance(Moduli moduli, int size, int? support, long seed)
    {
        ValidateShape(moduli, size, support);
        (_moduli, _size, _support, _rng) = (moduli, size, support, new Rng(seed));
    }

    /// <summary>Refuses a size or a support that no instance has, or that is past the limits.</summary>
    public static void ValidateShape(Moduli moduli, int size, int? support)
    {
        if (size < 1 || size > moduli.Order)
        {
            string most = $"{TransversalInstance.Show(moduli.Order)}, the {(moduli.IsCyclic ? "modulus" : "group's order")}";
            throw new AtxException(
                ErrorId.InvalidCount, Invariant($"-Size is {size}. B is a set of {moduli.Noun}s, so use 1 to {most}."));
        }

        long bitsPerElement = moduli.IsSmall ? 64 : moduli.Order.GetBitLength() + 512;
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
    }

    public TransversalInstance Next(CancellationToken cancellationToken = default)
    {
        Moduli.RequireMemory(_size, 2 * _moduli.BytesPerCode);
        var context = new SolveContext(new SolverOptions { CancellationToken = cancellationToken });
        return _moduli.IsSmall ? Next((long)_moduli.Order, context) : Next(_moduli.Order, context);
    }

    private TransversalInstance Next<T>(T order, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        T[] values = DrawSet(order, _support ?? 0, context);
        var a = new T[_size];
        for (int i = 0; i < a.Length; i++)
        {
            context.Pace(i, _moduli.Order);
            a[i] = _support is null ? DrawBelow(order) : values[i < values.Length ? i : _rng.Next(values.Length)];
        }

        context.Shuffle(a, ref _rng);
        return new TransversalInstance(_moduli, a, DrawSet(order, _size, context));
    }

    /// <summary>Floyd's sampling, which takes one draw for each element however full the set is.</summary>
    private T[] DrawSet<T>(T order, int count, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        var set = new T[count];
        var taken = new ResidueSet<T>(order, count, i => set[i]);
        T top = order - T.CreateTruncating(count);
        for (int i = 0; i < count; i++, top++)
        {
            context.Pace(i, _moduli.Order);
            T drawn = DrawBelow(top + T.One);
            taken.Add(set[i] = taken.Contains(drawn) ? top : drawn, i);
        }

        context.Shuffle(set, ref _rng);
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
