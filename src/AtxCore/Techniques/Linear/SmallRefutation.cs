namespace AtxCore.Linear;

/// <summary>
/// Makes a refutation name few groups. It drops each price that the proof can spare, and where the priced groups fall into
/// parts that share no variable, keeps the smallest part that is a proof by itself. A few passes over the priced groups.
/// </summary>
internal sealed class SmallRefutation
{
    /// <summary>Dropping one price can make another needless, but later rounds find little.</summary>
    private const int MostRounds = 8;

    private readonly LinearModel _model;
    private readonly long[] _prices;

    /// <summary>For each variable, the sum of its groups' prices. What is above 0 counts against the proof.</summary>
    private readonly Int128[] _earnings;
    private Int128 _value;

    private SmallRefutation(LinearModel model, long[] prices)
    {
        (_model, _prices, _earnings) = (model, new long[prices.Length], new Int128[model.VariableCount]);
        for (int group = 0; group < prices.Length; group++)
        {
            SetPrice(group, prices[group]);
        }
    }

    /// <param name="model">A model without a solution.</param>
    /// <param name="refutation">Prices that prove it.</param>
    /// <param name="context">The solve.</param>
    public static GroupPrices Of(LinearModel model, GroupPrices refutation, SolveContext context)
    {
        try
        {
            var small = new SmallRefutation(model, refutation.Numerators);

            // The first round keeps the proof's margin, which would else be spent on parts that are dropped whole anyway.
            for (int round = 0; round < MostRounds; round++)
            {
                context.Checkpoint();
                bool dropped = small.DropPrices(keepMargin: round == 0);
                if (!(small.KeepSmallestPart() || dropped || round == 0))
                {
                    break;
                }
            }

            long divisor = small._prices.Aggregate(0L, Wide.CommonDivisor);
            return new GroupPrices(Array.ConvertAll(small._prices, price => price / divisor), 0);
        }
        catch (Exception stop) when (stop is OverflowException or TimeLimitException)
        {
            return refutation;
        }
    }

    private bool DropPrices(bool keepMargin)
    {
        bool dropped = false;
        for (int group = 0; group < _prices.Length; group++)
        {
            (long price, Int128 before) = (_prices[group], _value);
            SetPrice(group, 0);
            if (_value <= 0 || (keepMargin && _value < before))
            {
                SetPrice(group, price);
            }

            dropped |= _prices[group] != price;
        }

        return dropped;
    }

    private bool KeepSmallestPart()
    {
        (bool[] seenGroup, bool[] seenVariable) = (new bool[_prices.Length], new bool[_earnings.Length]);
        (List<int> groups, int bestStart, int bestCount) = ([], 0, int.MaxValue);
        for (int first = 0; first < _prices.Length; first++)
        {
            (int start, Int128 value) = (groups.Count, 0);
            Reach(first);
            for (int next = start; next < groups.Count; next++)
            {
                value = checked(value + Worth(groups[next]));
                foreach (int variable in _model.Groups[groups[next]])
                {
                    if (!seenVariable[variable])
                    {
                        seenVariable[variable] = true;
                        value = checked(value - Loss(variable));
                        foreach (int group in _model.Variables[variable])
                        {
                            Reach(group);
                        }
                    }
                }
            }

            if (value > 0 && groups.Count - start < bestCount)
            {
                (bestStart, bestCount) = (start, groups.Count - start);
            }
        }

        groups.RemoveRange(bestStart, bestCount);
        groups.ForEach(group => SetPrice(group, 0));
        return groups.Count > 0;

        void Reach(int group)
        {
            if (_prices[group] != 0 && !seenGroup[group])
            {
                seenGroup[group] = true;
                groups.Add(group);
            }
        }
    }

    private void SetPrice(int group, long price)
    {
        long change = checked(price - _prices[group]);
        if (change == 0)
        {
            return;
        }

        Int128 before = Worth(group);
        _prices[group] = price;
        _value = checked(_value + Worth(group) - before);
        SparseMatrix groups = _model.Groups;
        for (int entry = groups.Start[group]; entry < groups.Start[group + 1]; entry++)
        {
            int variable = groups.Index[entry];
            before = Loss(variable);
            _earnings[variable] = checked(_earnings[variable] + Wide.Product(change, groups.ValueAt(entry)));
            _value = checked(_value + before - Loss(variable));
        }
    }

    private Int128 Worth(int group) =>
        Wide.Product(_prices[group], _prices[group] > 0 ? _model.Lower[group] : _model.Upper[group]);

    private Int128 Loss(int variable) =>
        _earnings[variable] <= 0 ? 0
        : _model.LimitOf(variable) == 1 ? _earnings[variable]
        : checked(_earnings[variable] * _model.LimitOf(variable));
}
