using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Reductions;

/// <summary>
/// Exact red matching by Mulmuley, Vazirani and Vazirani (1987). Give each of the m edges a random weight w up to 2m
/// and the entry 2^w y^red. By the isolation lemma, the lightest matching with T red edges is unique at least half of
/// the time. Its weight W is then the lowest set bit of the Pfaffian's coefficient of y^T, and its edges are those
/// whose share of that coefficient has the same lowest bit.
/// </summary>
/// <remarks>
/// These integers have about n m bits. They are computed exactly, from their residues modulo word-sized primes, in
/// O(n m N n^3) steps for a reach of N.
/// </remarks>
internal sealed class MulmuleyVaziraniVazirani(AlternatingPaths paths, int target, int reach, SolveContext context)
{
    private readonly DenseGraph _graph = paths.Graph;
    private readonly int[] _weights = new int[paths.Graph.EdgeCount];
    private Rng _rng = context.CreateRng(nameof(MulmuleyVaziraniVazirani));

    /// <summary>The most points that the limits allow, given that each is needed for every prime.</summary>
    public static int MostPoints(int junctions, long pathCount)
    {
        double primes = Math.Ceiling(Bits(junctions, pathCount) / 30);
        return TutteSamples.MostPoints(junctions, pathCount, TutteSamples.StepLimit / 10 / primes);
    }

    /// <summary>A solution's edges are those of the red-black graph.</summary>
    public Outcome Decide()
    {
        var repetition = Repetition.For(miss: 0.5, tests: 1, context);

        // A coefficient other than 0 proves that there is a solution, so from then on only isolating one ends the trials.
        bool exists = false;
        for (int trial = 0; exists || trial < repetition.Trials; trial++)
        {
            for (int edge = 0; edge < _weights.Length; edge++)
            {
                _weights[edge] = _rng.Next((2 * _weights.Length) + 1);
            }

            BigInteger coefficient = Lift(1, samples => [samples.Coefficient])[0];
            exists |= !coefficient.IsZero;
            if (!coefficient.IsZero && Lightest(BigInteger.TrailingZeroCount(coefficient)) is var edges && IsSolution(edges))
            {
                return Outcome.Found(Technique.RedBlack, paths.Expand(edges));
            }
        }

        return Outcome.ProbablyInfeasible(Technique.RedBlack, repetition.ErrorBound);
    }

    /// <summary>
    /// At most m^(n/2) matchings give terms of at most 2^(2m n/2). One bit is for the sign and one for rounding.
    /// </summary>
    private static double Bits(int vertices, long edges) => (vertices / 2 * ((2 * edges) + Math.Log2(edges + 1))) + 3;

    private int[] Lightest(BigInteger weight)
    {
        IEnumerable<int> edges = Enumerable.Range(0, _graph.EdgeCount);
        BigInteger[] shares = Lift(
            _graph.EdgeCount, samples => samples.IsRegular ? [.. edges.Select(edge => Share(samples, edge))] : null);
        return [.. edges.Where(edge => !shares[edge].IsZero && BigInteger.TrailingZeroCount(shares[edge]) == weight)];
    }

    private int Share(TutteSamples samples, int edge)
    {
        context.Checkpoint();
        return samples.Share(edge);
    }

    private bool IsSolution(int[] edges) =>
        2 * edges.Length == _graph.VertexCount
        && edges.SelectMany(edge => new[] { _graph.Source[edge], _graph.Target[edge] }).Distinct().Count() == _graph.VertexCount
        && edges.Sum(edge => paths.RedEdges[edge]) == target;

    /// <summary>
    /// So many integers from their residues, by the Chinese remainder theorem. The reader may pass over a prime.
    /// </summary>
    private BigInteger[] Lift(int count, Func<TutteSamples, int[]?> read)
    {
        var numbers = new BigInteger[count];
        BigInteger modulus = 1;
        foreach (PrimeField field in TutteSamples.Fields(reach + 1))
        {
            // The Pfaffian may vanish at y = 1 modulo every prime, so y runs over a random multiple of the roots of unity.
            int shift = field.RandomUnit(ref _rng);
            int[] values = [.. _weights.Zip(
                paths.RedEdges, (weight, red) => field.Multiply(field.Power(2, weight), field.Power(shift, red)))];
            if (read(new TutteSamples(_graph, values, paths.RedEdges, target, reach + 1, field, context)) is not { } residues)
            {
                continue;
            }

            int unshift = field.Invert(field.Power(shift, target));
            int reciprocal = field.Invert((int)(modulus % field.Prime));
            for (int i = 0; i < count; i++)
            {
                context.Checkpoint();
                int lack = field.Subtract(field.Multiply(residues[i], unshift), (int)(numbers[i] % field.Prime));
                numbers[i] += modulus * field.Multiply(lack, reciprocal);
            }

            modulus *= field.Prime;
            if (modulus.GetBitLength() > Bits(_graph.VertexCount, _graph.EdgeCount))
            {
                return Array.ConvertAll(numbers, number => 2 * number > modulus ? number - modulus : number);
            }
        }

        throw new AtxException(
            ErrorId.LimitExceeded,
            $"Too few primes below 2^31 have roots of unity of order {reach + 1}. Solve the instance with -Algorithm Auto.");
    }
}
