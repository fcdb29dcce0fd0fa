using System.Runtime.CompilerServices;
using AtxCore.Certificates;

namespace AtxCore.Checking;

/// <summary>
/// The checker's record of what the steps of a certificate have shown of every solution. The provers keep a record of
/// their own, and share no code with this one.
/// </summary>
/// <remarks>Totals have 128 bits. Sums on one edge fit 64, since no term passes 2^60.</remarks>
internal sealed class Ledger
{
    private readonly int[] _source;
    private readonly int[] _target;
    private readonly int[] _color;
    private readonly int[] _lower;
    private readonly int[] _upper;
    private readonly bool _isPerfect;
    private bool[]? _isCovered;
    private bool[]? _isRuledOut;

    /// <summary>What holds before any step, of matchings with so many edges and with counts within these bounds.</summary>
    public Ledger(int vertexCount, int[] source, int[] target, int[] color, int[] lower, int[] upper, int size)
    {
        (VertexCount, _source, _target, _color) = (vertexCount, source, target, color);
        (_lower, _upper, Size, _isPerfect) = ([.. lower], [.. upper], size, 2L * size == vertexCount);
        FixCountsThatFillTheSize();
    }

    public int VertexCount { get; }

    public int ColorCount => _lower.Length;

    public int EdgeCount => _source.Length;

    public int Size { get; }

    /// <summary>Whether every solution covers the vertex.</summary>
    public bool IsCovered(int vertex) => _isPerfect || (_isCovered is not null && _isCovered[vertex]);

    /// <summary>Whether a solution may hold the edge.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsUsable(int edge) =>
        _source[edge] != _target[edge] && _upper[_color[edge]] > 0 && (_isRuledOut is null || !_isRuledOut[edge]);

    /// <summary>By how much an edge is paid more than it is worth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Overpayment(CertificateStep step, OddSetForest? sets, int edge)
    {
        (int source, int target) = (_source[edge], _target[edge]);
        long worth = step.SizePrice + step.ColorPrices[_color[edge]];
        long byEnds = step.Potentials[source] + step.Potentials[target];
        return byEnds - worth + (sets is null || sets.IsEmpty ? 0 : sets.SharedPrice(source, target));
    }

    /// <summary>What all vertices and odd sets pay together.</summary>
    public static Int128 Payment(CertificateStep step, OddSetForest? sets)
    {
        // Seven potentials fit a long, so only one addition in seven has to be wide.
        Int128 payment = sets?.Capacity ?? 0;
        for (ReadOnlySpan<long> rest = step.Potentials; !rest.IsEmpty; rest = rest[Math.Min(7, rest.Length)..])
        {
            long part = 0;
            foreach (long potential in rest[..Math.Min(7, rest.Length)])
            {
                part += potential;
            }

            payment += part;
        }

        return payment;
    }

    /// <summary>The least and the most that a solution is worth, going by its counts.</summary>
    public (Int128 Least, Int128 Most) Worth(CertificateStep step)
    {
        (Int128 least, Int128 most) = (0, 0);
        for (int color = 0; color < ColorCount; color++)
        {
            Int128 price = step.ColorPrices[color];
            (Int128 atLower, Int128 atUpper) = (price * _lower[color], price * _upper[color]);
            (least, most) = price > 0 ? (least + atLower, most + atUpper) : (least + atUpper, most + atLower);
        }

        Int128 bySize = (Int128)step.SizePrice * Size;
        return (least + bySize, most + bySize);
    }

    /// <summary>Enters what follows from a valid bound: no part of a solution wastes more than the gap.</summary>
    public void Restrict(BoundStep step, OddSetForest sets, Int128 gap)
    {
        long spare = long.CreateSaturating(gap);
        _isRuledOut ??= new bool[EdgeCount];
        for (int edge = 0; edge < _isRuledOut.Length; edge++)
        {
            _isRuledOut[edge] = !IsUsable(edge) || Overpayment(step, sets, edge) > spare;
        }

        _isCovered ??= new bool[VertexCount];
        for (int vertex = 0; vertex < _isCovered.Length; vertex++)
        {
            _isCovered[vertex] |= step.Potentials[vertex] > spare;
        }

        for (int color = 0; color < ColorCount; color++)
        {
            long price = step.ColorPrices[color];
            if (price != 0 && gap / Math.Abs(price) is var room && room < (long)_upper[color] - _lower[color])
            {
                (_lower[color], _upper[color]) = price > 0
                    ? (_lower[color], _lower[color] + (int)room)
                    : (_upper[color] - (int)room, _upper[color]);
            }
        }

        FixCountsThatFillTheSize();
    }

    private void FixCountsThatFillTheSize()
    {
        (long least, long most) = (0, 0);
        for (int color = 0; color < ColorCount; color++)
        {
            (least, most) = (least + _lower[color], most + _upper[color]);
        }

        if (least == Size && most >= Size)
        {
            _lower.CopyTo(_upper, 0);
        }
        else if (most == Size && least <= Size)
        {
            _upper.CopyTo(_lower, 0);
        }
    }
}
