using System.Numerics;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// The integer combinations of some vectors, kept in Hermite normal form after each one so that the entries stay
/// small, as in Kannan and Bachem (1979).
/// </summary>
internal sealed class IntegerLattice(int dimension)
{
    private const int StepsPerProduct = 8;

    // Row j, where there is one, has its first entry other than 0 in column j.
    private readonly BigInteger[]?[] _rows = new BigInteger[dimension][];

    public long Steps { get; private set; }

    public void Add(long[] generator)
    {
        BigInteger[] vector = Array.ConvertAll(generator, entry => (BigInteger)entry);
        for (int column = 0; column < dimension; column++)
        {
            while (!vector[column].IsZero && _rows[column] is { } row)
            {
                Subtract(vector, row, column);
                if (!vector[column].IsZero)
                {
                    (_rows[column], vector) = (vector, row);
                }
            }

            if (!vector[column].IsZero)
            {
                _rows[column] = vector;
                break;
            }
        }

        for (int first = dimension - 1; first >= 0; first--)
        {
            for (int column = first + 1; column < dimension && _rows[first] is { } vectorAbove; column++)
            {
                if (!vectorAbove[column].IsZero && _rows[column] is { } row)
                {
                    Subtract(vectorAbove, row, column);
                }
            }
        }

        Steps += dimension * dimension / 4;
    }

    /// <summary>
    /// Weights under which the lattice sums to 0 modulo some number and the target does not, or null if it lies in the
    /// lattice. The modulus is 0, for equations in the integers, whenever that is possible.
    /// </summary>
    public (BigInteger[] Weights, BigInteger Modulus)? Separate(long[] target)
    {
        BigInteger[] rest = Array.ConvertAll(target, entry => (BigInteger)entry);
        int firstIndivisible = -1;
        for (int column = 0; column < dimension; column++)
        {
            if (rest[column].IsZero)
            {
                continue;
            }

            if (_rows[column] is not { } row)
            {
                return (WeightsUpTo(column), 0);
            }

            if (!(rest[column] % row[column]).IsZero)
            {
                firstIndivisible = firstIndivisible < 0 ? column : firstIndivisible;
                MakeDivisible(rest, rest[column], row[column]);
            }

            Subtract(rest, row, column);
        }

        if (firstIndivisible < 0)
        {
            return null;
        }

        BigInteger[] weights = WeightsUpTo(firstIndivisible);
        BigInteger modulus = BigInteger.Abs(weights[firstIndivisible] * _rows[firstIndivisible]![firstIndivisible]);
        return (Array.ConvertAll(weights, weight => weight % modulus), modulus);
    }

    /// <summary>Weights that end at this column, and under which every earlier row sums to 0.</summary>
    private BigInteger[] WeightsUpTo(int last)
    {
        var weights = new BigInteger[dimension];
        weights[last] = 1;
        for (int first = last - 1; first >= 0; first--)
        {
            if (_rows[first] is { } row)
            {
                BigInteger sum = 0;
                for (int column = first + 1; column <= last; column++)
                {
                    sum += row[column].IsZero ? 0 : row[column] * weights[column];
                }

                sum *= MakeDivisible(weights, sum, row[first]);
                weights[first] = -sum / row[first];
                Steps += last - first;
            }
        }

        return weights;
    }

    /// <summary>Scales a vector by the least factor that makes the value a multiple of the divisor, and returns that.</summary>
    private BigInteger MakeDivisible(BigInteger[] vector, BigInteger value, BigInteger divisor)
    {
        BigInteger factor = BigInteger.Abs(divisor) / BigInteger.GreatestCommonDivisor(value, divisor);
        for (int column = 0; column < dimension && !factor.IsOne; column++)
        {
            vector[column] *= factor;
            Steps += StepsPerProduct;
        }

        return factor;
    }

    /// <summary>Leaves in the vector's first column its remainder by the row's.</summary>
    private void Subtract(BigInteger[] vector, BigInteger[] row, int first)
    {
        BigInteger quotient = vector[first] / row[first];
        for (int column = first; column < dimension && !quotient.IsZero; column++)
        {
            if (!row[column].IsZero)
            {
                vector[column] -= quotient * row[column];
                Steps += StepsPerProduct + (row[column].GetBitLength() / 8);
            }
        }
    }
}
