namespace AtxCore.Linear;

/// <summary>
/// The part of a relaxation that is worth iterating on: the variables that may move soon, and the groups that they can put out
/// of bounds. The other variables stay at an end of their range. A smaller part makes each iteration cheaper, and also allows
/// longer steps. Both kinds of line are ordered by length, which lets the processor predict the loops over them.
/// </summary>
internal sealed class WorkingSet
{
    /// <summary>Lines at least this long are not told apart by the order.</summary>
    private const int LongLine = 32;

    public WorkingSet(Relaxation whole, bool[] isChosen)
    {
        (IsChosen, SparseMatrix lines) = (isChosen, whole.Model.Variables);
        int groupCount = whole.Prices.Length;
        (double[] moving, double[] least, double[] most) =
            (new double[groupCount], new double[groupCount], new double[groupCount]);
        (int[] sizes, List<int> variables, List<int> groups) = (new int[groupCount], [], []);
        for (int variable = 0; variable < isChosen.Length; variable++)
        {
            if (isChosen[variable])
            {
                variables.Add(variable);
                for (int entry = lines.Start[variable]; entry < lines.Start[variable + 1]; entry++)
                {
                    (int group, double coefficient) = (lines.Index[entry], lines.ValueAt(entry));
                    sizes[group]++;
                    moving[group] += coefficient * whole.Values[variable];
                    (coefficient < 0 ? least : most)[group] += coefficient * whole.Limit[variable];
                }
            }
        }

        var resting = new double[groupCount];
        for (int group = 0; group < groupCount; group++)
        {
            double rest = resting[group] = Math.Round(whole.Totals[group] - moving[group]);
            if (whole.Prices[group] != 0 || rest + least[group] < whole.Lower[group] || rest + most[group] > whole.Upper[group])
            {
                groups.Add(group);
            }
        }

        Groups = ByLength(groups, sizes);
        Resting = Array.ConvertAll(Groups, group => resting[group]);
        int[] places = sizes;
        Array.Fill(places, -1);
        for (int place = 0; place < Groups.Length; place++)
        {
            places[Groups[place]] = place;
        }

        (int[] lengths, int entries) = (new int[isChosen.Length], 0);
        foreach (int variable in variables)
        {
            foreach (int group in lines[variable])
            {
                lengths[variable] += places[group] >= 0 ? 1 : 0;
            }

            entries += lengths[variable];
        }

        Variables = ByLength(variables, lengths);
        VariableLines = lines.Select(Variables, places, Groups.Length, entries);
        GroupLines = VariableLines.Transpose();
    }

    public bool[] IsChosen { get; }

    public int[] Variables { get; }

    public int[] Groups { get; }

    /// <summary>For each of <see cref="Groups"/>, the total of its variables outside the set.</summary>
    public double[] Resting { get; }

    public SparseMatrix VariableLines { get; }

    public SparseMatrix GroupLines { get; }

    /// <summary>Whether a variable is off the end of its range that its reduced cost favors.</summary>
    public static bool IsRestless(Relaxation whole, int variable) =>
        whole.Values[variable] != (whole.Reduced[variable] < 0 ? whole.Limit[variable] : 0)
        && (whole.Reduced[variable] != 0 || whole.Values[variable] != whole.Limit[variable]);

    /// <summary>
    /// Chooses the restless variables, a multiple of their number of those with the smallest reduced costs, and for each group
    /// that is priced or out of bounds the cheapest further variable that raises its total and the cheapest that lowers it.
    /// </summary>
    public static bool[] Choose(Relaxation whole, double multiple)
    {
        (double[] reduced, bool[] isChosen, int restless) = (whole.Reduced, new bool[whole.Values.Length], 0);
        var histogram = new int[Bucket(double.PositiveInfinity) + 1];
        for (int variable = 0; variable < reduced.Length; variable++)
        {
            isChosen[variable] = IsRestless(whole, variable);
            restless += isChosen[variable] ? 1 : 0;
            histogram[Bucket(reduced[variable])] += isChosen[variable] || whole.Limit[variable] == 0 ? 0 : 1;
        }

        int buckets = 0;
        for (double wanted = multiple * (restless + LongLine); wanted > 0 && buckets < histogram.Length; buckets++)
        {
            wanted -= histogram[buckets];
        }

        for (int variable = 0; variable < reduced.Length; variable++)
        {
            isChosen[variable] |= Bucket(reduced[variable]) < buckets && whole.Limit[variable] > 0;
        }

        bool[] withNearest = [.. isChosen];
        for (int group = 0; group < whole.Prices.Length; group++)
        {
            if (whole.Prices[group] != 0 || whole.Excess(group) > 0)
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
        for (int entry = lines.Start[group]; entry < lines.Start[group + 1]; entry++)
        {
            int variable = lines.Index[entry];
            double cost = Math.Abs(lines.Value is null ? reduced[variable] : reduced[variable] / lines.Value[entry]);
            bool raises = values[variable] == 0 == lines.ValueAt(entry) > 0;
            if (cost < (raises ? raisingCost : loweringCost) && !isInside[variable] && whole.Limit[variable] > 0)
            {
                (raises ? ref raising : ref lowering) = variable;
                (raises ? ref raisingCost : ref loweringCost) = cost;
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

    private static int[] ByLength(List<int> lines, int[] lengths)
    {
        (int[] next, int[] ordered) = (new int[LongLine + 2], new int[lines.Count]);
        foreach (int line in lines)
        {
            next[Math.Min(lengths[line], LongLine) + 1]++;
        }

        for (int length = 1; length < next.Length; length++)
        {
            next[length] += next[length - 1];
        }

        foreach (int line in lines)
        {
            ordered[next[Math.Min(lengths[line], LongLine)]++] = line;
        }

        return ordered;
    }
}
