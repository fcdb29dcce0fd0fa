using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// The solutions of a model that are as good as the one in hand in every aim so far. Where prices prove an aim's value exactly,
/// these are the solutions that leave no price unearned (complementary slackness): some variables are settled and some groups
/// sit on a limit, so a flow stays a flow, and the next aim has a smaller model. Otherwise a further line caps the aim.
/// </summary>
internal sealed class Contenders(LinearModel whole)
{
    private const long Free = -1;

    private readonly long[] _lower = [.. whole.Lower];
    private readonly long[] _upper = [.. whole.Upper];
    private readonly List<(int Aim, long[] Cost, long Most)> _caps = [];
    private long[]? _settled;
    private int[] _free = [];

    /// <summary>For each group that sits on a limit, 1 for the lower and -1 for the upper one; otherwise 0.</summary>
    public sbyte[] Sides { get; } = new sbyte[whole.GroupCount];

    /// <summary>The aims whose caps follow the groups of the whole model, in their order.</summary>
    public IEnumerable<int> CappedAims => _caps.Select(cap => cap.Aim);

    /// <summary>
    /// The contenders with a cost. Its variables are the free ones, and then one that a last line holds at 1, which bears the
    /// cost of those that are settled.
    /// </summary>
    public LinearModel Model(long[]? cost)
    {
        if (_settled is null)
        {
            return new LinearModel(whole.Groups, _lower, _upper) { Cost = cost, Limit = whole.Limit };
        }

        _free = [.. Enumerable.Range(0, _settled.Length).Where(variable => _settled[variable] == Free)];
        var places = new int[_settled.Length];
        for (int place = 0; place < _free.Length; place++)
        {
            places[_free[place]] = place;
        }

        (List<int> start, List<int> index, List<long> value, List<long> lower, List<long> upper) = ([0], [], [], [], []);
        for (int group = 0; group < whole.GroupCount; group++)
        {
            long taken = 0;
            for (int entry = whole.Groups.Start[group]; entry < whole.Groups.Start[group + 1]; entry++)
            {
                taken += Add(whole.Groups.Index[entry], whole.Groups.ValueAt(entry));
            }

            End(_lower[group], _upper[group], taken);
        }

        _caps.ForEach(
            cap => End(-LinearModel.Unbounded, cap.Most, cap.Cost.Select((each, variable) => Add(variable, each)).Sum()));
        index.Add(_free.Length);
        value.Add(1);
        End(1, 1, 0);
        long settledCost = cost?.Zip(_settled, (each, held) => held == Free ? 0 : each * held).Sum() ?? 0;
        return new LinearModel(
            new SparseMatrix(_free.Length + 1, [.. start], [.. index], value.TrueForAll(each => each == 1) ? null : [.. value]),
            [.. lower],
            [.. upper])
        {
            Cost = cost is null ? null : [.. _free.Select(variable => cost[variable]), settledCost],
            Limit = _free.All(variable => whole.LimitOf(variable) == 1) ? null : [.. _free.Select(whole.LimitOf), 1],
        };

        // Gives what a settled variable adds to the line.
        long Add(int variable, long coefficient)
        {
            if (_settled[variable] == Free && coefficient != 0)
            {
                index.Add(places[variable]);
                value.Add(coefficient);
            }

            return _settled[variable] == Free ? 0 : coefficient * _settled[variable];
        }

        void End(long least, long most, long taken)
        {
            start.Add(index.Count);
            lower.Add(least == -LinearModel.Unbounded ? least : least - taken);
            upper.Add(most == LinearModel.Unbounded ? most : most - taken);
        }
    }

    /// <summary>A solution of the whole model as one of the last <see cref="Model"/>.</summary>
    public long[] Project(long[] values) => _settled is null ? values : [.. _free.Select(variable => values[variable]), 1];

    /// <summary>The way back.</summary>
    public long[] Lift(long[] values)
    {
        long[] lifted = _settled is null ? values : [.. _settled];
        for (int place = 0; place < _free.Length; place++)
        {
            lifted[_free[place]] = values[place];
        }

        return lifted;
    }

    /// <summary>Keeps the solutions that cost no more than the one in hand.</summary>
    /// <param name="aim">The aim's place.</param>
    /// <param name="cost">Its costs in the whole model.</param>
    /// <param name="total">What the solution in hand costs.</param>
    /// <param name="proof">What prices prove of the last <see cref="Model"/>.</param>
    public void Keep(int aim, long[] cost, long total, PriceProof proof)
    {
        bool wasWhole = _settled is null;
        _settled ??= [.. Enumerable.Repeat(Free, whole.VariableCount)];
        long[] prices = proof.Prices.Numerators;
        if (proof.Allowance(total) != 0 || prices.AsSpan(whole.GroupCount, _caps.Count).ContainsAnyExcept(0))
        {
            _caps.Add((aim, cost, total));
            return;
        }

        for (int place = 0; place < (wasWhole ? whole.VariableCount : _free.Length); place++)
        {
            (int variable, int sign) = (wasWhole ? place : _free[place], Int128.Sign(proof.ReducedCost(place)));
            _settled[variable] = sign == 0 ? Free : sign > 0 ? 0 : whole.LimitOf(variable);
        }

        for (int group = 0; group < whole.GroupCount; group++)
        {
            if (prices[group] != 0 && Sides[group] == 0)
            {
                Sides[group] = (sbyte)Math.Sign(prices[group]);
                _lower[group] = _upper[group] = prices[group] > 0 ? _lower[group] : _upper[group];
            }
        }
    }
}
