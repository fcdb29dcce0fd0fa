using System.Numerics;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Reductions;

/// <summary>
/// Makes weights small without changing which perfect matchings meet the target. Every perfect matching covers each
/// vertex once, so a potential can be taken off all edges of a vertex, and off the target. Linear time.
/// </summary>
internal static class WeightShrinking
{
    /// <summary>The smaller problem, and for each of its edges the index of the original.</summary>
    public static (ExactWeightProblem Problem, int[] Origin) Apply(DenseGraph original, WeightGoal goal, SolveContext context)
    {
        int[] origin = [.. Enumerable.Range(0, original.EdgeCount)
            .Where(edge => !original.IsLoop(edge) && goal.Weights[edge] <= goal.Target)];
        DenseGraph graph = original.Restrict(origin);

        // What all edges share goes first: a single vertex would take all of it and leave none for its neighbors.
        BigInteger shared = origin.Select(edge => goal.Weights[edge]).DefaultIfEmpty().Min();
        BigInteger[] weights = Array.ConvertAll(origin, edge => goal.Weights[edge] - shared);
        BigInteger target = goal.Target - (graph.VertexCount / 2 * shared);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            int[] edges = EdgesAt(vertex);
            BigInteger potential = edges.Select(edge => weights[edge]).DefaultIfEmpty().Min();
            Array.ForEach(edges, edge => weights[edge] -= potential);
            target -= potential;
        }

        BigInteger divisor = BigInteger.Max(1, weights.Aggregate(BigInteger.Zero, Gcd));
        BigInteger twiceHeaviest = Enumerable.Range(0, graph.VertexCount)
            .Select(vertex => EdgesAt(vertex).Select(edge => weights[edge]).DefaultIfEmpty().Max())
            .Aggregate(BigInteger.Zero, BigInteger.Add);
        BigInteger heaviest = twiceHeaviest / divisor / 2;

        // One unattainable target is as good as another, and with all weights at 0 the cheapest to refute is 1.
        if (target < 0 || target > heaviest * divisor || target % divisor != 0)
        {
            return (new ExactWeightProblem(graph, new BigInteger[weights.Length], Target: 1, Reach: 1), origin);
        }

        target /= divisor;
        BigInteger reach = ExactWeightProblem.ReachOf(target, 0, heaviest);
        return (new ExactWeightProblem(graph, Array.ConvertAll(weights, Divide), target, reach), origin);

        int[] EdgesAt(int vertex)
        {
            context.Checkpoint();
            return Array.ConvertAll(graph.Adjacency[vertex].ToArray(), arc => arc.Edge);
        }

        BigInteger Gcd(BigInteger x, BigInteger y)
        {
            context.Checkpoint();
            return BigInteger.GreatestCommonDivisor(x, y);
        }

        BigInteger Divide(BigInteger weight)
        {
            context.Checkpoint();
            return weight / divisor;
        }
    }
}
