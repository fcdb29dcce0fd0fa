namespace AtxCore.Techniques.Algebra.Matrices;

/// <summary>
/// Replaces the paper's dummy vertices. For a random R with 2q rows, the Pfaffian of R A R^T is the sum, over all sets S
/// of 2q vertices, of det R_S times the Pfaffian of A_S (Ishikawa and Wakayama, 1995), so it sees every matching of q
/// edges. A bipartite graph takes one R of q rows for each side, by the Cauchy-Binet formula.
/// </summary>
/// <remarks>R starts with an identity block, which makes no minor vanish for good and is cheap to multiply by.</remarks>
internal sealed class Projection
{
    private readonly int _order;
    private readonly bool _skew;
    private readonly PrimeField _field;
    private readonly SolveContext _context;
    private readonly int[][] _rowImages;
    private readonly int[][] _columnImages;

    public Projection(Piece piece, int order, bool skew, PrimeField field, ref Rng rng, SolveContext context)
    {
        (_order, _skew, _field, _context) = (order, skew, field, context);
        _rowImages = DrawImages(piece.RowCount, ref rng);
        _columnImages = skew ? _rowImages : DrawImages(piece.ColumnCount, ref rng);
    }

    /// <summary>The projected matrix. Its border is R itself, with a line for each vertex.</summary>
    public Pencil Of(Term[] terms, bool bordered)
    {
        IGrouping<int, Term>[] kinds = [.. terms.GroupBy(term => term.Kind)];
        int entries = _skew ? _order * (_order - 1) / 2 : _order * _order, count = kinds.Length * entries;
        int borderLines = bordered ? _rowImages.Length + (_skew ? 0 : _columnImages.Length) : 0;
        Term[] projected = Pages.Blank<Term>(count + (borderLines * _order));
        Workers.Each(kinds.Length, count, _context, i => List(kinds[i], projected.AsSpan(i * entries, entries)));
        for (int i = 0; bordered && i < _order; i++)
        {
            for (int vertex = 0; vertex < _rowImages.Length; vertex++)
            {
                Keep(i, _order + vertex, _rowImages[vertex][i]);
            }

            for (int vertex = 0; !_skew && vertex < _columnImages.Length; vertex++)
            {
                Keep(_order + vertex, i, _columnImages[vertex][i]);
            }
        }

        int extent = _order + (bordered ? Math.Max(_rowImages.Length, _columnImages.Length) : 0);
        return new Pencil(_order, extent, projected.AsMemory(0, count));

        void Keep(int row, int column, int factor)
        {
            projected[count] = new Term(row, column, Kind: 0, factor);
            count += factor != 0 ? 1 : 0;
        }
    }

    private int[][] DrawImages(int count, ref Rng rng)
    {
        var images = new int[count][];
        for (int vertex = 0; vertex < count; vertex++)
        {
            _context.Checkpoint();
            images[vertex] = new int[_order];
            if (vertex < _order)
            {
                images[vertex][vertex] = 1;
                continue;
            }

            foreach (ref int entry in images[vertex].AsSpan())
            {
                entry = _field.RandomUnit(ref rng);
            }
        }

        return images;
    }

    /// <summary>Lists the entries of one kind's projected matrix.</summary>
    private void List(IGrouping<int, Term> kind, Span<Term> entries)
    {
        int[][] product = Project(kind);
        for (int i = 0, next = 0; i < _order; i++)
        {
            _context.Checkpoint();
            for (int j = _skew ? i + 1 : 0; j < _order; j++)
            {
                entries[next++] = new Term(i, j, kind.Key, _skew ? _field.Subtract(product[i][j], product[j][i]) : product[i][j]);
            }
        }
    }

    private int[][] Project(IEnumerable<Term> terms)
    {
        int[][] product = [.. Enumerable.Range(0, _order).Select(_ => new int[_order])];
        var image = new int[_order];
        foreach (IGrouping<int, Term> row in terms.GroupBy(term => term.Row))
        {
            Array.Clear(image);
            foreach (Term term in row)
            {
                _context.Checkpoint();
                _field.AddMultiple(image, _columnImages[term.Column], term.Factor);
            }

            for (int i = 0; i < _order; i++)
            {
                if (_rowImages[row.Key][i] is int factor and not 0)
                {
                    _field.AddMultiple(product[i], image, factor);
                }
            }
        }

        return product;
    }
}
