using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// Solves a model with its variables and lines in a random order. The techniques then cannot favor a row for its place, so rows
/// that the instance cannot tell apart have the same chances.
/// </summary>
internal static class RelabeledModel
{
    public static TableAnswer Solve(TableQuestion question, Rng rng, SolveContext context)
    {
        LinearModel model = question.Model;
        (int[] lines, int[] variables) = (Order(model.GroupCount, ref rng), Order(model.VariableCount, ref rng));
        (int[] linePlaces, int[] variablePlaces) = (Invert(lines), Invert(variables));

        // Transposing sorts each line's entries, which forgets their old order.
        SparseMatrix groups = model.Variables.Select(variables, linePlaces, lines.Length, model.Groups.Index.Length).Transposed;
        var relabeled = new LinearModel(groups, Pick(model.Lower, lines)!, Pick(model.Upper, lines)!)
        {
            Cost = Pick(model.Cost, variables),
            Limit = Pick(model.Limit, variables),
        };
        TableAnswer answer = TableDispatcher.Solve(
            question with
            {
                Model = relabeled,
                Families = Pick(question.Families, lines),
                Start = Pick(question.Start, variables),
            },
            context);
        (long[] values, GroupPrices? prices) = (answer.Model.Values, answer.Model.Prices);
        return answer with
        {
            Model = answer.Model with
            {
                Values = values.Length == 0 ? [] : Pick(values, variablePlaces)!,
                Prices = prices is null ? null : prices with { Numerators = Pick(prices.Numerators, linePlaces)! },
            },
            OddSets = Array.ConvertAll(answer.OddSets, set => set with { Lines = Pick(lines, set.Lines)! }),
        };
    }

    private static int[] Order(int count, ref Rng rng)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        rng.Shuffle<int>(order);
        return order;
    }

    private static int[] Invert(int[] order)
    {
        var places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        return places;
    }

    private static T[]? Pick<T>(T[]? items, int[] order) => items is null ? null : Array.ConvertAll(order, each => items[each]);
}
