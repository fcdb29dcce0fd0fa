using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// All choices of rows among some contenders, where a fixed number of steps is enough to list them. It backtracks over the
/// variables in their order, and turns back as soon as a group's total can no longer lie between its bounds.
/// </summary>
internal sealed class TiedSolutions
{
    /// <summary>A larger model is not solved once more just to find out that its ties are too many.</summary>
    public const long LargestModel = 200_000;

    /// <summary>Some tens of milliseconds, in which some thousands of choices are listed.</summary>
    private const long MostSteps = 2_000_000;

    private const long StepsPerCheckpoint = 1 << 16;

    private readonly List<int> _rows = [];
    private readonly List<int> _starts = [0];
    private int[] _always = [];

    /// <summary>Null if there are too many.</summary>
    public static TiedSolutions? List(Contenders contenders, int rowCount, SolveContext context)
    {
        LinearModel model = contenders.Model(cost: null);
        var ties = new TiedSolutions();
        long[] none = contenders.Lift(new long[model.VariableCount]);
        long[] all = contenders.Lift([.. Enumerable.Repeat(1L, model.VariableCount)]);
        ties._always = [.. Enumerable.Range(0, rowCount).Where(row => none[row] == 1)];
        return ties.Search(model, [.. Enumerable.Range(0, rowCount).Where(row => none[row] != all[row])], context) ? ties : null;
    }

    /// <summary>One of the choices, each as likely as any other.</summary>
    public int[] Draw(SolveContext context)
    {
        int pick = context.CreateRng(nameof(TiedSolutions)).Next(_starts.Count - 1);
        return [.. _always.Concat(_rows[_starts[pick].._starts[pick + 1]]).Order()];
    }

    /// <param name="model">The contenders.</param>
    /// <param name="free">The rows that its first variables stand for.</param>
    /// <param name="context">The solve.</param>
    private bool Search(LinearModel model, int[] free, SolveContext context)
    {
        (long Least, long Most)[] reach =
            [.. Enumerable.Range(0, model.GroupCount).Select(model.Reach).Select(each => ((long)each.Least, (long)each.Most))];
        var values = new long[model.VariableCount];
        Array.Fill(values, -1);
        (long steps, long nextCheckpoint, List<int> chosen) = (0, 0, []);
        for (int depth = 0; depth >= 0;)
        {
            if (steps >= nextCheckpoint)
            {
                context.Checkpoint();
                nextCheckpoint += StepsPerCheckpoint;
                if (steps > MostSteps)
                {
                    return false;
                }
            }

            if (depth == values.Length)
            {
                _rows.AddRange(chosen);
                _starts.Add(_rows.Count);
                steps += chosen.Count;

                // Other misses or switches for the same rows are no other choice.
                while (--depth >= free.Length)
                {
                    Set(depth, -1);
                }
            }
            else if (values[depth] == model.LimitOf(depth))
            {
                Set(depth--, -1);
            }
            else if (Set(depth, values[depth] + 1))
            {
                depth++;
            }
        }

        return true;

        // Gives a variable a value, or frees it with -1, and tells whether its groups can still be met.
        bool Set(int variable, long value)
        {
            (long before, long limit, bool fits) = (values[variable], model.LimitOf(variable), true);
            values[variable] = value;
            if (variable < free.Length && value == 1)
            {
                chosen.Add(free[variable]);
            }
            else if (variable < free.Length && before == 1)
            {
                chosen.RemoveAt(chosen.Count - 1);
            }

            // How the lowest and the highest value that the variable may have change.
            (long low, long high) =
                (Math.Max(0, value) - Math.Max(0, before), (value < 0 ? limit : value) - (before < 0 ? limit : before));
            SparseMatrix lines = model.Variables;
            for (int entry = lines.Start[variable]; entry < lines.Start[variable + 1]; entry++, steps++)
            {
                (int group, long coefficient) = (lines.Index[entry], lines.ValueAt(entry));
                reach[group].Least += coefficient * (coefficient > 0 ? low : high);
                reach[group].Most += coefficient * (coefficient > 0 ? high : low);
                fits &= reach[group].Least <= model.Upper[group] && reach[group].Most >= model.Lower[group];
            }

            steps++;
            return fits;
        }
    }
}
