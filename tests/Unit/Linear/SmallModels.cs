using System.Numerics;
using AtxCore.Linear;

namespace AtxCore.Tests.Linear;

/// <summary>Seeded linear models, and what enumeration and unbounded integers say of them.</summary>
internal static class SmallModels
{
    private const long Unbounded = LinearModel.Unbounded;

    /// <summary>Groups of any shape, some with coefficients, around a planted point that most of them admit.</summary>
    public static LinearModel Mixed(int seed, int mostVariables = 9)
    {
        var random = new Random(seed);
        int count = random.Next(mostVariables + 1);
        bool hasCoefficients = random.Next(2) == 0;
        List<(int Variable, long Coefficient)>[] groups = [.. Enumerable.Range(0, random.Next(8)).Select(_ =>
            Enumerable.Range(0, count).Where(_ => random.Next(5) < 2)
                .Select(variable => (variable, hasCoefficients ? (long)random.Next(-4, 8) : 1)).ToList())];
        return Around(random, count, groups);
    }

    /// <summary>Groups that nest on two sides, some of them with slack variables of either sign.</summary>
    public static LinearModel Nested(int seed, int mostRows = 7)
    {
        var random = new Random(seed);
        int count = random.Next(1, mostRows + 1);
        List<List<(int Variable, long Coefficient)>> groups = [];
        for (int side = 0; side < 2; side++)
        {
            int[] rows = [.. Enumerable.Range(0, count)];
            random.Shuffle(rows);
            Split(rows);
        }

        for (int slack = random.Next(3); slack > 0 && groups.Count > 0; slack--)
        {
            groups[random.Next(groups.Count)].Add((count++, (2 * random.Next(2)) - 1));
        }

        return Around(random, count, [.. groups.OrderBy(_ => random.Next())]);

        void Split(int[] rows)
        {
            for (int copy = 0; copy < 2 && random.Next(2 + (4 * copy)) == 0; copy++)
            {
                groups.Add([.. rows.Select(row => (row, 1L))]);
            }

            if (rows.Length > 1)
            {
                int cut = random.Next(1, rows.Length);
                Split(rows[..cut]);
                Split(rows[cut..]);
            }
        }
    }

    public static LinearModel Of(int count, IList<List<(int Variable, long Coefficient)>> groups, long[] lower, long[] upper,
        long[]? cost, long[]? limit = null)
    {
        var start = new int[groups.Count + 1];
        for (int group = 0; group < groups.Count; group++)
        {
            start[group + 1] = start[group] + groups[group].Count;
        }

        (int Variable, long Coefficient)[] entries = [.. groups.SelectMany(group => group)];
        long[]? values = entries.All(entry => entry.Coefficient == 1) ? null : [.. entries.Select(entry => entry.Coefficient)];
        var matrix = new SparseMatrix(count, start, [.. entries.Select(entry => entry.Variable)], values);
        return new LinearModel(matrix, lower, upper) { Cost = cost, Limit = limit };
    }

    /// <summary>The least cost by enumeration; null if there is no solution.</summary>
    public static long? Least(LinearModel model)
    {
        (long[] values, long? least) = (new long[model.VariableCount], null);
        while (true)
        {
            least = CostOf(model, values) is { } cost && !(least <= cost) ? cost : least;
            int variable = 0;
            for (; variable < values.Length && values[variable] == (model.Limit?[variable] ?? 1); variable++)
            {
                values[variable] = 0;
            }

            if (variable == values.Length)
            {
                return least;
            }

            values[variable]++;
        }
    }

    /// <summary>The cost of the values; null if they are no solution.</summary>
    public static long? CostOf(LinearModel model, long[] values)
    {
        for (int group = 0; group < model.GroupCount; group++)
        {
            long total = 0;
            for (int entry = model.Groups.Start[group]; entry < model.Groups.Start[group + 1]; entry++)
            {
                total += (model.Groups.Value?[entry] ?? 1) * values[model.Groups.Index[entry]];
            }

            if (total < model.Lower[group] || total > model.Upper[group])
            {
                return null;
            }
        }

        return values.Where((value, variable) => value < 0 || value > (model.Limit?[variable] ?? 1)).Any()
            ? null
            : model.Cost?.Zip(values, (cost, value) => cost * value).Sum() ?? 0;
    }

    /// <summary>The numerator of what prices prove, by the formula of <see cref="GroupPrices"/>.</summary>
    public static BigInteger Value(LinearModel model, GroupPrices prices)
    {
        BigInteger[] reduced = [.. (model.Cost ?? new long[model.VariableCount]).Select(cost => (BigInteger)prices.Scale * cost)];
        BigInteger value = 0;
        for (int group = 0; group < model.GroupCount; group++)
        {
            BigInteger price = prices.Numerators[group];
            value += price * (price > 0 ? model.Lower[group] : model.Upper[group]);
            for (int entry = model.Groups.Start[group]; entry < model.Groups.Start[group + 1]; entry++)
            {
                reduced[model.Groups.Index[entry]] -= price * (model.Groups.Value?[entry] ?? 1);
            }
        }

        return reduced.Select((cost, variable) => BigInteger.Min(cost, 0) * (model.Limit?[variable] ?? 1))
            .Aggregate(value, BigInteger.Add);
    }

    public static void AssertRefutes(LinearModel model, GroupPrices? prices)
    {
        Assert.Equal(0, prices?.Scale);
        Assert.True(Value(model, prices!) > 0);
    }

    /// <summary>The least whole cost that prices leave possible.</summary>
    public static long BoundOf(LinearModel model, GroupPrices prices)
    {
        (BigInteger quotient, BigInteger remainder) = BigInteger.DivRem(Value(model, prices), prices.Scale);
        return (long)quotient + (remainder > 0 ? 1 : 0);
    }

    private static LinearModel Around(Random random, int count, List<(int Variable, long Coefficient)>[] groups)
    {
        long[]? limit = random.Next(2) == 0 ? null : Draw(() => random.Next(4) == 0 ? random.Next(4) : 1);
        long[] planted = [.. Enumerable.Range(0, count).Select(variable => random.NextInt64((limit?[variable] ?? 1) + 1))];
        (long[] lower, long[] upper) = (new long[groups.Length], new long[groups.Length]);
        for (int group = 0; group < groups.Length; group++)
        {
            long total = groups[group].Sum(entry => entry.Coefficient * planted[entry.Variable]);
            total += random.Next(groups.Length + 1) == 0 ? random.Next(-1, 3) : 0;
            lower[group] = random.Next(4) == 0 ? -Unbounded : total - (random.Next(3) / 2);
            upper[group] = random.Next(4) == 0 ? Unbounded : total + (random.Next(3) / 2);
        }

        // The last kind has two ranks of cost folded into one number.
        long rank = (1L << 60) / (4 * (count + 1)) / (1L << random.Next(30));
        long[]? cost = random.Next(6) switch
        {
            0 => null,
            1 => Draw(() => random.Next(-1, 2)),
            2 or 3 => Draw(() => random.Next(-20, 50)),
            4 => Draw(() => random.Next(-1_000_000, 1_000_000)),
            _ => Draw(() => (random.Next(-1, 2) * rank) + random.Next(10)),
        };
        return Of(count, groups, lower, upper, cost, limit);

        long[] Draw(Func<long> next) => [.. Enumerable.Range(0, count).Select(_ => next())];
    }
}
