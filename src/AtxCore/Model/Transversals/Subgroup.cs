using System.Numerics;

namespace AtxCore.Transversals;

/// <summary>
/// The subgroup that some elements generate, by a basis in Hermite's normal form: for each coordinate, a member whose
/// earlier coordinates are 0 and whose own, the pivot, is least. In a cyclic group that is a greatest common divisor.
/// </summary>
internal sealed class Subgroup<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly AbelianGroup<T> _group;
    private readonly SolveContext? _context;
    private readonly (T Pivot, T Member)[] _basis;

    /// <summary>Starts as the subgroup of 0 alone.</summary>
    public Subgroup(AbelianGroup<T> group, SolveContext? context)
    {
        (_group, _context, Index) = (group, context, group.Order);
        _basis = new (T, T)[group.Product?.Rank ?? 0];
        for (int place = 0; place < _basis.Length; place++)
        {
            _basis[place] = (group.Product!.Modulus(place), T.Zero);
        }
    }

    /// <summary>The number of cosets. In a cyclic group, the subgroup is the multiples of this.</summary>
    public T Index { get; private set; }

    /// <summary>The number of members.</summary>
    public T Order => _group.Order / Index;

    /// <summary>The number of an element's coset, below <see cref="Index"/>. The subgroup's own is 0.</summary>
    public T CosetOf(T element)
    {
        if (Index == T.One || _group.Product is not { } product)
        {
            return Index == T.One ? T.Zero : element % Index;
        }

        T number = T.Zero;
        for (int place = 0; place < _basis.Length; place++)
        {
            (T times, T rest) = T.DivRem(product.Coordinate(element, place), _basis[place].Pivot);
            element = T.IsZero(times) ? element : product.Subtract(element, product.Multiply(_basis[place].Member, times));
            number = (number * _basis[place].Pivot) + rest;
        }

        return number;
    }

    /// <summary>Grows until it holds the element.</summary>
    public void Include(T element)
    {
        if (T.IsZero(CosetOf(element)))
        {
            return;
        }

        if (_group.Product is not { } product)
        {
            Index = NumberTheory.Gcd(element, Index, _context);
            return;
        }

        Index = T.One;
        for (int place = 0; place < _basis.Length; place++)
        {
            // Euclid's algorithm on one coordinate. It leaves that coordinate of the element 0.
            (T pivot, T member) = _basis[place];
            for (T lead = product.Coordinate(element, place); !T.IsZero(lead);)
            {
                _context?.Checkpoint();
                (T times, T rest) = T.DivRem(pivot, lead);
                (pivot, lead) = (lead, rest);
                (member, element) = (element, product.Subtract(member, product.Multiply(element, times)));
            }

            _basis[place] = (pivot, member);
            Index *= pivot;
        }
    }
}
