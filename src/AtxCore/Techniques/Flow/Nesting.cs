using AtxCore.Linear;

namespace AtxCore.Flow;

/// <summary>
/// A split of a model's groups into two sides, on each of which any two groups are disjoint or one holds the other (two
/// laminar families). Such a model is a flow (Edmonds, 1970). A variable in only one group, such as the miss of a soft quota,
/// is no obstacle and may count negatively. The time is the sum over the variables of their number of groups, squared.
/// </summary>
internal sealed class Nesting
{
    /// <summary>The search gives up beyond so many passes, which only chains of hundreds of groups need.</summary>
    private const int MostPasses = 200;

    private readonly LinearModel _model;

    /// <summary>The number of variables that each group shares with others.</summary>
    private readonly int[] _sizes;

    private Nesting(LinearModel model)
    {
        (_model, _sizes, Side) = (model, new int[model.GroupCount], new int[model.GroupCount]);
        Parent = new int[model.GroupCount];
        Innermost = [new int[model.VariableCount], new int[model.VariableCount]];
    }

    /// <summary>Each group's side, 0 or 1.</summary>
    public int[] Side { get; }

    /// <summary>The smallest group on its side that holds each group, or <see cref="Root"/>.</summary>
    public int[] Parent { get; }

    /// <summary>For each side, the smallest group that holds each variable of several groups, or <see cref="Root"/>.</summary>
    public int[][] Innermost { get; }

    /// <summary>The groups, each after its parent.</summary>
    public int[] Order { get; private set; } = [];

    /// <summary>Stands for what holds all groups of both sides.</summary>
    public int Root => _model.GroupCount;

    /// <returns>Null if the groups do not nest.</returns>
    public static Nesting? Of(LinearModel model, SolveContext context)
    {
        var nesting = new Nesting(model);
        if (!nesting.CountShared() || !nesting.ChooseSides(context))
        {
            return null;
        }

        nesting.FindParents();
        return nesting;
    }

    private bool CountShared()
    {
        (SparseMatrix lines, long work) = (_model.Variables, 0);
        for (int variable = 0; variable < lines.LineCount; variable++)
        {
            int length = lines.Start[variable + 1] - lines.Start[variable];
            work += (long)length * length;
            for (int entry = lines.Start[variable]; entry < lines.Start[variable + 1]; entry++)
            {
                _sizes[lines.Index[entry]] += length > 1 ? 1 : 0;
                if (lines.ValueAt(entry) != 1 && (lines.ValueAt(entry) != -1 || length > 1))
                {
                    return false;
                }
            }
        }

        return work <= MostPasses * _model.Pass;
    }

    /// <summary>Two groups cross if they meet and neither holds the other. Those must go to different sides.</summary>
    private bool ChooseSides(SolveContext context)
    {
        (int[] start, int[] index) = (_model.Variables.Start, _model.Variables.Index);
        (int[] shared, int[] met, int[] queue) = (new int[Root], new int[Root], new int[Root]);
        Array.Fill(Side, -1);
        for (int next = 0, queued = 0, unseen = 0; next < Root; next++)
        {
            if (next == queued)
            {
                unseen = Array.IndexOf(Side, -1, unseen);
                Side[queue[queued++] = unseen] = 0;
            }

            if (next % 256 == 0)
            {
                context.Checkpoint();
            }

            (int group, int count) = (queue[next], 0);
            foreach (int variable in _model.Groups[group])
            {
                for (int entry = start[variable]; entry < start[variable + 1]; entry++)
                {
                    if (shared[index[entry]]++ == 0)
                    {
                        met[count++] = index[entry];
                    }
                }
            }

            foreach (int other in met.AsSpan(0, count))
            {
                bool crosses = shared[other] < Math.Min(_sizes[group], _sizes[other]);
                shared[other] = 0;
                if (crosses && Side[other] == Side[group])
                {
                    return false;
                }

                if (crosses && Side[other] < 0)
                {
                    Side[queue[queued++] = other] = 1 - Side[group];
                }
            }
        }

        return true;
    }

    private void FindParents()
    {
        var keys = new long[Root];
        for (int group = 0; group < Root; group++)
        {
            keys[group] = ((long)-_sizes[group] << 32) + group;
        }

        Array.Sort(keys);
        Order = Array.ConvertAll(keys, key => (int)key);
        Array.Fill(Parent, Root);
        Array.Fill(Innermost[0], Root);
        Array.Fill(Innermost[1], Root);
        int[] start = _model.Variables.Start;
        foreach (int group in Order)
        {
            int[] innermost = Innermost[Side[group]];
            foreach (int variable in _model.Groups[group])
            {
                if (start[variable + 1] - start[variable] > 1)
                {
                    (Parent[group], innermost[variable]) = (innermost[variable], group);
                }
            }
        }
    }
}
