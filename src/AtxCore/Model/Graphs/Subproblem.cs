using AtxCore.Certificates;

namespace AtxCore.Graphs;

/// <summary>
/// A problem derived from another, with the way back. It has some of its parent's edges with their costs, on the same
/// vertices or only those that the edges touch, and in the same colors or merged ones.
/// </summary>
internal sealed class Subproblem
{
    private Subproblem(Problem problem, int[] edgeOrigin) => (Problem, EdgeOrigin) = (problem, edgeOrigin);

    public Problem Problem { get; }

    /// <summary>For each edge here, its index in the parent. The edges keep the order in which they were given.</summary>
    public int[] EdgeOrigin { get; }

    /// <summary>For each of the parent's colors, its number here, or -1 if it is left out; null if all keep theirs.</summary>
    public int[]? ColorOf { get; private init; }

    /// <summary>A problem as a part of itself.</summary>
    public static Subproblem Whole(Problem problem) => new(problem, problem.Graph.Edges);

    /// <summary>Keeps the given edges and the vertices that they touch.</summary>
    public static Subproblem Of(
        DenseGraph parent, int[] edges, int[] lower, int[] upper, int size, bool[]? knownCovered = null, int[]? colorOf = null)
    {
        DenseGraph graph = parent.Derive(edges, colorOf, renumbers: true);
        bool[]? covered = knownCovered is null ? null : graph.PerVertex<bool>();
        for (int edge = 0; covered is not null && edge < edges.Length; edge++)
        {
            covered[graph.Source[edge]] = knownCovered![parent.Source[edges[edge]]];
            covered[graph.Target[edge]] = knownCovered[parent.Target[edges[edge]]];
        }

        return new Subproblem(new Problem(graph, lower, upper, size) { KnownCovered = covered }, edges) { ColorOf = colorOf };
    }

    /// <summary>Keeps the given edges, which must ascend, and every vertex, so that numbers on vertices carry over.</summary>
    public static Subproblem OnAllVertices(Problem parent, int[] edges, int[] lower, int[] upper, int[]? colorOf = null)
    {
        DenseGraph graph = colorOf is null ? parent.Graph.Restrict(edges) : parent.Graph.Derive(edges, colorOf, renumbers: false);
        return new Subproblem(new Problem(graph, lower, upper, parent.Size) { KnownCovered = parent.KnownCovered }, edges)
        {
            ColorOf = colorOf,
        };
    }

    /// <summary>Leaves out the edges whose color may not be used at all, and the vertices that only those touch.</summary>
    public static Subproblem OfAllowedColors(Problem problem)
    {
        (DenseGraph graph, int[] upper) = (problem.Graph, problem.ImpliedUpper);
        return upper.Contains(0)
            ? Of(graph, problem.AllowedEdges(), problem.Lower, upper, problem.Size, problem.KnownCovered)
            : OnAllVertices(problem, graph.Edges, problem.Lower, upper);
    }

    /// <summary>A part of this one, as a part of the parent.</summary>
    public Subproblem Then(Subproblem part) => new(part.Problem, Lift(part.EdgeOrigin))
    {
        ColorOf = ColorOf is null || part.ColorOf is null
            ? ColorOf ?? part.ColorOf
            : Array.ConvertAll(ColorOf, color => color < 0 ? color : part.ColorOf[color]),
    };

    /// <summary>The same edges, numbered as in the parent.</summary>
    public int[] Lift(int[] edges) => Problem.Graph.Workspace.Pick(EdgeOrigin, edges);

    /// <summary>
    /// The same proof in the parent's colors, each of which gets the price of the one that it was merged into. It holds of the
    /// parent if every vertex was kept, merged bounds were added, and each edge left out is banned or has a parallel one here.
    /// </summary>
    public ChainCertificate Lift(ChainCertificate proof) => ColorOf is null
        ? proof
        : new ChainCertificate(Array.ConvertAll(
            proof.Steps, step => step.WithPrices(Array.ConvertAll(ColorOf, color => color < 0 ? 0 : step.ColorPrices[color]))));

    /// <summary>
    /// The same proof on all of the parent's vertices. Where the part must be covered and the whole need not be, its potentials
    /// may be negative, so they are all raised, and the price of an edge with them.
    /// </summary>
    public PriceCertificate Lift(PriceCertificate proof, DenseGraph whole)
    {
        (DenseGraph graph, BoundStep step) = (Problem.Graph, proof.Prices);
        if (graph == whole)
        {
            return proof;
        }

        long raise = Problem.IsPerfect ? -Math.Min(0, step.Potentials.DefaultIfEmpty().Min()) : 0;
        var potentials = new long[whole.VertexCount];
        var innermost = new int[step.OddSets.Length > 0 ? whole.VertexCount : 0];
        Array.Fill(innermost, -1);
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            Copy(graph.Source[edge], whole.Source[EdgeOrigin[edge]]);
            Copy(graph.Target[edge], whole.Target[EdgeOrigin[edge]]);
        }

        return new PriceCertificate(
            proof.Scale, new BoundStep(step.ColorPrices, step.SizePrice + (2 * raise), potentials, step.OddSets, innermost));

        void Copy(int vertex, int origin)
        {
            potentials[origin] = step.Potentials[vertex] + raise;
            if (innermost.Length > 0)
            {
                innermost[origin] = step.InnermostSets[vertex];
            }
        }
    }

    /// <summary>The same edges, numbered as here; null if one was left out. The edges here must ascend in the parent.</summary>
    public int[]? Project(int[] edges)
    {
        int[] found = Array.ConvertAll(edges, edge => Array.BinarySearch(EdgeOrigin, edge));
        return Array.TrueForAll(found, place => place >= 0) ? found : null;
    }
}
