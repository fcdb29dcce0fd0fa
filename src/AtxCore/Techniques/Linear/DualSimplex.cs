namespace AtxCore.Linear;

/// <summary>
/// The dual simplex method for small models, with the steepest edge (Forrest and Goldfarb, 1992) and long steps that flip
/// variables (Fourer, 1994). Each group's total is one more column. Every column has two finite bounds, so any basis can go on
/// after any change of the ranges, which is what a search needs. It only guides: nothing that it computes is trusted.
/// </summary>
internal sealed class DualSimplex
{
    private const double Tolerance = 1e-7, SmallestPivot = 1e-9;

    /// <summary>Costs are moved by up to this much, so that ties do not stall the method.</summary>
    private const double Jitter = 1e-6;

    /// <summary>So many columns are picked one by one, before it pays to sort them all.</summary>
    private const int FewFlips = 32;

    private readonly LinearModel _model;
    private readonly BasisInverse _inverse;

    /// <summary>For each column: first the variables, then the groups.</summary>
    private readonly double[] _cost, _low, _high, _values, _reduced, _row;
    private readonly bool[] _isBasic;
    private readonly double[] _column, _change;
    private readonly int[] _candidates;
    private readonly double[] _ratios;
    private long _steps;

    public DualSimplex(LinearModel model, ref Rng rng)
    {
        (int groups, int columns) = (model.GroupCount, model.VariableCount + model.GroupCount);
        (_model, _inverse, _isBasic, _candidates) = (model, new BasisInverse(model), new bool[columns], new int[columns]);
        (_cost, _low, _high, _values) = (new double[columns], new double[columns], new double[columns], new double[columns]);
        (_reduced, _row, _ratios) = (new double[columns], new double[columns], new double[columns]);
        (_column, _change, Prices) = (new double[groups], new double[groups], new double[groups]);
        Array.Fill(_isBasic, true, model.VariableCount, groups);
        for (int variable = 0; variable < model.VariableCount; variable++)
        {
            _cost[variable] = model.CostOf(variable) + (Jitter * (1 + rng.NextDouble()) / Math.Max(1, model.LimitOf(variable)));
        }
    }

    public enum Ending
    {
        Optimal,

        /// <summary><see cref="Prices"/> is a ray.</summary>
        Infeasible,

        /// <summary>The cost has passed the cutoff, or the pivots ran out.</summary>
        Stopped,
    }

    public ReadOnlySpan<double> Values => _values.AsSpan(0, _model.VariableCount);

    public ReadOnlySpan<double> Reduced => _reduced.AsSpan(0, _model.VariableCount);

    public double[] Prices { get; }

    /// <summary>The cost of the values, which only rises during a solve.</summary>
    public double Total { get; private set; }

    public long Steps => _steps + _inverse.Steps;

    /// <summary>Takes over new ranges, and computes prices and values afresh.</summary>
    public void Load(Domains domains)
    {
        (int variables, int[] basis) = (_model.VariableCount, _inverse.Basis);
        if (_inverse.IsWorn)
        {
            _inverse.Rebuild(_isBasic, _column);
        }

        for (int place = 0; place < basis.Length; place++)
        {
            _change[place] = _cost[basis[place]];
        }

        _inverse.Combine(_change, Prices);
        _model.Variables.Multiply(Prices, _reduced);
        for (int variable = 0; variable < variables; variable++)
        {
            (_low[variable], _high[variable]) = (domains.Low[variable], domains.High[variable]);
            Place(variable, _cost[variable] - _reduced[variable]);
        }

        _model.Groups.Multiply(_values, _change);
        for (int group = 0; group < basis.Length; group++)
        {
            // Bounds that the ranges imply would be as valid, but would take prices that belong on the variables.
            (long lower, long upper) = (_model.Lower[group], _model.Upper[group]);
            _low[variables + group] = lower == -LinearModel.Unbounded ? domains.Least[group] - 1 : lower;
            _high[variables + group] = upper == LinearModel.Unbounded ? domains.Most[group] + 1 : upper;
            Place(variables + group, Prices[group]);
            _change[group] -= _values[variables + group];
        }

        Shift(_change);
        Total = 0;
        for (int variable = 0; variable < variables; variable++)
        {
            Total += _cost[variable] * _values[variable];
        }

        _steps += _model.Pass / 3;
    }

    public Ending Solve(double cutoff, int mostPivots)
    {
        Ending ending = Ending.Stopped;
        for (; mostPivots > 0 && Total <= cutoff; mostPivots--)
        {
            int place = ChooseLeaving();
            if (place < 0)
            {
                ending = Ending.Optimal;
                break;
            }

            if (!Pivot(place))
            {
                return Ending.Infeasible;
            }
        }

        Array.Copy(_reduced, _model.VariableCount, Prices, 0, Prices.Length);
        return ending;
    }

