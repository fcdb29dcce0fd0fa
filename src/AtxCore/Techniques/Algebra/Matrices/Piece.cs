using AtxCore.Graphs;

namespace AtxCore.Techniques.Algebra.Matrices;

/// <summary>
/// A part of a graph that gets a matrix of its own. In a bipartite graph its rows are one side and its columns the
/// other; in a general graph every vertex is both.
/// </summary>
internal sealed class Piece
{
    public List<int> Edges { get; } = [];

    public int RowCount { get; private set; }

    public int ColumnCount { get; private set; }

    /// <summary>The connected components, or else the whole graph, with each vertex's place in its piece.</summary>
    public static Piece[] Split(DenseGraph graph, bool byComponent, out int[] position)
    {
        int count = 1;
        int[] pieceOf = byComponent ? graph.FindComponents(out count) : new int[graph.VertexCount];
        Piece[] pieces = [.. Enumerable.Range(0, count).Select(_ => new Piece())];
        position = new int[graph.VertexCount];
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            Piece piece = pieces[pieceOf[vertex]];
            position[vertex] = graph.Sides?[vertex] == true ? piece.ColumnCount++ : piece.RowCount++;
            piece.ColumnCount += graph.Sides is null ? 1 : 0;
        }

        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            pieces[pieceOf[graph.Source[edge]]].Edges.Add(edge);
        }

        return pieces;
    }

    /// <summary>The ends of an edge: first the one that is its row, then its column.</summary>
    public static (int Row, int Column) Ends(DenseGraph graph, int edge) => graph.Sides?[graph.Source[edge]] == true
        ? (graph.Target[edge], graph.Source[edge])
        : (graph.Source[edge], graph.Target[edge]);
}
