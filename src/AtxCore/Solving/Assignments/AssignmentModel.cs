using System.Numerics;
using AtxCore.Assignments;
using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// A table with quotas as a <see cref="LinearModel"/>. The first variables are the rows. After them come a miss for each limit
/// that is soft, and a switch for each group that may be empty instead. A limit that no choice can break is left out, and
/// a group's two limits share a line where they can, so that quotas which nest stay a flow.
/// </summary>
internal sealed class AssignmentModel
{
    private const long None = LinearModel.Unbounded;

    private readonly AssignmentInstance _instance;
    private readonly List<int> _start = [0];
    private readonly List<int> _index = [];
    private readonly List<long> _lower = [];
    private readonly List<long> _upper = [];
    private readonly List<(long Limit, TableAim? Aim, long Weight)> _further = [];
    private readonly List<int> _irreplaceable = [];
    private List<long>? _value;

    public AssignmentModel(AssignmentInstance instance, CancellationToken cancellation = default)
    {
        _instance = instance;
        _index.EnsureCapacity(instance.Groupings.Sum(grouping => grouping.Counted.Index.Length + (2 * grouping.Count)));
        int finest = instance.Groupings.Select(each => each.Quota.Soft ? each.Amounts.Places : 0).DefaultIfEmpty().Max();
        try
        {
            for (int quota = 0; quota < instance.Groupings.Length; quota++)
            {
                Grouping grouping = instance.Groupings[quota];
                long missWeight = grouping.Quota.Soft ? (long)BigInteger.Pow(10, finest - grouping.Amounts.Places) : 0;
                for (int group = 0; group < grouping.Count; group++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    AddGroup(new GroupId(quota, group), missWeight);
                }
            }

            // No total of the misses may overflow.
            _ = _further.Sum(variable => checked(4 * variable.Limit * variable.Weight));
        }
        catch (OverflowException)
        {
            throw new AtxException(
                ErrorId.LimitExceeded, "The quotas' sums, shares and misses need more than 18 digits. Round the summed columns.");
        }

        AddEarlierAnswer();
        var groups = new SparseMatrix(instance.RowCount + _further.Count, [.. _start], [.. _index], _value?.ToArray());
        (_index, _value) = ([], null);
        Model = new LinearModel(groups, [.. _lower], [.. _upper])
        {
            Limit = _further.TrueForAll(variable => variable.Limit == 1)
                ? null
                : [.. Enumerable.Repeat(1L, instance.RowCount), .. _further.Select(variable => variable.Limit)],
        };
    }

    /// <summary>The model, without costs.</summary>
    public LinearModel Model { get; }

    /// <summary>The group that each line stands for, and the row if it is a <see cref="Side.Open"/>.</summary>
    public List<(GroupId Id, int? Row)> Origins { get; } = [];

    /// <summary>The quota of each line.</summary>
    public int[] Families => field ??= [.. Origins.Select(origin => origin.Id.Quota)];

    /// <summary>Each variable's cost under an aim. The total differs from the aim's value by a constant.</summary>
    public long[] CostOf(TableAim aim)
    {
        var cost = new long[Model.VariableCount];
        cost.AsSpan(0, aim == TableAim.LeftOut ? _instance.RowCount : 0).Fill(-1);
        (aim == TableAim.Cost ? _instance.Objective!.Cost : []).CopyTo(cost, 0);
        (aim == TableAim.Dropped ? _irreplaceable : []).ForEach(row => cost[row] = -1);
        for (int place = 0; place < _further.Count; place++)
        {
            cost[_instance.RowCount + place] = _further[place].Aim == aim ? _further[place].Weight : 0;
        }

        return cost;
    }

    /// <summary>The rows that a solution of the model chooses.</summary>
    public int[] RowsOf(ModelAnswer answer) => Array.FindAll(answer.Chosen(), variable => variable < _instance.RowCount);

    /// <summary>A line's price as that of an inequality of the table.</summary>
    /// <param name="line">The line.</param>
    /// <param name="price">Its price, which is not 0.</param>
    /// <param name="sign">1 for the lower limit and -1 for the upper one.</param>
    public QuotaPrice PriceOf(int line, long price, int sign) =>
        Origins[line] is (var id, int row)
            ? new(id, Side.Open, sign * price) { Row = row }
            : new(Origins[line].Id, sign > 0 ? Side.AtLeast : Side.AtMost, sign * price);

