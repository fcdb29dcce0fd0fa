using AtxCore.Graphs;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Reductions;

/// <summary>
/// The Tutte matrix with the entry x_e y^(w_e) for each edge e, at all N-th roots of unity y. Its Pfaffian has one term
/// for each perfect matching (Tutte, 1947), and averaging over the roots keeps those whose weight is the target modulo
/// N. The inverses tell which edges occur in those terms (Rabin and Vazirani, 1989). O(N n^3) steps, O(N n^2) memory.
/// </summary>
internal sealed class TutteSamples
{
    /// <summary>The most field operations that a route may need for one trial.</summary>
    public const double StepLimit = 2e10;

    private const double CellLimit = 1e8;
    private const double PointLimit = 4e6;

    private readonly DenseGraph _graph;
    private readonly PrimeField _field;
    private readonly SkewMatrices _inverses;
    private readonly int[] _values;

    // For each edge, the factor by which its entry turns from one point to the next.
    private readonly int[] _turns;

    // For each point y, Pf(y) / (N y^target).
    private readonly int[] _terms;

    /// <summary>Evaluates and inverts the matrix. N must divide p - 1; loops are ignored.</summary>
    public TutteSamples(
        DenseGraph graph, int[] values, int[] weights, int target, int points, PrimeField field, SolveContext context)
    {
        (_graph, _field, _values) = (graph, field, values);
        int root = field.RootOfUnity(points);
        _turns = Array.ConvertAll(weights, weight => field.Power(root, weight));
        _terms = new int[points];
        _inverses = new SkewMatrices(points, graph.VertexCount, field, context);

        int[] entries = [.. values];
        int backward = field.Invert(field.Power(root, target));
        for (int point = 0, scale = field.Invert(points); point < points; point++, scale = field.Multiply(scale, backward))
        {
            context.Checkpoint();
            for (int edge = 0; edge < entries.Length; edge++)
            {
                if (!graph.IsLoop(edge))
                {
                    (int u, int v) = (graph.Source[edge], graph.Target[edge]);
                    _inverses[point, u, v] = field.Add(_inverses[point, u, v], entries[edge]);
                    entries[edge] = field.Multiply(entries[edge], _turns[edge]);
                }
            }

            _terms[point] = field.Multiply(scale, _inverses.Invert(point));
        }
    }

    /// <summary>The signed sum, over the wanted matchings that hold all fixed edges, of the product of their values.</summary>
    public int Coefficient => _terms.Aggregate(0, _field.Add);

    /// <summary>Whether the matrix is invertible at every point, which <see cref="Share"/> and <see cref="Fix"/> need.</summary>
    public bool IsRegular => !_terms.Contains(0);

    /// <summary>The most points that the limits on memory and on steps allow for a graph of this size.</summary>
    public static int MostPoints(double vertices, double edges, double steps)
    {
        // Each vertex also costs half an inversion in the field.
        double stepsPerPoint = (vertices * vertices * vertices / 4) + (50 * vertices) + edges + 1;
        return (int)Math.Min(PointLimit, Math.Min(CellLimit / ((vertices * vertices / 2) + 1), steps / stepsPerPoint));
    }

    /// <summary>The fields of primes below 2^31 that have roots of unity of this order, largest first.</summary>
    public static IEnumerable<PrimeField> Fields(int points)
    {
        for (int cofactor = (int.MaxValue - 1) / points; cofactor > 0; cofactor--)
        {
            if (IsPrime((cofactor * points) + 1))
            {
                yield return new PrimeField((cofactor * points) + 1);
            }
        }
    }

    public static bool IsPrime(int number)
    {
        for (int divisor = 2; (long)divisor * divisor <= number; divisor += divisor == 2 ? 1 : 2)
        {
            if (number % divisor == 0)
            {
                return false;
            }
        }

        return number > 1;
    }

    /// <summary>
    /// The part of <see cref="Coefficient"/> that comes from the matchings with this edge, whose ends are free.
    /// </summary>
    public int Share(int edge) => TermsWith(edge).Aggregate(0, _field.Add);

    /// <summary>Keeps only the matchings with this edge. The samples may cease to be regular.</summary>
    public void Fix(int edge)
    {
        TermsWith(edge).ToArray().CopyTo(_terms, 0);
        for (int point = 0; point < _terms.Length && _terms[point] != 0; point++)
        {
            _inverses.Pivot(point, _graph.Source[edge], _graph.Target[edge]);
        }
    }

    // The derivative of the Pfaffian by the entry (u, v) is the Pfaffian times the inverse's entry (v, u).
    private IEnumerable<int> TermsWith(int edge)
    {
        for (int point = 0, entry = _values[edge]; point < _terms.Length; point++, entry = _field.Multiply(entry, _turns[edge]))
        {
            int inverseEntry = _inverses[point, _graph.Target[edge], _graph.Source[edge]];
            yield return _field.Multiply(_field.Multiply(_terms[point], entry), inverseEntry);
        }
    }
}
