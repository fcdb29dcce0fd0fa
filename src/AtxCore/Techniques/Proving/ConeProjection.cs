using System.Numerics;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// The point nearest to a target in the cone of some vectors, by the non-negative least squares of Lawson and Hanson
/// (1974). Vectors may be added and the target moved at any time; an orthogonal basis of those in use is kept up.
/// </summary>
internal sealed class ConeProjection(int dimension)
{
    /// <summary>Rounding noise, relative to the size of the terms that are summed.</summary>
    private const double Noise = 1e-13;

    private readonly List<(double[] Unit, double Length)> _generators = [];

    // The generators in use are Q R, for orthonormal Q and upper triangular R, both kept by column.
    private readonly List<(int Generator, double Weight)> _used = [];
    private readonly List<double[]> _q = [];
    private readonly List<double[]> _r = [];
    private double[] _target = new double[dimension];

    /// <summary>The target less the nearest point so far. In the end, no generator has a positive product with it.</summary>
    public double[] Residual { get; private set; } = new double[dimension];

    public bool HasReachedTarget => Math.Sqrt(Dot(Residual, Residual)) <= Noise * 100 * (1 + _used.Sum(entry => entry.Weight));

    /// <summary>The generators that make up the nearest point, numbered as they were added.</summary>
    public IEnumerable<(int Generator, double Weight)> Combination =>
        _used.Select(entry => (entry.Generator, entry.Weight / _generators[entry.Generator].Length));

    /// <summary>The steps that one call of <see cref="Improve"/> costs.</summary>
    public long StepsPerImprovement => 50 + ((long)dimension * (_generators.Count + (8 * _used.Count)) / 8);

    /// <summary>Sums in one fixed order, so that the result is the same at every vector width.</summary>
    public static double Dot(double[] first, double[] second)
    {
        (double a, double b, double c, double d) = (0, 0, 0, 0);
        int i = 0;
        for (; i + 3 < first.Length; i += 4)
        {
            a += first[i] * second[i];
            b += first[i + 1] * second[i + 1];
            c += first[i + 2] * second[i + 2];
            d += first[i + 3] * second[i + 3];
        }

        for (; i < first.Length; i++)
        {
            a += first[i] * second[i];
        }

        return a + b + c + d;
    }

    /// <summary>Adds a generator and returns its number.</summary>
    public int Add(double[] generator)
    {
        _generators.Add(Normalize(generator));
        return _generators.Count - 1;
    }

    public void Aim(double[] target)
    {
        _target = Normalize(target).Unit;
        Settle();
    }

    /// <summary>Brings in the generator that helps most; false if none does.</summary>
    public bool Improve()
    {
        double distance = Dot(Residual, Residual);
        (int best, double bestGain) = (-1, Noise * 10 * Math.Sqrt(distance));
        for (int generator = HasReachedTarget ? _generators.Count : 0; generator < _generators.Count; generator++)
        {
            double gain = Dot(_generators[generator].Unit, Residual);
            (best, bestGain) = gain > bestGain ? (generator, gain) : (best, bestGain);
        }

        if (best < 0)
        {
            return false;
        }

        var column = new double[dimension];
        (double[] direction, column[_q.Count]) = Normalize(Orthogonalize(_generators[best].Unit, column));
        _q.Add(direction);
        _r.Add(column);
        _used.Add((best, 0));
        Settle();
        return _used.Exists(entry => entry.Generator == best);
    }

    private static (double[] Unit, double Length) Normalize(double[] vector)
    {
        double length = Math.Sqrt(Dot(vector, vector));
        return (length == 0 ? vector : Array.ConvertAll(vector, entry => entry / length), length);
    }

    private static void AddMultiple(double[] sum, double factor, double[] term)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= sum.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(sum, i) + (factor * new Vector<double>(term, i))).CopyTo(sum, i);
        }

        for (; i < sum.Length; i++)
        {
            sum[i] += factor * term[i];
        }
    }

    /// <summary>
    /// Takes the basis out of a vector, noting how much of each. The second pass removes the first one's rounding.
    /// </summary>
    private double[] Orthogonalize(double[] vector, double[] shares)
    {
        double[] rest = [.. vector];
        for (int pass = 0; pass < 2; pass++)
        {
            for (int i = 0; i < _q.Count; i++)
            {
                double share = Dot(_q[i], rest);
                shares[i] += share;
                AddMultiple(rest, -share, _q[i]);
            }
        }

        return rest;
    }

    /// <summary>Moves the weights toward their least-squares values, dropping each generator whose weight reaches 0.</summary>
    private void Settle()
    {
        while (true)
        {
            var ideal = new double[_used.Count];
            Residual = Orthogonalize(_target, ideal);
            for (int i = ideal.Length - 1; i >= 0; i--)
            {
                ideal[i] /= _r[i][i];
                for (int above = 0; above < i; above++)
                {
                    ideal[above] -= _r[i][above] * ideal[i];
                }
            }

            (int blocking, double reach) = (-1, 1);
            for (int i = 0; i < ideal.Length; i++)
            {
                double weight = _used[i].Weight;
                double limit = ideal[i] > 0 ? double.PositiveInfinity : weight > 0 ? weight / (weight - ideal[i]) : 0;
                (blocking, reach) = limit <= reach ? (i, limit) : (blocking, reach);
            }

            for (int i = 0; i < ideal.Length; i++)
            {
                _used[i] = (_used[i].Generator, _used[i].Weight + (reach * (ideal[i] - _used[i].Weight)));
            }

            if (blocking < 0)
            {
                return;
            }

            Drop(blocking);
        }
    }

    /// <summary>Removes a column and makes R triangular again by Givens rotations.</summary>
    private void Drop(int position)
    {
        _used.RemoveAt(position);
        _r.RemoveAt(position);
        for (int i = position; i < _r.Count; i++)
        {
            double length = Math.Sqrt((_r[i][i] * _r[i][i]) + (_r[i][i + 1] * _r[i][i + 1]));
            (double cosine, double sine) = (_r[i][i] / length, _r[i][i + 1] / length);
            for (int column = i; column < _r.Count; column++)
            {
                Rotate(ref _r[column][i], ref _r[column][i + 1], cosine, sine);
            }

            (double[] first, double[] second) = (_q[i], _q[i + 1]);
            for (int row = 0; row < dimension; row++)
            {
                Rotate(ref first[row], ref second[row], cosine, sine);
            }
        }

        _q.RemoveAt(_q.Count - 1);

        static void Rotate(ref double x, ref double y, double cosine, double sine) =>
            (x, y) = ((cosine * x) + (sine * y), (cosine * y) - (sine * x));
    }
}
