using System.Runtime.CompilerServices;
using AtxCore.Solving;

namespace AtxCore.Algebra;

/// <summary>
/// Eliminates the rows and columns that hold no variable, once instead of at every point. That divides the determinant
/// or Pfaffian by a constant other than zero. Sparse lines go first, after Markowitz (1957); at worst O(n^3) steps.
/// </summary>
internal sealed class SchurComplement(int order, bool skew, PrimeField field)
{
    private readonly int[] _constants = new int[order * order];
    private readonly Line[] _rows = new Line[order];
    private readonly Line[] _columns = new Line[order];
    private readonly int[] _support = new int[order];

    /// <summary>The smaller matrix, with the new place of each row and column, or -1 where it is gone.</summary>
    public Pencil Of(Term[] terms, SolveContext context, out int[] rowPlace, out int[] columnPlace)
    {
        for (int i = 0; i < terms.Length; i++)
        {
            if (i % 4096 == 0)
            {
                context.Checkpoint();
            }

            Term term = terms[i];
            Enter(term.Row, term.Column, term.Kind, term.Factor);
            if (skew)
            {
                Enter(term.Column, term.Row, term.Kind, field.Negate(term.Factor));
            }
        }

        int variableLines = _rows.Count(row => row.IsKept) + _columns.Count(column => column.IsKept);
        while (SparsestRow() is int row and >= 0)
        {
            context.Checkpoint();
            int column = SparsestColumn(row);
            if (column < 0)
            {
                _rows[row].IsKept = true;
                continue;
            }

            Eliminate(row, column, context);
            if (skew)
            {
                Eliminate(column, row, context);
            }
        }

        (rowPlace, columnPlace) = (Places(_rows), Places(_columns));
        int left = rowPlace.Max() + 1;

        // What is left without variables is a block of zeros. One that large makes the matrix singular at every point.
        return left > variableLines
            ? new Pencil(2, 2, [])
            : new Pencil(left, left, Collect(terms, rowPlace, columnPlace, context));
    }

    private static int[] Places(Line[] lines)
    {
        int count = 0;
        return Array.ConvertAll(lines, line => line.IsGone ? -1 : count++);
    }

    private void Enter(int row, int column, int kind, int factor)
    {
        if (kind == 0)
        {
            AddProduct(row, column, factor, 1);
        }
        else
        {
            _rows[row].IsKept = _columns[column].IsKept = true;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddProduct(int row, int column, int x, int y)
    {
        ref int entry = ref _constants[(row * order) + column];
        if (entry == 0)
        {
            _rows[row].Entries++;
            _columns[column].Entries++;
        }

        entry = field.MultiplyAdd(x, y, entry);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SparsestRow()
    {
        int best = -1;
        for (int row = 0, fewest = int.MaxValue; row < order; row++)
        {
            if (_rows[row].Entries < fewest && _rows[row].MayGo)
            {
                (best, fewest) = (row, _rows[row].Entries);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SparsestColumn(int row)
    {
        int best = -1;
        for (int column = 0, fewest = int.MaxValue; column < order; column++)
        {
            if (_constants[(row * order) + column] != 0 && _columns[column].Entries < fewest && _columns[column].MayGo)
            {
                (best, fewest) = (column, _columns[column].Entries);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int pivotRow, int pivotColumn, SolveContext context)
    {
        _rows[pivotRow].IsGone = _columns[pivotColumn].IsGone = true;
        ReadOnlySpan<int> source = _constants.AsSpan(pivotRow * order, order);
        int count = 0;
        for (int column = 0; column < order; column++)
        {
            if (source[column] != 0 && !_columns[column].IsGone)
            {
                _support[count++] = column;
                _columns[column].Entries--;
            }
        }

        int scale = field.Negate(field.Invert(source[pivotColumn]));
        for (int row = 0; row < order; row++)
        {
            if (!_rows[row].IsGone && _constants[(row * order) + pivotColumn] is int entry and not 0)
            {
                if (count > 1000)
                {
                    context.Checkpoint();
                }

                _rows[row].Entries--;
                int factor = field.Multiply(entry, scale);
                foreach (int column in _support.AsSpan(0, count))
                {
                    AddProduct(row, column, factor, source[column]);
                }
            }
        }
    }

    private Term[] Collect(Term[] terms, int[] rowPlace, int[] columnPlace, SolveContext context)
    {
        List<Term> kept = [];
        for (int row = 0; row < order; row++)
        {
            context.Checkpoint();
            for (int column = skew ? row + 1 : 0; rowPlace[row] >= 0 && column < order; column++)
            {
                if (_constants[(row * order) + column] is int entry and not 0 && columnPlace[column] >= 0)
                {
                    kept.Add(new Term(rowPlace[row], columnPlace[column], 0, entry));
                }
            }
        }

        kept.AddRange(terms
            .Where(term => term.Kind != 0)
            .Select(term => term with { Row = rowPlace[term.Row], Column = columnPlace[term.Column] }));
        return [.. kept];
    }

    /// <summary>A row or a column.</summary>
    private struct Line
    {
        /// <summary>About how many of its constants are not zero. It only guides the choice of pivots.</summary>
        public int Entries;
        public bool IsKept;
        public bool IsGone;

        public readonly bool MayGo => !IsKept && !IsGone;
    }
}
