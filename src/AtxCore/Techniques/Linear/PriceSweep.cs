using System.Runtime.InteropServices;

namespace AtxCore.Linear;

/// <summary>
/// First prices for the linear program, by coordinate ascent: each group in turn gets the price at which as many of its
/// variables gain as its bounds ask. It takes a pass, and leaves out the groups that do not simply count.
/// </summary>
internal static class PriceSweep
{
    /// <summary>Sets the prices of a new point, and puts each value at the end that these favor.</summary>
    public static void Run(Relaxation point, SolveContext context)
    {
        (SparseMatrix lines, double[] reduced, List<double> costs) = (point.Model.Groups, point.Reduced, []);
        point.Cost.CopyTo(reduced, 0);
        for (int group = 0; group < lines.LineCount; group++)
        {
            if (group % 1024 == 0)
            {
                context.Checkpoint();
            }

            ReadOnlySpan<int> variables = lines[group];
            int entry = lines.Start[group];
            costs.Clear();
            foreach (int variable in variables)
            {
                if (lines.ValueAt(entry++) == 1 && point.Limit[variable] == 1)
                {
                    costs.Add(reduced[variable]);
                }
            }

            if (costs.Count < variables.Length)
            {
                continue;
            }

            double price = point.Prices[group] = Price(CollectionsMarshal.AsSpan(costs), point.Lower[group], point.Upper[group]);
            foreach (int variable in price == 0 ? [] : variables)
            {
                reduced[variable] -= price;
            }
        }

        for (int variable = 0; variable < reduced.Length; variable++)
        {
            point.Values[variable] = reduced[variable] < 0 ? point.Limit[variable] : 0;
        }
    }

    /// <summary>Halfway between the last cost that is to gain and the next, which leaves other groups room.</summary>
    private static double Price(Span<double> costs, double lower, double upper)
    {
        int gaining = 0;
        foreach (double cost in costs)
        {
            gaining += cost < 0 ? 1 : 0;
        }

        double wanted = Math.Clamp(gaining, lower, Math.Max(lower, upper));
        if (wanted == gaining || wanted <= 0 || wanted >= costs.Length)
        {
            return 0;
        }

        double first = Dense.Select(costs, (int)wanted), last = double.MinValue;
        foreach (double cost in costs[..(int)wanted])
        {
            last = cost > last ? cost : last;
        }

        return (last + (wanted < gaining ? Math.Min(first, 0) : first)) / 2;
    }
}
