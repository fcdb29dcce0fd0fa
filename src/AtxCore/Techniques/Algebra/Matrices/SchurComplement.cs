using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AtxCore.Techniques.Algebra.Matrices;

/// <summary>
/// Eliminates the rows and columns that hold no variable, once instead of at every point. That divides the determinant
/// or Pfaffian by a constant other than zero. Sparse lines go first, after Markowitz (1957); at worst O(n^3) steps.
/// </summary>
internal sealed class SchurComplement(int order, bool skew, PrimeField field)
{
    /// <summary>A pivot's row is added whole, by vectors, once one of so many entries is not zero.</summary>
    private const int DenseShare = 12;

    // Only rows that take part in an elimination are stored. The others stay as the terms that they were.
    private readonly int[]?[] _constants = new int[order][];
    private readonly Line[] _rows = new Line[order];
    private readonly Line[] _columns = new Line[order];
    private readonly int[] _support = new int[order];

    /// <summary>The smaller matrix, with the new place of each row and column, or -1 where it is gone.</summary>
    public Pencil Of(Term[] terms, SolveContext context, out int[] rowPlace, out int[] columnPlace)
    {
        List<Term> kept = Enter(terms, context);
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

            Eliminate(row, column);
            if (skew)
            {
                Eliminate(column, row);
            }
        }

        (rowPlace, columnPlace) = (Places(_rows), Places(_columns));
        int left = rowPlace.Max() + 1;

        // What is left without variables is a block of zeros. One that large makes the matrix singular at every point.
        return left > variableLines
            ? new Pencil(2, 2, default)
            : new Pencil(left, left, Collect(kept, rowPlace, columnPlace, context));
    }

    private static int[] Places(Line[] lines)
    {
        int count = 0;
        return Array.ConvertAll(lines, line => line.IsGone ? -1 : count++);
    }

    /// <summary>Stores the terms whose row or column may go, and returns the others.</summary>
    private List<Term> Enter(Term[] terms, SolveContext context)
    {
        foreach (Term term in terms)
        {
            if (term.Kind != 0)
            {
                _rows[term.Row].IsKept = _columns[term.Column].IsKept = true;
                _rows[skew ? term.Column : term.Row].IsKept = _columns[skew ? term.Row : term.Column].IsKept = true;
            }
        }

        List<Term> kept = new(terms.Length);
        for (int i = 0; i < terms.Length; i++)
        {
            if (i % 4096 == 0)
            {
                context.Checkpoint();
            }

            (int row, int column, _, int factor) = terms[i];
            if (_rows[row].IsKept && _columns[column].IsKept)
            {
                kept.Add(terms[i]);
                continue;
            }

            AddProduct(row, column, factor, 1);
            if (skew)
            {
                AddProduct(column, row, field.Negate(factor), 1);
            }
        }

        return kept;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddProduct(int row, int column, int x, int y)
    {
        ref int entry = ref (_constants[row] ??= new int[order])[column];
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
        ReadOnlySpan<int> entries = _constants[row];
        for (int column = 0, fewest = int.MaxValue; column < entries.Length; column++)
        {
            if (entries[column] != 0 && _columns[column].Entries < fewest && _columns[column].MayGo)
            {
                (best, fewest) = (column, _columns[column].Entries);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int pivotRow, int pivotColumn)
    {
        _rows[pivotRow].IsGone = _columns[pivotColumn].IsGone = true;
        ReadOnlySpan<int> source = _constants[pivotRow];
        _constants[pivotRow] = null;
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
            if (_constants[row]?[pivotColumn] is int entry and not 0)
            {
                AddMultiple(row, source, _support.AsSpan(0, count), field.Multiply(entry, scale));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddMultiple(int row, ReadOnlySpan<int> source, ReadOnlySpan<int> support, int factor)
    {
        _rows[row].Entries--;
        if (DenseShare * support.Length >= order)
        {
            field.AddMultiple(_constants[row], source, factor);
            _rows[row].Entries = Math.Max(_rows[row].Entries, support.Length);
            return;
        }

        foreach (int column in support)
        {
            AddProduct(row, column, factor, source[column]);
        }
    }

    private Term[] Collect(List<Term> kept, int[] rowPlace, int[] columnPlace, SolveContext context)
    {
        foreach (ref Term term in CollectionsMarshal.AsSpan(kept))
        {
            term = term with { Row = rowPlace[term.Row], Column = columnPlace[term.Column] };
        }

        for (int row = 0; row < order; row++)
        {
            if (_constants[row] is not int[] entries)
            {
                continue;
            }

            context.Checkpoint();
            for (int column = skew ? row + 1 : 0; column < order; column++)
            {
                if (entries[column] != 0 && columnPlace[column] >= 0)
                {
                    kept.Add(new Term(rowPlace[row], columnPlace[column], 0, entries[column]));
                }
            }
        }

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
