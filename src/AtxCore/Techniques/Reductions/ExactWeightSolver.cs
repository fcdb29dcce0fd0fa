using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Reductions;

/// <summary>
/// Exact-weight perfect matching with one-sided error, in time linear in the weights: the problem that the paper hands
/// to the algorithm of Lassota, Łukasiewicz and Polak (2022). A coefficient of the Pfaffian at random values decides,
/// and the edge-fixing self-reduction builds the matching. O(N n^3) steps for a reach of N.
/// </summary>
/// <remarks>
/// The question is asked modulo growing primes N. A no modulo any N is a no, and a matching may have the exact weight
/// early on; it must once N exceeds the reach.
/// </remarks>
internal static class ExactWeightSolver
{
    private const int LeastPrime = 1 << 30;

    /// <summary>Unknown only where the reach is not below the most points that may be used.</summary>
    public static Outcome Decide(ExactWeightProblem problem, int mostPoints, Technique technique, SolveContext context)
    {
        List<int> ladder = [];
        for (int points = (int)BigInteger.Min(problem.Reach + 1, mostPoints); points > 0; points = points < 32 ? 0 : points / 4)
        {
            ladder.Insert(0, points);
        }

        // The coefficient has degree n / 2 in the values, which bounds its share of zeros (Schwartz and Zippel).
        var repetition = Repetition.For(((problem.Graph.VertexCount / 2) + 1.0) / LeastPrime, ladder.Count, context);
        Rng rng = context.CreateRng(nameof(ExactWeightSolver));
        foreach (int leastPoints in ladder)
        {
            if (FindCongruent(problem, leastPoints, repetition.Trials, ref rng, context) is not { } matching)
            {
                return Outcome.ProbablyInfeasible(technique, repetition.ErrorBound);
            }

            if (problem.WeightOf(matching) == problem.Target)
            {
                return Outcome.Found(technique, matching);
            }
        }

        return Outcome.Unknown(technique);
    }

    /// <summary>
    /// A perfect matching whose weight is the target modulo the number of points, or null if the trials see none.
    /// </summary>
    private static int[]? FindCongruent(
        ExactWeightProblem problem, int leastPoints, int trials, ref Rng rng, SolveContext context)
    {
        (int points, PrimeField field) = Enumerable.Range(leastPoints, LeastPrime)
            .Where(points => points == 1 || TutteSamples.IsPrime(points))
            .SelectMany(points => TutteSamples.Fields(points).Take(1).Select(field => (points, field)))
            .First(choice => choice.field.Prime > LeastPrime);
        int[] weights = Array.ConvertAll(problem.Weights, Residue);
        var values = new int[weights.Length];

        // Once a matching is known to exist, a singular point costs another trial but cannot change the answer.
        for (bool exists = false; exists || trials > 0; trials--)
        {
            for (int edge = 0; edge < values.Length; edge++)
            {
                values[edge] = field.RandomUnit(ref rng);
            }

            var samples = new TutteSamples(problem.Graph, values, weights, Residue(problem.Target), points, field, context);
            if (samples.Coefficient != 0)
            {
                exists = true;
                if (FixEdges(problem.Graph, samples, context) is { } matching)
                {
                    return matching;
                }
            }
        }

        return null;

        int Residue(BigInteger weight)
        {
            context.Checkpoint();
            return ((int)(weight % points) + points) % points;
        }
    }

    /// <summary>The shares of a vertex's edges sum to the coefficient, so one of them keeps it from vanishing.</summary>
    private static int[]? FixEdges(DenseGraph graph, TutteSamples samples, SolveContext context)
    {
        var covered = new bool[graph.VertexCount];
        List<int> matching = [];
        for (int vertex = 0; vertex < covered.Length; vertex++)
        {
            if (covered[vertex])
            {
                continue;
            }

            if (!samples.IsRegular)
            {
                return null;
            }

            Arc arc = graph.Adjacency[vertex].ToArray().First(arc =>
            {
                context.Checkpoint();
                return !covered[arc.To] && samples.Share(arc.Edge) != 0;
            });
            samples.Fix(arc.Edge);
            matching.Add(arc.Edge);
            covered[vertex] = covered[arc.To] = true;
        }

        return [.. matching];
    }
}
