using AtxCore.Linear;

namespace AtxCore.Techniques.General;

/// <summary>
/// How large a model's numbers are, which decides the solver that may be trusted with it, and its bounds without those that
/// cannot bind. It takes one pass.
/// </summary>
internal sealed class ModelRange
{
    /// <summary>SCIP lets a value or a total be off by a millionth of its size, and that must stay far below one unit.</summary>
    private const long ScipLargest = 100_000;

    /// <summary>SCIP treats larger totals as infinite.</summary>
    private const long ScipLargestCost = 1_000_000_000_000_000;

    /// <summary>CP-SAT needs the difference of any two totals to fit into 63 bits.</summary>
    private const long LargestTotal = 1L << 61;

    public ModelRange(LinearModel model)
    {
        (Lower, Upper) = (new long[model.GroupCount], new long[model.GroupCount]);
        (SparseMatrix groups, double largest, double widest) = (model.Groups, 0, 0);
        for (int group = 0; group < model.GroupCount; group++)
        {
            (long least, long most, double width) = (0, 0, 0);
            for (int entry = groups.Start[group]; entry < groups.Start[group + 1]; entry++)
            {
                (long coefficient, long limit) = (groups.Value?[entry] ?? 1, model.Limit?[groups.Index[entry]] ?? 1);
                (least, most) = (least + Math.Min(0, coefficient * limit), most + Math.Max(0, coefficient * limit));
                largest = Math.Max(largest, Math.Abs((double)coefficient));
                width += Math.Abs((double)coefficient) * Math.Max(limit, 1);
            }

            (long lower, long upper) = (model.Lower[group], model.Upper[group]);
            IsContradictory |= lower > upper || lower > most || upper < least;
            (Lower[group], Upper[group]) =
                (lower > least ? lower : -LinearModel.Unbounded, upper < most ? upper : LinearModel.Unbounded);
            largest = Math.Max(largest, lower > least ? Math.Abs((double)lower) : 0);
            largest = Math.Max(largest, upper < most ? Math.Abs((double)upper) : 0);
            widest = Math.Max(widest, width);
        }

        (double costs, double limits) = (0, 0);
        for (int variable = 0; variable < model.VariableCount; variable++)
        {
            (long cost, long limit) = (model.Cost?[variable] ?? 0, model.Limit?[variable] ?? 1);
            (LeastCost, MostCost) = (LeastCost + Math.Min(0, cost * limit), MostCost + Math.Max(0, cost * limit));
            (LargestCost, largest) = (Math.Max(LargestCost, Math.Abs((double)cost)), Math.Max(largest, limit));
            (costs, limits) = (costs + (Math.Abs((double)cost) * Math.Max(limit, 1)), limits + limit);
        }

        FitsLong = Math.Max(widest, Math.Max(costs, limits)) < LargestTotal;
        SuitsScip = largest <= ScipLargest && costs < ScipLargestCost;
    }

    /// <summary>No total can overflow. Unless this holds, the other properties mean nothing.</summary>
    public bool FitsLong { get; }

    public bool SuitsScip { get; }

    /// <summary>Some group cannot meet its bounds even by itself.</summary>
    public bool IsContradictory { get; }

    public long[] Lower { get; }

    public long[] Upper { get; }

    /// <summary>The least cost of any values within their limits.</summary>
    public long LeastCost { get; }

    public long MostCost { get; }

    /// <summary>The greatest magnitude of one variable's cost.</summary>
    public double LargestCost { get; }
}
