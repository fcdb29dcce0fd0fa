using System.Runtime.CompilerServices;

namespace AtxCore.Linear;

/// <summary>
/// A local search on whole values, by ejection chains (Glover, 1996): each move helps a group that is out of bounds, and may
/// put others out. Moves are judged by their waste, which is what they add to the prices' bound, and by a weight on each
/// group's violation (Morris, 1993). It excels where sums make the fractional solution a poor guide.
/// </summary>
internal sealed class EjectionWalk
{
    /// <summary>The most entries of a group that one move looks at.</summary>
    private const int Sample = 200;

    /// <summary>The moves after which a chain that was to improve a solution is taken back.</summary>
    private const int LongestChain = 40;

    /// <summary>The factor on the weight of a group that no move helps at a profit.</summary>
    private const double WeightGrowth = 1.25;

    /// <summary>What being out of bounds at all counts for, beside the distance in mean coefficients.</summary>
    private const double ViolationBase = 1.5;

    /// <summary>A variable that has changed rests for a few moves, or the next move would only undo this one.</summary>
    private const int ShortestTabu = 3, TabuSpread = 10;

    /// <summary>A reduced cost below this is an error of the prices.</summary>
    private const double Negligible = 0.01;

    private readonly LinearModel _model;
    private readonly double[] _prices, _reduced, _scales, _weights;
    private readonly long[] _totals;

    /// <summary>
    /// For each group, how its penalty changes if its total falls by 1, and if it rises by 1. Most moves are judged by these.
    /// </summary>
    private readonly Penalty[] _slopes;

    /// <summary>The move before which each variable may not change again.</summary>
    private readonly long[] _tabu;

    /// <summary>The groups that are out of bounds, and each group's place among them.</summary>
    private readonly List<int> _violated = [];
    private readonly int[] _places;
    private readonly List<(int Variable, long Change)> _chain = [];

    /// <summary>A small reduced cost, the measure of weights and of noise.</summary>
    private readonly double _grain;

    /// <summary>The variables, and the complements of the groups, that had waste at the last survey.</summary>
    private readonly List<int> _wasteful = [];
    private long _nextSurvey;

    /// <summary>A factor on all weights, drawn anew for each chain.</summary>
    private double _emphasis = 1;
    private long _moves;
    private Rng _rng;

    public EjectionWalk(Relaxation point, long[] start, Rng rng)
    {
        (_model, _prices, _reduced, _scales, _rng) = (point.Model, [.. point.Prices], [.. point.Reduced], point.GroupScale, rng);
        (Values, _tabu, int groups) = ([.. start], new long[start.Length], _prices.Length);
        (_totals, _places, _weights) = (new long[groups], new int[groups], new double[groups]);
        (_slopes, _grain) = (new Penalty[2 * groups], Grain(_reduced));
        Array.Fill(_weights, _grain);
        for (int group = 0; group < groups; group++)
        {
            Add(group, (long)_model.Groups.Product(group, start), wasViolated: false);
        }

        (Total, Steps) = (_model.Total(start), _model.Pass);
    }

    public long[] Values { get; }

    public long Total { get; private set; }

    public bool IsSolution => _violated.Count == 0;

    public long Steps { get; private set; }

    /// <summary>Moves for about so many steps, or until the values are a solution, and returns the steps taken.</summary>
    public long Repair(long steps)
    {
        long start = Steps;
        for (; Steps - start < steps && !IsSolution; _chain.Clear())
        {
            int group = _violated[_rng.Next(_violated.Count)];
            if (Help(group, Shortfall(group, _totals[group])) >= 0)
            {
                _weights[group] = Math.Min(_weights[group] * WeightGrowth, 1e30);
                Refresh(group);
            }
        }

        return Steps - start;
    }

    /// <summary>
    /// From a solution, tries chains for about so many steps, and keeps those that end in one that is no worse.
    /// </summary>
    /// <returns>The steps taken.</returns>
    public long Improve(long steps)
    {
        long start = Steps;
        for (; Steps - start < steps; _chain.Clear())
        {
            (long before, _emphasis) = (Total, Math.ScaleB(1, _rng.Next(6) - 1));
            StartChain();
            for (int move = 0; move < LongestChain && !IsSolution; move++)
            {
                int group = _violated[_rng.Next(_violated.Count)];
                Help(group, Shortfall(group, _totals[group]));
            }

            if (!IsSolution || Total > before)
            {
                for (int move = _chain.Count - 1; move >= 0; move--)
                {
                    Move(_chain[move].Variable, -_chain[move].Change);
                }
            }

            _moves += LongestChain;
        }

        return Steps - start;
    }

    /// <summary>The nonzero reduced cost that a sixteenth of a sample is below.</summary>
    private static double Grain(double[] reduced)
    {
        List<double> sample = [];
        for (int variable = 0; variable < reduced.Length; variable += 1 + (reduced.Length / 1024))
        {
            if (Math.Abs(reduced[variable]) > Negligible)
            {
                sample.Add(Math.Abs(reduced[variable]));
            }
        }

        sample.Sort();
        return sample.Count == 0 ? 1 : sample[sample.Count / 16];
    }

    /// <summary>
    /// Moves against some waste: a variable at its dearer end, or a priced group with slack. Now and then, anywhere.
    /// </summary>
    private void StartChain()
    {
        if (Steps >= _nextSurvey)
        {
            Survey();
        }

        Steps += 10;
        int place = _rng.Next(_wasteful.Count + 1 + (_wasteful.Count / 8));
        int variable = place < _wasteful.Count ? _wasteful[place] : _rng.Next(Values.Length);
        if (variable < 0)
        {
            Help(~variable, _prices[~variable] > 0 ? -1 : 1);
        }
        else if (_model.LimitOf(variable) > 0)
        {
            Extend(variable, Direction(variable));
        }
    }

