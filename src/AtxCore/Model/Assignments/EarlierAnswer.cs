namespace AtxCore.Assignments;

/// <summary>
/// The rows of an earlier answer, as found in today's table. Rows that agree in the key are alike, so choosing any of them
/// keeps an earlier one.
/// </summary>
internal sealed class EarlierAnswer
{
    private const int MostShownRows = 3;

    /// <param name="table">Today's table.</param>
    /// <param name="key">The columns that tell rows apart.</param>
    /// <param name="rows">For each earlier row, a different row of the table that has its key.</param>
    private EarlierAnswer(RowTable table, string[] key, int[] rows)
    {
        (Key, Rows) = (key, rows);
        Classes = RowClasses.Of(key.Select(name => table.Column(name, "-Key")), table.Count);
    }

    public string[] Key { get; }

    public int[] Rows { get; }

    /// <summary>The table's rows by key.</summary>
    public RowClasses Classes { get; }

    /// <summary>An earlier answer as a file gives it, by places in the table from 0.</summary>
    public static EarlierAnswer AtPlaces(RowTable table, string[] key, int[] rows) =>
        rows.All(row => row < table.Count) && rows.Distinct().Count() == rows.Length
            ? new EarlierAnswer(table, key, [.. rows.Order()])
            : throw new AtxException(
                ErrorId.InvalidInput, "The rows of 'previous' must be different places in the table, from 0. Correct them.");

    /// <summary>Finds the earlier rows in the table, with a warning for those that are gone.</summary>
    public static EarlierAnswer Find(RowTable table, RowTable earlier, string[] key, Action<string> warn)
    {
        int[] found = Locate(table, earlier, key, "-Key, by default every column but the cost,");
        if (Enumerable.Range(0, earlier.Count).Where(row => found[row] < 0).ToArray() is [_, ..] gone)
        {
            warn($"The table no longer has {Wording.Count(gone.Length, "row")} of -Previous: "
                + $"{Wording.List(gone.Select(row => $"({earlier.Show(row)})"), MostShownRows)}. "
                + $"Rows are known by {Wording.List(key)}; -Key can name other columns.");
        }

        return new EarlierAnswer(table, key, [.. found.Where(row => row >= 0).Order()]);
    }

    /// <summary>For each of some rows, a different row of the table with the same key, or -1 where none is left.</summary>
    public static int[] Locate(RowTable table, RowTable some, string[] key, string user)
    {
        TableColumn[] ours = [.. key.Select(name => table.Column(name, user))];
        if (some.Count == 0)
        {
            return [];
        }

        // The two tables one above the other make the classes.
        IEnumerable<TableColumn> joined = key.Zip(ours, (name, column) =>
        {
            var codes = column.Texts.Select((text, code) => (text, code)).ToDictionary();
            TableColumn theirs = some.Column(name, user);
            int[] ourCodes = [.. theirs.Texts.Select(text => codes.GetValueOrDefault(text, codes.Count))];
            return new TableColumn(
                name, [.. column.Codes, .. theirs.Codes.Select(code => ourCodes[code])], [.. column.Texts, ""]);
        });
        (int[] classOf, int count) = RowClasses.Of(joined, table.Count + some.Count);
        (int[] first, int[] next) = (new int[count], new int[table.Count]);
        Array.Fill(first, -1);
        for (int row = table.Count - 1; row >= 0; row--)
        {
            (next[row], first[classOf[row]]) = (first[classOf[row]], row);
        }

        return Array.ConvertAll(classOf[table.Count..], each =>
        {
            int row = first[each];
            first[each] = row < 0 ? row : next[row];
            return row;
        });
    }

    /// <summary>The earlier rows that a choice does not keep.</summary>
    public int[] DroppedBy(int[] chosen)
    {
        var spare = new int[Classes.Count];
        Array.ForEach(chosen, row => spare[Classes.ClassOf[row]]++);
        Array.ForEach([.. Rows.Intersect(chosen)], row => spare[Classes.ClassOf[row]]--);
        return [.. Rows.Except(chosen).Where(row => --spare[Classes.ClassOf[row]] < 0)];
    }
}
