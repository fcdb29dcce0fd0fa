using System.Runtime.CompilerServices;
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

    /// <summary>
    /// Groups that cross are tied into trees. This is each group's parent there, and <see cref="Side"/> is 1 where it is on the
    /// other side than that parent.
    /// </summary>
    private readonly int[] _tiedTo;

    private Nesting(LinearModel model)
    {
        (_model, _sizes, Side) = (model, new int[model.GroupCount], new int[model.GroupCount]);
        (Parent, _tiedTo) = (new int[model.GroupCount], [.. Enumerable.Range(0, model.GroupCount)]);
    }

    /// <summary>Each group's side, 0 or 1.</summary>
    public int[] Side { get; }

    /// <summary>The smallest group on its side that holds each group, or <see cref="Root"/>.</summary>
    public int[] Parent { get; }

    /// <summary>For each side, the smallest group that holds each variable of several groups, or <see cref="Root"/>.</summary>
    public int[][] Innermost { get; private set; } = [];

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
            ReadOnlySpan<int> groups = lines[variable];
            work += (long)groups.Length * groups.Length;
            ReadOnlySpan<long> values = lines.Value is null ? [] : lines.Value.AsSpan(lines.Start[variable], groups.Length);
            if (values is not ([] or [-1]) && values.ContainsAnyExcept(1))
            {
                return false;
            }

            foreach (int group in groups.Length > 1 ? groups : [])
            {
                _sizes[group]++;
            }
        }

        return work <= MostPasses * _model.Pass;
    }

    /// <summary>Two groups cross if they meet and neither holds the other. Those must go to different sides.</summary>
    private bool ChooseSides(SolveContext context)
    {
        (int[] shared, int[] met) = (new int[Root], new int[Root + 1]);
        for (int group = 0; group < Root; group++)
        {
            if (group % 256 == 0)
            {
                context.Checkpoint();
            }

            foreach (int other in met.AsSpan(0, MeetLater(group, shared, met)))
            {
                bool crosses = shared[other] < Math.Min(_sizes[group], _sizes[other]);
                shared[other] = 0;
                if (crosses && !Separate(group, other))
                {
                    return false;
                }
            }
        }

        // A parent comes before its child, so its side is final by then.
        for (int group = 0; group < Root; group++)
        {
            Side[group] ^= _tiedTo[group] == group ? 0 : Side[_tiedTo[group]];
        }

        return true;
    }

    /// <summary>Lists the later groups that meet this one, counts what each shares with it, and returns their number.</summary>
    private int MeetLater(int group, int[] shared, int[] met)
    {
        (int[] start, int[] index, int count) = (_model.Variables.Start, _model.Variables.Index, 0);
        ReadOnlySpan<int> variables = _model.Groups[group];
        foreach (int variable in variables)
        {
            Cache.Prefetch(index, start[variable]);
        }

        foreach (int variable in variables)
        {
            for (int entry = start[variable + 1] - 1; index[entry] > group; entry--)
            {
                met[count] = index[entry];
                count += shared[index[entry]]++ == 0 ? 1 : 0;
            }
        }

        return count;
    }

    /// <summary>Puts two groups on different sides, and tells whether that could be done.</summary>
    private bool Separate(int first, int second)
    {
        ((int one, int oneSide), (int other, int otherSide)) = (Top(first), Top(second));
        if (one != other)
        {
            (_tiedTo[Math.Max(one, other)], Side[Math.Max(one, other)]) = (Math.Min(one, other), 1 ^ oneSide ^ otherSide);
        }

        return one != other || oneSide != otherSide;
    }

    /// <summary>The top of a group's tree, and 1 if the group is on the other side. It halves the path.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Group, int Side) Top(int group)
    {
        (int[] tiedTo, int[] sides, int side) = (_tiedTo, Side, 0);
        for (int parent; (parent = tiedTo[group]) != group; group = tiedTo[group])
        {
            side ^= sides[group] ^= sides[parent];
            tiedTo[group] = tiedTo[parent];
        }

        return (group, side);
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
        Innermost = [Workspace.None.Filled(_model.VariableCount, Root), Workspace.None.Filled(_model.VariableCount, Root)];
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
