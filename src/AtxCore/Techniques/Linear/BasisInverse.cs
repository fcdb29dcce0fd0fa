namespace AtxCore.Linear;

/// <summary>
/// The inverse of a simplex basis, kept whole. The columns are a model's variables, and then one with a single -1 for each group.
/// An exchange takes the square of the number of groups at most, and far less where the columns stay sparse.
/// </summary>
internal sealed class BasisInverse
{
    /// <summary>Entries below this are rounding errors, and taking them for 0 keeps the exchanges sparse.</summary>
    private const double Noise = 1e-11;

    private readonly LinearModel _model;
    private readonly double[][] _lines;
    private readonly int[] _support;
    private int _exchanges;

    public BasisInverse(LinearModel model)
    {
        int groups = model.GroupCount;
        (_model, _lines, _support) = (model, new double[groups][], new int[groups]);
        (Basis, Norms) = (new int[groups], new double[groups]);
        Reset();
    }

    /// <summary>The column in each place of the basis.</summary>
    public int[] Basis { get; }

    /// <summary>The squared length of each line.</summary>
    public double[] Norms { get; }

    public long Steps { get; private set; }

    /// <summary>Whether rounding errors may have added up.</summary>
    public bool IsWorn => _exchanges > 500 + (4 * Basis.Length);

    public double[] Line(int place) => _lines[place];

    /// <summary>Inverts afresh. A column that has come to depend on the others leaves the basis.</summary>
    public void Rebuild(bool[] isBasic, double[] scratch)
    {
        int[] columns = [.. Basis];
        Reset();
        foreach (int column in columns.Where(column => column < _model.VariableCount))
        {
            ColumnOf(column, scratch);
            (int best, double largest) = (-1, 1e-9);
            for (int place = 0; place < Basis.Length; place++)
            {
                if (!isBasic[Basis[place]] && Math.Abs(scratch[place]) > largest)
                {
                    (best, largest) = (place, Math.Abs(scratch[place]));
                }
            }

            if (best >= 0)
            {
                Exchange(best, column, scratch);
            }
        }

        Array.Clear(isBasic);
        Array.ForEach(Basis, column => isBasic[column] = true);
    }

    /// <summary>Adds a multiple of a column to a vector over the groups.</summary>
    public void AddColumn(int column, double factor, double[] sum)
    {
        SparseMatrix lines = _model.Variables;
        if (column >= lines.LineCount)
        {
            sum[column - lines.LineCount] -= factor;
            return;
        }

        for (int entry = lines.Start[column]; entry < lines.Start[column + 1]; entry++)
        {
            sum[lines.Index[entry]] += factor * lines.ValueAt(entry);
        }
    }

    /// <summary>The inverse times a column.</summary>
    public void ColumnOf(int column, double[] result)
    {
        Array.Clear(result);
        AddColumn(column, 1, result);
        Apply(result, result);
    }

    /// <summary>The inverse times a vector, which may be the result's own array.</summary>
    public void Apply(double[] vector, double[] result)
    {
        Span<double> factors = stackalloc double[vector.Length];
        int count = 0;
        for (int group = 0; group < vector.Length; group++)
        {
            (_support[count], factors[count]) = (group, vector[group]);
            count += vector[group] != 0 ? 1 : 0;
        }

        ReadOnlySpan<int> support = _support.AsSpan(0, count);
        for (int place = 0; place < result.Length; place++)
        {
            (double[] line, double sum) = (_lines[place], 0);
            for (int term = 0; term < support.Length; term++)
            {
                sum += line[support[term]] * factors[term];
            }

            result[place] = sum;
        }

        Steps += (count + 4L) * result.Length / 8;
    }

    /// <summary>A vector times the inverse.</summary>
    public void Combine(double[] factors, double[] result)
    {
        Array.Clear(result);
        for (int place = 0; place < factors.Length; place++)
        {
            if (factors[place] != 0)
            {
                Dense.AddMultiple(result, _lines[place], factors[place]);
                Steps += 1 + (result.Length / 32);
            }
        }
    }

    /// <summary>Puts a column in a place of the basis, given its product with the inverse.</summary>
    public void Exchange(int place, int column, double[] product)
    {
        double[] pivot = _lines[place];
        for (int group = 0; group < pivot.Length; group++)
        {
            pivot[group] = Math.Abs(pivot[group]) < Noise ? 0 : pivot[group] / product[place];
        }

        Norms[place] /= product[place] * product[place];
        for (int other = 0; other < product.Length; other++)
        {
            if (other != place && Math.Abs(product[other]) > Noise)
            {
                Norms[other] = Dense.AddMultiple(_lines[other], pivot, -product[other]);
                Steps += 1 + (pivot.Length / 32);
            }
        }

        Basis[place] = column;
        _exchanges++;
    }

    private void Reset()
    {
        for (int group = 0; group < Basis.Length; group++)
        {
            Array.Clear(_lines[group] ??= new double[Basis.Length]);
            (_lines[group][group], Norms[group], Basis[group]) = (-1, 1, _model.VariableCount + group);
        }

        (_exchanges, Steps) = (0, Steps + ((long)Basis.Length * Basis.Length / 16));
    }
}
