using System.Runtime.InteropServices;
using AtxCore.Assignments;

namespace AtxCore.Checking;

/// <summary>
/// The checkers' own reading of one quota: its groups with their rows, from the table's columns. It numbers the groups as
/// certificates do, by their first rows and then by the keys that no row has.
/// </summary>
internal sealed class QuotaReading
{
    private readonly TableColumn[] _columns;

    /// <param name="instance">The instance.</param>
    /// <param name="place">The quota's place in it.</param>
    /// <param name="only">If given, the reading is only enough to measure the choice of these rows.</param>
    public QuotaReading(AssignmentInstance instance, int place, bool[]? only = null)
    {
        RowTable table = instance.Table;
        (Quota, Label, Amounts) =
            (instance.Goal.Quotas[place], instance.Groupings[place].Label, instance.Groupings[place].Amounts);
        _columns = [.. Quota.Per.Concat(Quota.Among).Select(name => table.Column(name))];
        (int[] Codes, bool[] Allowed)[] conditions = [.. Quota.Where.Select(
            condition => (table.Column(condition.Key).Codes, Allowed(table.Column(condition.Key), [.. condition.Value])))];
        bool hasShare = Quota.AllLimits.Any(limit => limit.IsShare);
        (Dictionary<string, Group> byName, int names) = ([], Quota.Among.Count);
        var roots = new Node?[_columns.Length > 0 ? _columns[0].Texts.Count : 1];

        // A group with none of the given rows can only break a limit that forbids 0.
        bool needsEmpty = only is null || Quota.Lower is not null || Quota.AllLimits.Any(limit => limit.Value < 0);
        int[]? onlyCodes = names == 0 && _columns.Length == 1 ? _columns[0].Codes : null;
        for (int row = 0; row < table.Count; row++)
        {
            if (only?[row] == false && (!needsEmpty || (onlyCodes is not null && roots[onlyCodes[row]] is not null)))
            {
                continue;
            }

            bool counts = true;
            foreach ((int[] codes, bool[] allowed) in conditions)
            {
                counts &= allowed[codes[row]];
            }

            for (int each = 0; each < Math.Max(1, names); each++)
            {
                Group? group = names > 0 ? Named(byName, _columns[each][row]) : Find(roots, row);
                if (only?[row] != false && (counts ? group?.Counted : hasShare ? group?.Others : null) is { } rows
                    && (rows.Count == 0 || rows[^1] != row))
                {
                    rows.Add(row);
                }
            }
        }

        Groups.AddRange([.. Quota.Keys.Except(Quota.Keys.Length > 0 ? Groups.Select(NameOf) : []).Select(key => new Group(key))]);
    }

    public Quota Quota { get; }

    public string Label { get; }

    public Amounts Amounts { get; }

    public List<Group> Groups { get; } = [];

    public string NameOf(Group group) => group.Name ?? string.Join(", ", _columns.Select(column => column[group.FirstRow]));

    public Limit? LimitOf(Group group, bool isLower) =>
        Quota.LimitOf(isLower, (this, group), pair => pair.Item1.NameOf(pair.group));

    /// <summary>The group's value under a choice of rows, and by how many units it is too small and too large.</summary>
    public (long Value, long Shortage, long Excess) Measure(Group group, bool[] isChosen)
    {
        (long value, bool isEmpty) = (0, true);
        foreach (int row in group.Counted)
        {
            (value, isEmpty) = isChosen[row] ? (value + Amounts[row], false) : (value, isEmpty);
        }

        return Quota.OrNone && isEmpty ? default : (value, Beyond(isLower: true), Beyond(isLower: false));

        long Beyond(bool isLower)
        {
            int sign = isLower ? 1 : -1;
            if (LimitOf(group, isLower) is not { } limit)
            {
                return 0;
            }

            if (!limit.IsShare)
            {
                return Math.Max(0, sign * (limit.InUnits(Amounts.Places, roundsUp: isLower) - value));
            }

            decimal whole = value + group.Others.Sum(row => isChosen[row] ? Amounts[row] : 0);
            return (long)Math.Max(0, Math.Ceiling(sign * ((whole * limit.Value / 100) - value)));
        }
    }

    private static bool[] Allowed(TableColumn column, HashSet<string> values) => [.. column.Texts.Select(values.Contains)];

    private Group? Named(Dictionary<string, Group> byName, string name)
    {
        if (!byName.TryGetValue(name, out Group? group) && !string.IsNullOrWhiteSpace(name))
        {
            Groups.Add(byName[name] = group = new Group(name));
        }

        return group;
    }

    private Group? Find(Node?[] roots, int row)
    {
        Node node = roots[_columns.Length > 0 ? _columns[0].Codes[row] : 0] ??= new Node();
        for (int level = 1; level < _columns.Length; level++)
        {
            node = CollectionsMarshal.GetValueRefOrAddDefault(node.Next ??= [], _columns[level].Codes[row], out _) ??= new Node();
        }

        if (node.Group is null && !HasBlank(row))
        {
            Groups.Add(node.Group = new Group(Name: null, row));
        }

        return node.Group;
    }

    private bool HasBlank(int row) => _columns.Any(column => string.IsNullOrWhiteSpace(column[row]));

    /// <summary>A group, known by its name or by a row that has its values.</summary>
    internal sealed record Group(string? Name, int FirstRow = -1)
    {
        /// <summary>The rows that meet Where.</summary>
        public List<int> Counted { get; } = [];

        /// <summary>The other rows, where the quota has a share.</summary>
        public List<int> Others => field ??= [];
    }

    /// <summary>A tree with a level for each column leads from a row's values to its group.</summary>
    private sealed class Node
    {
        public Dictionary<int, Node?>? Next { get; set; }

        public Group? Group { get; set; }
    }
}
