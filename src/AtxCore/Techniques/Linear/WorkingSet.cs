using System.Runtime.CompilerServices;
using static AtxCore.Linear.SparseProduct;

namespace AtxCore.Linear;

/// <summary>
/// The part of a relaxation that is worth iterating on: the variables that may move soon, and the groups that they can put out
/// of bounds. The other variables stay at an end of their range. A smaller part makes each iteration cheaper, and also allows
/// longer steps. Both kinds of line are ordered by length, which lets the processor predict the loops over them.
/// </summary>
internal sealed class WorkingSet
{
    public WorkingSet(Relaxation whole, bool[] isChosen)
    {
        (IsChosen, SparseMatrix lines, List<int> variables) = (isChosen, whole.Model.Variables, []);
        var shares = new Share[whole.Prices.Length];
        for (int variable = 0; variable < isChosen.Length; variable++)
        {
            if (isChosen[variable])
            {
                variables.Add(variable);
                (double value, double limit, int entry) = (whole.Values[variable], whole.Limit[variable], lines.Start[variable]);
                foreach (int group in lines[variable])
                {
                    shares[group].Add(lines.ValueAt(entry++), value, limit);
                }
            }
        }

        (List<int> groups, List<int> lengths) = ([], []);
        for (int group = 0; group < shares.Length; group++)
        {
            (Share share, double rest) = (shares[group], Rest(group));
            if ((whole.Prices[group] != 0 && (share.Size > 0 || whole.IsUnsettled(group)))
                || rest + share.Least < whole.Lower[group] || rest + share.Most > whole.Upper[group])
            {
                groups.Add(group);
                lengths.Add(share.Size);
            }
        }

        Groups = ByLength(groups, lengths);
        Resting = Array.ConvertAll(Groups, Rest);
        var places = new int[shares.Length];
        Array.Fill(places, -1);
        for (int place = 0; place < Groups.Length; place++)
        {
            places[Groups[place]] = place;
        }

        lengths.Clear();
        foreach (int variable in variables)
        {
            int length = 0;
            foreach (int group in lines[variable])
            {
                length += places[group] >= 0 ? 1 : 0;
            }

            lengths.Add(length);
        }

        Variables = ByLength(variables, lengths);
        VariableLines = lines.Select(Variables, places, Groups.Length, lengths.Sum());

        double Rest(int group) => Math.Round(whole.Totals[group] - shares[group].Total);
    }

    public bool[] IsChosen { get; }

    public int[] Variables { get; }

    public int[] Groups { get; }

    /// <summary>For each of <see cref="Groups"/>, the total of its variables outside the set.</summary>
    public double[] Resting { get; }

    public SparseMatrix VariableLines { get; }

    public SparseMatrix GroupLines => VariableLines.Transposed;

    /// <summary>Whether a variable is off the end of its range that its reduced cost favors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsRestless(Relaxation whole, int variable) =>
        whole.Values[variable] != (whole.Reduced[variable] < 0 ? whole.Limit[variable] : 0)
        && (whole.Reduced[variable] != 0 || whole.Values[variable] != whole.Limit[variable]);

    /// <summary>
    /// Chooses the restless variables, a multiple of their number of those with the smallest reduced costs, and for each
    /// unsettled group the cheapest further variable that raises its total and the cheapest that lowers it.
    /// </summary>
    public static bool[] Choose(Relaxation whole, double multiple)
    {
        (double[] reduced, double[] limit, int restless) = (whole.Reduced, whole.Limit, 0);
        (bool[] isChosen, int[] histogram) = (new bool[reduced.Length], new int[Bucket(double.PositiveInfinity) + 1]);
        for (int variable = 0; variable < reduced.Length; variable++)
        {
            if (IsRestless(whole, variable))
            {
                (isChosen[variable], restless) = (true, restless + 1);
            }
            else if (limit[variable] > 0)
            {
                histogram[Bucket(reduced[variable])]++;
            }
        }

        int buckets = 0;
        for (double wanted = multiple * (restless + LongLine); wanted > 0 && buckets < histogram.Length; buckets++)
        {
            wanted -= histogram[buckets];
        }

        for (int variable = 0; variable < reduced.Length; variable++)
        {
            isChosen[variable] |= (Bucket(reduced[variable]) < buckets) & (limit[variable] > 0);
        }

        bool[] withNearest = [.. isChosen];
        for (int group = 0; group < whole.Prices.Length; group++)
        {
            if (whole.IsUnsettled(group))
            {
                ChooseNearest(whole, group, isChosen, withNearest);
            }
        }

        return withNearest;
    }

    private static void ChooseNearest(Relaxation whole, int group, bool[] isInside, bool[] isChosen)
    {
        (SparseMatrix lines, double[] reduced, double[] values) = (whole.Model.Groups, whole.Reduced, whole.Values);
        (int raising, int lowering, double raisingCost, double loweringCost) = (-1, -1, double.MaxValue, double.MaxValue);
        int entry = lines.Start[group];
        foreach (int variable in lines[group])
        {
            long coefficient = lines.ValueAt(entry++);
            double cost = Math.Abs(coefficient == 1 ? reduced[variable] : reduced[variable] / coefficient);
            bool raises = values[variable] == 0 == coefficient > 0;
            if (cost >= (raises ? raisingCost : loweringCost) || isInside[variable] || whole.Limit[variable] == 0)
            {
                continue;
            }

            if (raises)
            {
                (raising, raisingCost) = (variable, cost);
            }
            else
            {
                (lowering, loweringCost) = (variable, cost);
            }
        }

        foreach (int variable in (ReadOnlySpan<int>)[raising, lowering])
        {
            if (variable >= 0)
            {
                isChosen[variable] = true;
            }
        }
    }

    /// <summary>Grows with a number's magnitude, by four for each doubling.</summary>
    private static int Bucket(double number) => (int)((BitConverter.DoubleToInt64Bits(number) & long.MaxValue) >> 50);

    private static int[] ByLength(List<int> lines, List<int> lengths)
    {
        (int[] next, int[] ordered) = (new int[LongLine + 2], new int[lines.Count]);
        foreach (int length in lengths)
        {
            next[Math.Min(length, LongLine) + 1]++;
        }

        for (int length = 1; length < next.Length; length++)
        {
            next[length] += next[length - 1];
        }

        for (int place = 0; place < ordered.Length; place++)
        {
            ordered[next[Math.Min(lengths[place], LongLine)]++] = lines[place];
        }

        return ordered;
    }

    /// <summary>The chosen variables of one group: their number, and what they add to it now, at least and at most.</summary>
    private struct Share
    {
        public int Size;
        public double Total, Least, Most;

        public void Add(long coefficient, double value, double limit)
        {
            (Size, Total) = (Size + 1, Total + (coefficient * value));
            (coefficient < 0 ? ref Least : ref Most) += coefficient * limit;
        }
    }
}