    private void Survey()
    {
        _wasteful.Clear();
        for (int variable = 0; variable < Values.Length; variable++)
        {
            if (Direction(variable) * _reduced[variable] < -Negligible)
            {
                _wasteful.Add(variable);
            }
        }

        for (int group = 0; group < _totals.Length; group++)
        {
            if (PenaltyOf(group, _totals[group]).Waste > Negligible)
            {
                _wasteful.Add(~group);
            }
        }

        Steps += (Values.Length + _totals.Length) / 2;
        _nextSurvey = Steps + (4L * (Values.Length + _totals.Length));
    }

    /// <summary>The step by 1 that a variable can take; the cheaper one if it can take both.</summary>
    private long Direction(int variable) =>
        Values[variable] == 0 || (_reduced[variable] < 0 && Values[variable] < _model.LimitOf(variable)) ? 1 : -1;

    /// <summary>Makes the best move that changes a group's total in the direction of its need, and returns its score.</summary>
    private double Help(int group, long need)
    {
        SparseMatrix lines = _model.Groups;
        (int first, int count) = (lines.Start[group], lines[group].Length);
        (int best, long bestChange, double bestScore) = (-1, 0, double.MaxValue);
        for (int left = Math.Min(count, Sample), place = _rng.Next(count); left > 0; left--)
        {
            place = place + 1 == count ? 0 : place + 1;
            (int variable, long coefficient) = (lines.Index[first + place], lines.ValueAt(first + place));
            bool rises = need > 0 == coefficient > 0;
            long room = rises ? _model.LimitOf(variable) - Values[variable] : Values[variable];
            if (room > 0 && coefficient != 0 && _tabu[variable] <= _moves)
            {
                long size = room == 1 ? 1 : Math.Min(room, 1 + ((Math.Abs(need) - 1) / Math.Abs(coefficient)));
                long change = rises ? size : -size;
                double score = Score(variable, change) + (_grain * _rng.NextDouble() / 2);
                (best, bestChange, bestScore) = score < bestScore ? (variable, change, score) : (best, bestChange, bestScore);
            }
        }

        (Steps, _moves) = (Steps + 4 + (Math.Min(count, Sample) / 2), _moves + 1);
        if (best >= 0)
        {
            Extend(best, bestChange);
        }

        return bestScore;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Score(int variable, long change)
    {
        (SparseMatrix lines, Penalty sum) = (_model.Variables, default);
        int entry = lines.Start[variable];
        foreach (int group in lines[variable])
        {
            long amount = change * lines.ValueAt(entry++);
            sum += amount is 1 or -1 ? _slopes[(2 * group) + (int)((amount + 1) >> 1)] : Slope(group, amount);
        }

        Steps += (lines.Value is null ? 1 : 2) * lines[variable].Length;
        return (change * _reduced[variable]) + sum.Waste + (_emphasis * sum.Violation);
    }

    private void Refresh(int group) => (_slopes[2 * group], _slopes[(2 * group) + 1]) = (Slope(group, -1), Slope(group, 1));

    private Penalty Slope(int group, long amount) => PenaltyOf(group, _totals[group] + amount) - PenaltyOf(group, _totals[group]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Penalty PenaltyOf(int group, long total)
    {
        (long shortfall, double price) = (Shortfall(group, total), _prices[group]);
        return new Penalty(
            price == 0 ? 0 : price * (total + shortfall - (price > 0 ? _model.Lower[group] : _model.Upper[group])),
            shortfall == 0 ? 0 : _weights[group] * (ViolationBase + (Math.Abs(shortfall) * _scales[group])));
    }

    /// <summary>What would bring a total within its group's bounds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Shortfall(int group, long total) =>
        total < _model.Lower[group] ? _model.Lower[group] - total : total > _model.Upper[group] ? _model.Upper[group] - total : 0;

    private void Extend(int variable, long change)
    {
        Move(variable, change);
        _chain.Add((variable, change));
        _tabu[variable] = _moves + ShortestTabu + _rng.Next(TabuSpread);
    }

    private void Move(int variable, long change)
    {
        SparseMatrix lines = _model.Variables;
        (Values[variable], Total) = (Values[variable] + change, Total + (change * _model.CostOf(variable)));
        for (int entry = lines.Start[variable]; entry < lines.Start[variable + 1]; entry++, Steps++)
        {
            int group = lines.Index[entry];
            Add(group, change * lines.ValueAt(entry), wasViolated: Shortfall(group, _totals[group]) != 0);
        }
    }

    private void Add(int group, long amount, bool wasViolated)
    {
        bool isViolated = Shortfall(group, _totals[group] += amount) != 0;
        Refresh(group);
        if (isViolated && !wasViolated)
        {
            _places[group] = _violated.Count;
            _violated.Add(group);
        }
        else if (wasViolated && !isViolated)
        {
            _places[_violated[_places[group]] = _violated[^1]] = _places[group];
            _violated.RemoveAt(_violated.Count - 1);
        }
    }

    /// <summary>What a group's total costs: its price for each unit of slack, and its weight for being out of bounds.</summary>
    private readonly record struct Penalty(double Waste, double Violation)
    {
        public static Penalty operator +(Penalty left, Penalty right) =>
            new(left.Waste + right.Waste, left.Violation + right.Violation);

        public static Penalty operator -(Penalty left, Penalty right) =>
            new(left.Waste - right.Waste, left.Violation - right.Violation);
    }
}