    /// <summary>The same for an odd set of lines.</summary>
    public QuotaPrice PriceOf(LineSet set) =>
        new(default, Side.AtMost, set.Price) { OddSet = Array.ConvertAll(set.Lines, line => Origins[line].Id) };

    private void AddGroup(GroupId id, long missWeight)
    {
        Grouping grouping = _instance.Groupings[id.Quota];
        var lower = GroupSide.Of(grouping, id.Group, isLower: true);
        var upper = GroupSide.Of(grouping, id.Group, isLower: false);
        bool hasSwitch = grouping.Quota.OrNone && (lower?.ForbidsEmpty == true || upper?.ForbidsEmpty == true);
        int open = hasSwitch ? AddVariable(1) : -1;
        if (!hasSwitch && lower is { IsShare: false } && upper is { IsShare: false } && lower.Bound <= upper.Bound)
        {
            AddRows(grouping, id.Group, lower);
            AddMiss(lower);
            AddMiss(upper);
            EndLine(id, lower.Bound, upper.Bound);
            return;
        }

        foreach (GroupSide side in new[] { lower, upper }.OfType<GroupSide>())
        {
            AddRows(grouping, id.Group, side);
            AddMiss(side);
            AddEntry(open, hasSwitch ? checked(side.WhenEmpty - side.Bound) : 0);
            long bound = hasSwitch ? side.WhenEmpty : side.Bound;
            EndLine(id, side.IsLower ? bound : -None, side.IsLower ? None : bound);
        }

        // One line for all rows would do, but would let the linear program take a row and open its group by a sliver.
        foreach (int row in hasSwitch ? grouping.Counted[id.Group] : [])
        {
            AddEntry(row, 1);
            AddEntry(open, -1);
            EndLine(id, -None, 0, row);
        }

        void AddMiss(GroupSide side)
        {
            if (grouping.Quota.Soft)
            {
                AddEntry(AddVariable(side.MostMiss, TableAim.Misses, missWeight), side.IsLower ? side.Step : -side.Step);
            }
        }
    }

    private void AddRows(Grouping grouping, int group, GroupSide side)
    {
        if (!side.IsShare && grouping.Amounts.Units is null)
        {
            AddOnes(grouping.Counted[group]);
            return;
        }

        foreach (int row in grouping.Counted[group])
        {
            AddEntry(row, side.Coefficient(grouping.Amounts[row], counts: true));
        }

        foreach (int row in grouping.Others[group])
        {
            AddEntry(row, side.Coefficient(grouping.Amounts[row], counts: false));
        }
    }

    /// <summary>Where the table has more rows with a key than the earlier answer had, any of them will do.</summary>
    private void AddEarlierAnswer()
    {
        if (_instance.Goal.Previous is not { Classes: (int[] keyOf, int keys) } previous)
        {
            return;
        }

        var wanted = new int[keys];
        Array.ForEach(previous.Rows, row => wanted[keyOf[row]]++);
        IEnumerable<int> keepers = Enumerable.Range(0, keyOf.Length).Where(row => wanted[keyOf[row]] > 0);
        foreach (IGrouping<int, int> key in keepers.GroupBy(row => keyOf[row]))
        {
            if (key.Count() == wanted[key.Key])
            {
                _irreplaceable.AddRange(key);
                continue;
            }

            AddOnes([.. key, AddVariable(wanted[key.Key], TableAim.Dropped, 1)]);
            EndLine(new GroupId(GroupId.Earlier, key.Key), wanted[key.Key], None);
        }
    }

    private int AddVariable(long limit, TableAim? aim = null, long weight = 0)
    {
        _further.Add((limit, aim, weight));
        return _instance.RowCount + _further.Count - 1;
    }

    private void AddOnes(ReadOnlySpan<int> variables)
    {
        _index.AddRange(variables);
        _value?.AddRange(Enumerable.Repeat(1L, variables.Length));
    }

    private void AddEntry(int variable, long coefficient)
    {
        if (coefficient != 0)
        {
            _value ??= coefficient == 1 ? null : [.. Enumerable.Repeat(1L, _index.Count)];
            _index.Add(variable);
            _value?.Add(coefficient);
        }
    }

    private void EndLine(GroupId id, long lower, long upper, int? row = null)
    {
        _start.Add(_index.Count);
        _lower.Add(lower);
        _upper.Add(upper);
        Origins.Add((id, row));
    }
}
