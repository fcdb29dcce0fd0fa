using System.Runtime.CompilerServices;

namespace AtxCore.Linear;

/// <summary>
/// The range that is left to each variable, narrowed by what the groups' bounds imply, with a trail that undoes it.
/// The magnitudes of a group's terms must sum to at most 2^61.
/// </summary>
internal sealed class Domains
{
    private readonly LinearModel _model;

    /// <summary>For each group, the most that one variable can change its total. With that much slack, nothing follows.</summary>
    private readonly long[] _swing;
    private readonly Queue<int> _queue = [];
    private readonly bool[] _isQueued;

    public Domains(LinearModel model)
    {
        int groups = model.GroupCount;
        (_model, Low) = (model, new long[model.VariableCount]);
        High = model.Limit is null ? Workspace.None.Filled(model.VariableCount, 1L) : [.. model.Limit];
        (Least, Most, _swing, _isQueued) = (new long[groups], new long[groups], new long[groups], new bool[groups]);
        SparseMatrix lines = model.Groups;
        for (int group = 0; group < groups; group++)
        {
            Enqueue(group);
            if (model.OnlyCounts)
            {
                (Most[group], _swing[group]) = (lines[group].Length, 1);
                continue;
            }

            for (int entry = lines.Start[group]; entry < lines.Start[group + 1]; entry++)
            {
                long term = lines.ValueAt(entry) * model.LimitOf(lines.Index[entry]);
                (term < 0 ? Least : Most)[group] += term;
                _swing[group] = Math.Max(_swing[group], Math.Abs(term));
            }
        }
    }

    public long[] Low { get; }

    public long[] High { get; }

    /// <summary>The least total that the ranges allow each group.</summary>
    public long[] Least { get; }

    /// <summary>The greatest total that the ranges allow each group.</summary>
    public long[] Most { get; }

    /// <summary>Every narrowing, oldest first.</summary>
    public List<Narrowing> Trail { get; } = [];

    /// <summary>The group that could not meet its bounds, when <see cref="Propagate"/> has failed.</summary>
    public int Conflict { get; private set; }

    /// <summary>The entries looked at so far.</summary>
    public long Steps { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFixed(int variable) => Low[variable] == High[variable];

    /// <summary>Narrows a variable to a part of its range.</summary>
    public void Narrow(int variable, long low, long high, int cause = -1)
    {
        if (low != Low[variable] || high != High[variable])
        {
            Trail.Add(new Narrowing(variable, Low[variable], High[variable], cause));
            Set(variable, low, high, isNarrower: true);
        }
    }

    /// <summary>Goes back to when the trail had this length, at which nothing was left to propagate.</summary>
    public void Undo(int length)
    {
        for (; Trail.Count > length; Trail.RemoveAt(Trail.Count - 1))
        {
            Set(Trail[^1].Variable, Trail[^1].Low, Trail[^1].High, isNarrower: false);
        }

        while (_queue.TryDequeue(out int group))
        {
            _isQueued[group] = false;
        }
    }

    /// <summary>Narrows until nothing more follows, and tells whether every group can still meet its bounds.</summary>
    /// <param name="context">The solve.</param>
    /// <param name="onlyTight">Uses only groups without any slack. What follows from those is true of fractions too.</param>
    public bool Propagate(SolveContext context, bool onlyTight = false)
    {
        // Long ranges can narrow each other by one unit at a time. Past this, groups are still checked, but narrow nothing.
        long mostLength = Trail.Count + (4L * Low.Length) + 64;
        for (int count = 1; _queue.TryDequeue(out int group); count++)
        {
            _isQueued[group] = false;
            if (count % 1024 == 0)
            {
                context.Checkpoint();
            }

            (long lower, long upper) = (Math.Max(_model.Lower[group], Least[group]), Math.Min(_model.Upper[group], Most[group]));
            if (lower > upper)
            {
                Conflict = group;
                return false;
            }

            (long rise, long fall) = (upper - Least[group], Most[group] - lower);
            if (Least[group] < Most[group] && Math.Min(rise, fall) < (onlyTight ? 1 : _swing[group]) && Trail.Count < mostLength)
            {
                Limit(group, Math.Min(rise, fall), limitsRise: rise <= fall);
            }
        }

        return true;
    }

    /// <summary>
    /// Lets no variable raise the group's total above its least, or lower it below its greatest, by more than the slack.
    /// </summary>
    private void Limit(int group, long slack, bool limitsRise)
    {
        SparseMatrix lines = _model.Groups;
        Steps += lines[group].Length / 4;
        for (int entry = lines.Start[group]; entry < lines.Start[group + 1]; entry++)
        {
            (int variable, long coefficient) = (lines.Index[entry], lines.ValueAt(entry));
            (long low, long high) = (Low[variable], High[variable]);
            if ((high - low) * Math.Abs(coefficient) > slack)
            {
                long width = slack / Math.Abs(coefficient);
                bool keepsLow = coefficient > 0 == limitsRise;
                Narrow(variable, keepsLow ? low : high - width, keepsLow ? low + width : high, group);
            }
        }
    }

    private void Set(int variable, long low, long high, bool isNarrower)
    {
        (SparseMatrix lines, long lowChange, long highChange) = (_model.Variables, low - Low[variable], high - High[variable]);
        (Low[variable], High[variable]) = (low, high);
        Steps += 1 + (lines[variable].Length / 2);
        for (int entry = lines.Start[variable]; entry < lines.Start[variable + 1]; entry++)
        {
            (int group, long coefficient) = (lines.Index[entry], lines.ValueAt(entry));
            Least[group] += coefficient * (coefficient > 0 ? lowChange : highChange);
            Most[group] += coefficient * (coefficient > 0 ? highChange : lowChange);
            if (isNarrower)
            {
                Enqueue(group);
            }
        }
    }

    private void Enqueue(int group)
    {
        if (!_isQueued[group])
        {
            _isQueued[group] = true;
            _queue.Enqueue(group);
        }
    }
}

/// <summary>A variable with the range that it had before, and the group that narrowed it, or -1.</summary>
internal readonly record struct Narrowing(int Variable, long Low, long High, int Cause);
