using System.Buffers;
using System.Text.RegularExpressions;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Transversals;

namespace AtxCore.Formats.Delimited;

/// <summary>
/// Transversal instances in a table with the columns A, B and Modulus. A row is an instance whose A and B are lists.
/// A row without a modulus continues the instance above, and so do rows of single elements with the same modulus. A row that
/// is mistyped or half blank continues it too, so that it spoils that instance rather than cut it in two.
/// </summary>
internal static partial class TransversalRows
{
    public static readonly string[] Names = ["A", "B", "Modulus"];

    private static readonly SearchValues<char> ListMarks = SearchValues.Create(",; \t\r\n([{");

    public static bool IsHeader(string[] names) => Names.All(name => ColumnRoles.IndexOf(names, name) >= 0);

    public static IEnumerable<object> Read(IEnumerable<DelimitedRecord> rows, string[] names, Input input)
    {
        int[] places = [.. Names.Select(name => ColumnRoles.IndexOf(names, name))];
        if (names.Where((name, place) => name.Length > 0 && !places.Contains(place)).ToArray() is [_, ..] others)
        {
            input.Warn(
                "An instance has only A, B and Modulus, "
                + $"so {ColumnRoles.List(others)} {(others.Length == 1 ? "was" : "were")} left out.");
        }

        Pending? pending = null;
        foreach (DelimitedRecord row in rows)
        {
            (string a, string b, string modulus) = (CellOf(row, 0), CellOf(row, 1), CellOf(row, 2));
            bool areTuples = modulus.Length == 0 ? pending?.HasTuples == true : TupleText.Moduli(modulus).Length > 1;
            bool isPair = IsSingle(a, areTuples) && IsSingle(b, areTuples);
            if (pending is not null && (modulus.Length == 0 || (isPair && pending.MayGoOnWith(modulus))))
            {
                if (modulus.Length > 0 || !isPair || !pending.StartsWithPair)
                {
                    input.Warn(modulus.Length > 0
                        ? "Consecutive rows of single numbers with the same modulus were read as one instance. "
                            + "Write [3] for a list of one number."
                        : "Rows without a modulus were read as continuing the instance above them.");
                }
            }
            else
            {
                if (Finish(pending) is { } instance)
                {
                    yield return instance;
                }

                pending = new Pending(row.Line, modulus, isPair, areTuples);
            }

            pending.TooWide ??= row.Width > names.Length ? row : null;
            pending.BadModulus ??= modulus.Length > 0 && modulus != pending.Modulus && !IsModulus(modulus)
                ? (row.Line, modulus)
                : null;
            foreach ((string cell, Column elements) in (ReadOnlySpan<(string, Column)>)[(a, pending.A), (b, pending.B)])
            {
                if (isPair && cell.Length == 0 && modulus.Length > 0 && pending.Line != row.Line)
                {
                    elements.Add(Cell.OfText(cell));
                }

                ElementText.Split(cell, elements, pending.HasTuples);
            }
        }

        if (Finish(pending) is { } last)
        {
            yield return last;
        }

        string CellOf(DelimitedRecord row, int role) => row.Cells.ElementAtOrDefault(places[role]) ?? "";

        TransversalInstance? Finish(Pending? ready) => ready is null ? null : input.Attempt(() =>
        {
            input.Line = ready.TooWide?.Line ?? ready.Line;
            if (ready.TooWide is { } row)
            {
                DelimitedReader.RefuseExtraCells(row, names.Length);
            }

            (input.Line, string modulus) = ready.BadModulus ?? (ready.Line, ready.Modulus);
            return ElementText.ToInstance(ready.A, ready.B, ElementText.ParseModuli(modulus), input);
        });
    }

    /// <summary>One row, or several where one would pass the readers' limit.</summary>
    public static IEnumerable<string[]> ToRows(TransversalInstance instance, ExportOptions options)
    {
        string modulus = Spell(instance.Modulus);
        int perRow = Math.Max(1, FileLimits.TextLength / 2 / (modulus.Length + 2));
        return Lists(instance.A).Zip(Lists(instance.B))
            .Select(string[] (lists, row) => [lists.First, lists.Second, row == 0 ? modulus : ""]);

        IEnumerable<string> Lists(Array elements) => ElementText.Spell(elements, Spell, options).Chunk(perRow)
            .Select(list => list is [string only] ? $"[{only}]" : string.Join(' ', list));

        static string Spell(object value) => value is Array tuple ? TupleText.Of(tuple) : Cell.Of(value).Text;
    }

    /// <summary>Whether a cell is no list, whatever else may be wrong with it.</summary>
    private static bool IsSingle(string cell, bool isTuple) => isTuple
        ? cell.Trim() == (TupleText.Split(cell).FirstOrDefault() ?? "")
        : !cell.AsSpan().Trim().ContainsAny(ListMarks);

    private static bool IsModulus(string cell) => TupleText.Moduli(cell).All(number => WholeNumber().IsMatch(number));

    [GeneratedRegex(@"\A[+-]?[0-9]+(\.00?)?\z")]
    private static partial Regex WholeNumber();

    private sealed record Pending(int Line, string Modulus, bool StartsWithPair, bool HasTuples)
    {
        public Column A { get; } = new(nameof(A));

        public Column B { get; } = new(nameof(B));

        public DelimitedRecord? TooWide { get; set; }

        public (int Line, string Text)? BadModulus { get; set; }

        public bool MayGoOnWith(string modulus) =>
            StartsWithPair && (modulus == Modulus || !IsModulus(modulus) || !IsModulus(Modulus));
    }
}
