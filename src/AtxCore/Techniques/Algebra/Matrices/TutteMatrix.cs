using AtxCore.Graphs;

namespace AtxCore.Techniques.Algebra.Matrices;

/// <summary>
/// The matrix of Tutte (1947), or of Edmonds (1967) for a bipartite graph, with a random factor for each edge as in
/// Lovász (1979). Each matching of the right size adds its own monomial to the Pfaffian or determinant. The matrix is
/// kept as one block for each piece, made as small as that value allows.
/// </summary>
internal sealed class TutteMatrix
{
    private readonly Place[] _places;

    /// <summary>
    /// Draws the factors. A projected matrix needs to be <paramref name="bordered"/> for <see cref="PlaceOf"/>.
    /// </summary>
    public TutteMatrix(ReducedProblem problem, PointGrid grid, bool bordered, ref Rng rng, SolveContext context)
    {
        DenseGraph graph = problem.Graph;
        IsSkew = problem.IsSkew;
        Blocks = new Pencil[problem.Pieces.Length];
        _places = new Place[graph.EdgeCount];
        for (int block = 0; block < Blocks.Length; block++)
        {
            Piece piece = problem.Pieces[block];
            var terms = new Term[piece.Edges.Count];
            for (int i = 0; i < terms.Length; i++)
            {
                (int row, int column) = Piece.Ends(graph, piece.Edges[i]);
                int kind = graph.Color[piece.Edges[i]];
                int factor = grid.Field.RandomUnit(ref rng);
                terms[i] = new Term(problem.Position[row], problem.Position[column], grid.Degree(kind) > 0 ? kind : 0, factor);
            }

            int order = problem.OrderOf(piece);
            int[] rowPlace, columnPlace;
            if (problem.IsPerfect)
            {
                Blocks[block] = new SchurComplement(order, IsSkew, grid.Field).Of(terms, context, out rowPlace, out columnPlace);
            }
            else
            {
                Blocks[block] = new Projection(piece, order, IsSkew, grid.Field, ref rng, context).Of(terms, bordered);
                rowPlace = columnPlace = [.. Enumerable.Range(order, graph.VertexCount)];
            }

            for (int i = 0; i < terms.Length; i++)
            {
                _places[piece.Edges[i]] = new Place(block, rowPlace[terms[i].Row], columnPlace[terms[i].Column], terms[i].Kind);
            }
        }
    }

    public bool IsSkew { get; }

    public Pencil[] Blocks { get; }

    /// <summary>The place of an edge that is not a constant.</summary>
    public Place PlaceOf(int edge) => _places[edge];
}
