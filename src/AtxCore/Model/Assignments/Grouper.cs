using AtxCore.Costs;
using AtxCore.Graphs;
using AtxCore.Linear;

namespace AtxCore.Assignments;

/// <summary>
/// Applies quotas to a table, in a few passes over the rows for each. It refuses what does not fit the table, and warns of
/// what is probably a slip.
/// </summary>
internal sealed class Grouper(RowTable table, Action<string> warn, CancellationToken cancellation)
{
    /// <summary>The most groups of all quotas together.</summary>
    public const int GroupLimit = 10_000_000;

    /// <summary>The most rows in all groups together, where a row counts once for each group that it is in.</summary>
    public const int EntryLimit = 100_000_000;

    /// <summary>An entry is held here, twice in the linear model, and by the techniques and the checker.</summary>
    private const int BytesPerEntry = 40;

    private const int NoGroup = -1;

    private readonly Dictionary<string, DecimalColumn> _sums = [];
    private readonly HashSet<string> _inspected = [];
    private long _groups;
    private long _entries;

    public Grouping Apply(Quota quota, string label)
    {
        cancellation.ThrowIfCancellationRequested();
        string user = $"The quota '{label}'";
        TableColumn[] columns = [.. quota.Per.Concat(quota.Among).Select(name => table.Column(name, user))];
        bool[] counts = Meets(quota, user);
        bool hasShare = quota.AllLimits.Any(limit => limit.IsShare);
        (int[][] groupOf, int count, Func<int, string> nameOf) = quota.Among.Count > 0 ? Among(columns, user) : Per(columns);
        for (int row = 0; row < table.Count; row++)
        {
            if (groupOf[0][row] == NoGroup && (counts[row] || hasShare) && HasNoGroup(groupOf, row))
            {
                string heading = Array.Find(columns, column => string.IsNullOrWhiteSpace(column[row]))!.Heading;
                throw new AtxException(
                    ErrorId.InvalidInput,
                    $"{table.NameRow(row)} has no value for '{heading}', which the quota '{label}' groups by. "
                    + "Fill it in, or leave the row out.");
            }
        }

        string[] rowless = (quota.Lower?.ByName ?? quota.Upper?.ByName) is null
            ? []
            : MatchKeys(quota, user, [.. Enumerable.Range(0, count).Select(nameOf)]);
        _groups += count + rowless.Length;
        Array.ForEach(columns, Inspect);
        return new Grouping(
            quota,
            label,
            group => group < count ? nameOf(group) : rowless[group - count],
            Collect(groupOf, count + rowless.Length, counts, wanted: true),
            Collect(hasShare ? groupOf : [], count + rowless.Length, counts, wanted: false),
            quota.Sum is null ? Amounts.Ones : ReadSum(quota, user));
    }

    private static bool HasNoGroup(int[][] groupOf, int row) => Array.TrueForAll(groupOf, groups => groups[row] == NoGroup);

    private (int[][] GroupOf, int Count, Func<int, string> NameOf) Per(TableColumn[] columns)
    {
        var classes = RowClasses.Of(columns, table.Count);
        int[] first = classes.FirstRows();
        List<int> named = [];
        var numbers = new int[classes.Count];
        for (int each = 0; each < numbers.Length; each++)
        {
            int row = first[each];
            numbers[each] = Array.Exists(columns, column => string.IsNullOrWhiteSpace(column[row])) ? NoGroup : named.Count;
            if (numbers[each] != NoGroup)
            {
                named.Add(row);
            }
        }

        return (
            [named.Count == classes.Count ? classes.ClassOf : Array.ConvertAll(classes.ClassOf, each => numbers[each])],
            named.Count,
            group => string.Join(", ", columns.Select(column => column[named[group]])));
    }

    /// <summary>A row is once in the group of a name, however many of its columns hold it.</summary>
    private (int[][] GroupOf, int Count, Func<int, string> NameOf) Among(TableColumn[] columns, string user)
    {
        (Dictionary<string, int> numbers, List<string> names, int firstGap) = ([], [], -1);
        int[][] groupOf = [.. columns.Select(_ => new int[table.Count])];
        for (int row = 0; row < table.Count; row++)
        {
            for (int place = 0; place < columns.Length; place++)
            {
                string name = columns[place][row];
                bool isBlank = string.IsNullOrWhiteSpace(name);
                firstGap = isBlank && firstGap < 0 ? row : firstGap;
                if (!isBlank && numbers.TryAdd(name, names.Count))
                {
                    names.Add(name);
                }

                groupOf[place][row] = isBlank ? NoGroup : numbers[name];
                for (int earlier = 0; earlier < place; earlier++)
                {
                    groupOf[place][row] = groupOf[earlier][row] == groupOf[place][row] ? NoGroup : groupOf[place][row];
                }
            }
        }

        if (firstGap >= 0 && !HasNoGroup(groupOf, firstGap))
        {
            warn($"{user} finds a blank among its columns. {table.NameRow(firstGap)} is in the groups of its other names only.");
        }

        return (groupOf, names.Count, group => names[group]);
    }

