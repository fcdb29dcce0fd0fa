using System.Runtime.InteropServices;
using AtxCore.Costs;
using static System.FormattableString;

namespace AtxCore.Assignments;

/// <summary>A column as dense integers. Its distinct texts are numbered in the order in which they first appear.</summary>
internal sealed record TableColumn(string Heading, int[] Codes, List<string> Texts)
{
    public string this[int row] => Texts[Codes[row]];
}

/// <summary>
/// The user's rows. A column is read once, when it is first needed, so that a later change to the objects changes nothing.
/// Headings ignore case and padding; values are exact text, and a value that is missing is empty.
/// </summary>
/// <param name="count">The number of rows.</param>
/// <param name="headings">The names of the columns.</param>
/// <param name="open">Gives the text of each row's value in a column.</param>
/// <param name="makeRow">Gives the object that a row is to the user.</param>
internal sealed class RowTable(int count, string[] headings, Func<string, Func<int, string>> open, Func<int, object> makeRow)
{
    /// <summary>The most rows of a table.</summary>
    public const int RowLimit = 10_000_000;

    private const int MostShownCells = 4;

    private readonly Dictionary<string, TableColumn> _columns = [];
    private object?[]? _rows;

    public int Count => count;

    public string[] Headings => headings;

    /// <summary>Finds the columns that only later rows have, which may take a pass over all cells.</summary>
    public Func<IEnumerable<string>>? FurtherHeadings { get; init; }

    /// <summary>A row's place in the input, from 0, where empty rows were left out before it.</summary>
    public Func<int, int> PlaceOf { get; init; } = row => row;

    /// <summary>The first row whose value in a column that has been read is a list, which can be no group's name.</summary>
    public Func<string, int?> FirstList { get; init; } = _ => null;

    public Func<int, object> MakeRow => makeRow;

    /// <summary>The columns that have been read.</summary>
    public IEnumerable<string> KnownHeadings => _columns.Keys;

    public static AtxException TooManyRows() => new(
        ErrorId.LimitExceeded, $"A table may have at most {Wording.Count(RowLimit, "row")}. Leave out the worst, or split it.");

    /// <summary>The error for a name that is none of the headings. It points out a file that was split wrongly.</summary>
    public static AtxException NoSuchColumn(string user, string name, string[] headings) => new(
        ErrorId.MissingProperty,
        $"{user} names the column '{name}', which the rows lack. They have {Wording.List(headings, 30)}. "
        + (headings is [_] or [_, "H1", ..] or ["H1", "H2", ..]
            ? "If the file has another separator, or a title above its header, read it with Import-AtxTable."
            : "Use one of these."));

    /// <summary>The same object each time.</summary>
    public object RowAt(int row) => (_rows ??= new object?[count])[row] ??= makeRow(row);

    /// <summary>The heading that a name stands for; null if there is none.</summary>
    public string? FindHeading(string name) =>
        headings.Contains(name) ? name
        : headings.Concat(FurtherHeadings?.Invoke() ?? [])
            .FirstOrDefault(heading => heading.AsSpan().Trim().Equals(name.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase));

    /// <summary>The column, if it has been read.</summary>
    public TableColumn? Known(string heading) => _columns.GetValueOrDefault(heading);

    /// <param name="name">The column's name.</param>
    /// <param name="user">What asks for it, for a message, as in "-CostProperty".</param>
    public TableColumn Column(string name, string user = "A quota")
    {
        string heading = FindHeading(name) ?? throw NoSuchColumn(user, name, headings);
        lock (_columns)
        {
            return Known(heading) ?? (_columns[heading] = Read(heading));
        }
    }

    /// <summary>A column that is to be read as numbers.</summary>
    public ColumnSource Numbers(string name, string user)
    {
        TableColumn column = Column(name, user);
        return new ColumnSource(column.Heading, count, row => column[row], NameRow);
    }

    /// <summary>A row's number from 1 and its first values, for the start of a sentence.</summary>
    public string NameRow(int row) => Invariant($"Row {PlaceOf(row) + 1} ({Show(row)})");

    /// <summary>A row's first values.</summary>
    public string Show(int row) =>
        string.Join(", ", headings.Take(MostShownCells).Select(heading => Known(heading)?[row] ?? open(heading)(row)))
        + (headings.Length > MostShownCells ? ", ..." : "");

    private TableColumn Read(string heading)
    {
        (var column, Func<int, string> textAt) = (new TableColumn(heading, new int[count], []), open(heading));
        Dictionary<string, int> codes = [];
        for (int row = 0; row < count; row++)
        {
            string text = textAt(row);
            ref int code = ref CollectionsMarshal.GetValueRefOrAddDefault(codes, text, out bool isKnown);
            if (!isKnown)
            {
                code = column.Texts.Count;
                column.Texts.Add(text);
            }

            column.Codes[row] = code;
        }

        return column;
    }
}