    /// <summary>Puts a column outside the basis at the bound that its reduced cost favors.</summary>
    private void Place(int column, double reduced) =>
        (_reduced[column], _values[column]) = _isBasic[column] ? (0, 0) : (reduced, reduced < 0 ? _high[column] : _low[column]);

    /// <summary>Makes the basic columns absorb a change of the groups' equations.</summary>
    private void Shift(double[] change)
    {
        _inverse.Apply(change, _column);
        for (int place = 0; place < _column.Length; place++)
        {
            _values[_inverse.Basis[place]] -= _column[place];
        }
    }

    private int ChooseLeaving()
    {
        (int best, double bestScore) = (-1, 0);
        for (int place = 0; place < _column.Length; place++)
        {
            int column = _inverse.Basis[place];
            (double below, double above) = (_low[column] - _values[column], _values[column] - _high[column]);
            double excess = below > above ? below : above;
            if (excess > Tolerance && excess * excess > bestScore * _inverse.Norms[place])
            {
                (best, bestScore) = (place, excess * excess / _inverse.Norms[place]);
            }
        }

        return best;
    }

    private bool Pivot(int place)
    {
        (int variables, int leaving) = (_model.VariableCount, _inverse.Basis[place]);
        double bound = Math.Clamp(_values[leaving], _low[leaving], _high[leaving]);
        double sign = _values[leaving] > bound ? 1 : -1;
        double[] line = _inverse.Line(place);
        _model.Variables.Multiply(line, _row);
        for (int group = 0; group < Prices.Length; group++)
        {
            _row[variables + group] = -line[group];
        }

        _steps += 20 + ((_model.Pass + (3 * _row.Length)) / 10);
        int entering = ChooseEntering(sign, Math.Abs(_values[leaving] - bound));
        if (entering < 0)
        {
            for (int group = 0; group < Prices.Length; group++)
            {
                Prices[group] = sign * line[group];
            }

            return false;
        }

        double step = _reduced[entering] / _row[entering];
        Dense.AddMultiple(_reduced, _row, -step);
        _inverse.ColumnOf(entering, _column);
        double move = (_values[leaving] - bound) / _column[place];
        for (int other = 0; other < _column.Length; other++)
        {
            _values[_inverse.Basis[other]] -= move * _column[other];
        }

        Total += step * _row[entering] * move;
        (_values[entering], _values[leaving], _reduced[entering]) = (_values[entering] + move, bound, 0);
        (_isBasic[entering], _isBasic[leaving]) = (true, false);
        _inverse.Exchange(place, entering, _column);
        return true;
    }

    /// <summary>Flips columns to their other bound, cheapest first, for as long as that leaves some of the excess.</summary>
    /// <returns>The column that takes up the rest, or -1 if all together cannot.</returns>
    private int ChooseEntering(double sign, double excess)
    {
        int count = 0;
        (double[] row, double[] values, double[] low, double[] high) = (_row, _values, _low, _high);
        for (int column = 0; column < row.Length; column++)
        {
            // Positive if moving the column off its bound lessens the excess.
            _candidates[count] = column;
            count += sign * row[column] * (low[column] + high[column] - (2 * values[column])) > SmallestPivot ? 1 : 0;
        }

        for (int candidate = 0; candidate < count; candidate++)
        {
            int column = _candidates[candidate];
            _ratios[candidate] =
                _isBasic[column] ? double.MaxValue : (Math.Abs(_reduced[column]) + 1e-10) / Math.Abs(row[column]);
        }

        Array.Clear(_change);
        for (int flips = 0; ; flips++)
        {
            if (flips == FewFlips)
            {
                _ratios.AsSpan(0, count).Sort(_candidates.AsSpan(0, count));
                _steps += 8L * count;
            }

            int best = flips < FewFlips ? Dense.Least(_ratios.AsSpan(0, count)) : flips - FewFlips;
            _steps += flips < FewFlips ? count / 8 : 1;
            if (best < 0 || best == count || _ratios[best] == double.MaxValue)
            {
                return -1;
            }

            int column = _candidates[best];
            excess -= Math.Abs(row[column]) * (high[column] - low[column]);
            if (excess <= Tolerance)
            {
                if (flips > 0)
                {
                    Shift(_change);
                }

                return column;
            }

            double move = low[column] + high[column] - (2 * values[column]);
            (values[column], _ratios[best]) = (values[column] + move, double.MaxValue);
            Total += move * _reduced[column];
            _inverse.AddColumn(column, move, _change);
        }
    }
}
