using AtxCore.Certificates;
using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>
/// A problem with its vertices, edges and colors numbered at random, and the ends of each edge in random order. Whatever solves
/// it sees nothing of the input's order, so two solutions that a symmetry of the problem exchanges are equally likely.
/// </summary>
internal sealed class Relabeling
{
    private readonly int[] _edgeOrigin;
    private readonly int[] _vertexOf;
    private readonly int[] _colorOf;

    public Relabeling(Problem problem, ref Rng rng)
    {
        DenseGraph graph = problem.Graph;
        _edgeOrigin = Shuffled(graph.EdgeCount, ref rng);
        (_vertexOf, _colorOf) = (Shuffled(graph.VertexCount, ref rng), Shuffled(problem.ColorCount, ref rng));
        DenseGraph relabeled = graph.Derive(_edgeOrigin, _colorOf, renumbers: false);
        for (int edge = 0; edge < relabeled.EdgeCount; edge++)
        {
            (int source, int target) = (_vertexOf[relabeled.Source[edge]], _vertexOf[relabeled.Target[edge]]);
            (relabeled.Source[edge], relabeled.Target[edge]) = (Math.Min(source, target), Math.Max(source, target));
        }

        Problem = new Problem(relabeled, Permute(problem.Lower, _colorOf), Permute(problem.Upper, _colorOf), problem.Size);
    }

    public Problem Problem { get; }

    /// <summary>The outcome in the original's numbers. Of its proofs, only the prices of a bound come along.</summary>
    public Outcome Lift(Outcome outcome) => new(outcome.Status, outcome.Technique)
    {
        Edges = Array.ConvertAll(outcome.Edges, edge => _edgeOrigin[edge]),
        ErrorBound = outcome.ErrorBound,
        Bound = outcome.Bound is { } bound
            ? bound with { Proof = bound.Proof is PriceCertificate prices ? Lift(prices) : null }
            : null,
    };

    private static int[] Shuffled(int count, ref Rng rng)
    {
        int[] numbers = [.. Enumerable.Range(0, count)];
        rng.Shuffle<int>(numbers);
        return numbers;
    }

    private static int[] Permute(int[] bounds, int[] colorOf)
    {
        var moved = new int[bounds.Length];
        for (int color = 0; color < bounds.Length; color++)
        {
            moved[colorOf[color]] = bounds[color];
        }

        return moved;
    }

    private PriceCertificate Lift(PriceCertificate proof)
    {
        BoundStep step = proof.Prices;
        return new PriceCertificate(proof.Scale, new BoundStep(
            Array.ConvertAll(_colorOf, color => step.ColorPrices[color]),
            step.SizePrice,
            Array.ConvertAll(_vertexOf, vertex => step.Potentials[vertex]),
            step.OddSets,
            step.InnermostSets.Length == 0 ? [] : Array.ConvertAll(_vertexOf, vertex => step.InnermostSets[vertex])));
    }
}