    /// <summary>For each row, whether it meets Where.</summary>
    private bool[] Meets(Quota quota, string user)
    {
        var counts = new bool[table.Count];
        Array.Fill(counts, true);
        string hint = "";
        foreach ((string name, IReadOnlyList<string> values) in quota.Where)
        {
            (TableColumn column, HashSet<string> wanted) = (table.Column(name, user), [.. values]);
            bool[] isWanted = [.. column.Texts.Select(wanted.Contains)];
            for (int row = 0; row < counts.Length; row++)
            {
                counts[row] &= isWanted[column.Codes[row]];
            }

            hint = isWanted.Contains(true) ? hint : $" The values of '{column.Heading}' are {Wording.List(column.Texts)}.";
            Inspect(column);
        }

        if (quota.Where.Count > 0 && !counts.Contains(true))
        {
            warn($"{user} counts the rows with {quota.Condition}, and there are none.{hint}");
        }

        return counts;
    }

    /// <summary>Refuses a dictionary that leaves a group without a limit, and gives the keys that no row has.</summary>
    private string[] MatchKeys(Quota quota, string user, string[] names)
    {
        string[] rowless = [.. quota.Keys.Except(names)];
        foreach ((Limits? limits, string member) in new[] { (quota.Lower, "AtLeast"), (quota.Upper, "AtMost") })
        {
            if (quota.Otherwise is null && limits?.ByName is { } byName
                && names.Concat(rowless).Where(name => !byName.ContainsKey(name)).ToArray() is [_, ..] lacking)
            {
                throw new AtxException(
                    ErrorId.InvalidInput,
                    $"{user} has no number in {(quota.IsExact ? "Exactly" : member)} for {Quoted(lacking)}. "
                    + (rowless.Length > 0 ? $"Its keys that no row has are {Quoted(rowless)}. " : "")
                    + "Correct or add the keys, or give a Default.");
            }
        }

        HashSet<string> unlisted = new(names.Except(quota.Keys).Select(name => name.Trim()), StringComparer.OrdinalIgnoreCase);
        if (Array.Find(rowless, key => unlisted.Contains(key.Trim())) is { } slip)
        {
            warn($"{user} has the key '{slip}', which differs from a group's name by case or padding alone. "
                + "That group gets the Default.");
        }

        return rowless;

        static string Quoted(string[] names) => Wording.List(names.Select(name => $"'{name}'"));
    }

    /// <summary>Sorts the rows that count, or those that do not, by group.</summary>
    private SparseMatrix Collect(int[][] groupOf, int groupCount, bool[] counts, bool wanted)
    {
        var start = new int[groupCount + 1];
        long entries = (long)groupOf.Length * counts.AsSpan().Count(wanted);
        RefuseBeyondLimits(entries);
        foreach (int[] groups in groupOf)
        {
            for (int row = 0; row < counts.Length; row++)
            {
                if (counts[row] == wanted && groups[row] != NoGroup)
                {
                    start[groups[row]]++;
                }
            }
        }

        for (int group = 1; group < start.Length; group++)
        {
            start[group] += start[group - 1];
        }

        // Filling from the back turns each group's end into its start.
        var rows = new int[start[^1]];
        for (int row = counts.Length - 1; row >= 0 && entries > 0; row--)
        {
            foreach (int[] groups in groupOf)
            {
                if (counts[row] == wanted && groups[row] != NoGroup)
                {
                    rows[--start[groups[row]]] = row;
                }
            }
        }

        return new SparseMatrix(table.Count, start, rows);
    }

    private void RefuseBeyondLimits(long furtherEntries)
    {
        if ((_entries += furtherEntries) > EntryLimit || _groups > GroupLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"The quotas may make at most {Wording.Count(GroupLimit, "group")}, which hold at most "
                + $"{Wording.Count(EntryLimit, "row")} in all. Use fewer quotas or rows.");
        }

        MemoryLimit.Require(BytesPerEntry * _entries, $"A table of {Wording.Count(table.Count, "row")} with these quotas");
    }

    private Amounts ReadSum(Quota quota, string user)
    {
        ColumnSource source = table.Numbers(quota.Sum!, user);
        if (!_sums.TryGetValue(source.Name, out DecimalColumn? column))
        {
            _sums[source.Name] = column = DecimalColumn.Read(source, warn, cancellation);
        }

        var amounts = Amounts.Of(column, quota);
        return quota.Soft && quota.AllLimits.Any(
            limit => !limit.IsShare && Math.Abs(limit.InUnits(amounts.Places, roundsUp: true)) == Limit.MostUnits)
            ? throw new AtxException(
                ErrorId.LimitExceeded, $"{user} has a limit too large for its miss to be exact. Round '{source.Name}'.")
            : amounts;
    }

    private void Inspect(TableColumn column)
    {
        if (table.FirstList(column.Heading) is int row)
        {
            throw new AtxException(
                ErrorId.InvalidInput,
                $"{table.NameRow(row)} has a list for '{column.Heading}'. Give a row for each of its values.");
        }

        if (_inspected.Add(column.Heading))
        {
            NameWarnings.For([(column.Texts.AsReadOnly(), $"{column.Heading} values")], cancellation).ToList().ForEach(warn);
        }
    }
}
