namespace AtxCore.Transversals;

/// <summary>
/// Lists one instance of each class under shifting A, shifting B and multiplying both by a unit, a number prime to the
/// group's order. It keeps a set B that comes first among its images, and with it each multiset A that comes first under
/// the maps that leave B as it is (Read's orderly method, 1978). So it remembers nothing of what it has listed.
/// </summary>
internal sealed class InstanceClasses
{
    /// <summary>The largest order of a group. Each instance is compared with its images under all units.</summary>
    public const int OrderLimit = 1 << 16;

    private readonly Moduli _moduli;
    private readonly AbelianGroup<long> _group;
    private readonly int _size;
    private readonly int? _support;
    private readonly CancellationToken _cancellationToken;
    private readonly long[] _image;

    public InstanceClasses(Moduli moduli, int size, int? support, CancellationToken cancellationToken = default)
    {
        RandomInstance.ValidateShape(moduli, size, support);
        if (moduli.Order > OrderLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"-All takes groups of at most {Wording.Count(OrderLimit, "element")}, and this one has "
                + $"{TransversalInstance.Show(moduli.Order)}. Leave -All out to draw instances at random.");
        }

        (_moduli, _group, _size, _support) = (moduli, moduli.As<long>(), size, support);
        (_cancellationToken, _image) = (cancellationToken, new long[size]);
    }

    /// <summary>The classes, by B and then by the size of the support.</summary>
    public IEnumerable<TransversalClass> All()
    {
        long[] units = Units();
        foreach (long[] b in Ascending(_size, _group.Order))
        {
            if (Symmetries(b, units) is not { } keepB)
            {
                continue;
            }

            long sets = units.Length * _group.Order / keepB.Count;
            long[] unitsOfB = [.. keepB.Distinct()];
            foreach (long[] a in Multisets())
            {
                if (Symmetries(a, unitsOfB) is { } keepA)
                {
                    long multisets = unitsOfB.Length * _group.Order / keepA.Count;
                    yield return new TransversalClass(_moduli, (long[])a.Clone(), (long[])b.Clone(), sets * multisets);
                }
            }
        }
    }

    /// <summary>The rising sequences below a bound that start with 0, in dictionary order. One array is used for all.</summary>
    private static IEnumerable<long[]> Ascending(int length, long bound)
    {
        var sequence = new long[length];
        for (int place = 0; ; sequence[place]++)
        {
            for (int later = place + 1; later < length; later++)
            {
                sequence[later] = sequence[later - 1] + 1;
            }

            yield return sequence;
            place = length - 1;
            while (place > 0 && sequence[place] == bound - length + place)
            {
                place--;
            }

            if (place == 0)
            {
                yield break;
            }
        }
    }

    /// <summary>The sorted multisets that hold 0: each support, with each choice of the places where its values begin.</summary>
    private IEnumerable<long[]> Multisets()
    {
        var multiset = new long[_size];
        for (int support = _support ?? 1; support <= (_support ?? _size); support++)
        {
            foreach (long[] values in Ascending(support, _group.Order))
            {
                foreach (long[] starts in Ascending(support, _size))
                {
                    for (int i = 0; i < support; i++)
                    {
                        multiset.AsSpan((int)starts[i]..(i + 1 < support ? (int)starts[i + 1] : _size)).Fill(values[i]);
                    }

                    yield return multiset;
                }
            }
        }
    }

    /// <summary>The units that act differently, which are those below the least common multiple of the moduli.</summary>
    private long[] Units()
    {
        long exponent = _group.Product is { } product
            ? Enumerable.Range(0, product.Rank).Select(product.Modulus).Aggregate((x, y) => x / NumberTheory.Gcd(x, y) * y)
            : _group.Order;
        return [.. Enumerable.Range(0, (int)exponent).Where(unit => NumberTheory.Gcd(unit, exponent) == 1)];
    }

    /// <summary>
    /// The unit of each map that takes a sorted sequence to itself, or null if one takes it to an earlier sequence. Only a
    /// map that takes one of its elements to 0 can do either.
    /// </summary>
    private List<long>? Symmetries(long[] sequence, long[] units)
    {
        List<long> symmetries = [];
        foreach (long unit in units)
        {
            for (int origin = 0; origin < _size; origin++)
            {
                int comparison = origin > 0 && sequence[origin] == sequence[origin - 1] ? 1 : Compare(sequence, origin, unit);
                if (comparison < 0)
                {
                    return null;
                }

                if (comparison == 0)
                {
                    symmetries.Add(unit);
                }
            }
        }

        return symmetries;
    }

    /// <summary>Compares the sequence's image, in which the element at the origin becomes 0, with the sequence.</summary>
    private int Compare(long[] sequence, int origin, long unit)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        for (int i = 0; i < _size; i++)
        {
            _image[i] = _group.Multiply(_group.Subtract(sequence[i], sequence[origin]), unit);
        }

        Array.Sort(_image);
        return _image.AsSpan().SequenceCompareTo(sequence);
    }
}
