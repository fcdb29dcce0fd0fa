using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Transversals;

namespace AtxCore.Formats.Delimited;

/// <summary>
/// Transversal instances in a table with the columns A, B and Modulus. A row is an instance whose A and B are lists.
/// A row without a modulus continues the instance above, and so do rows of single numbers with the same modulus.
/// </summary>
internal static class TransversalRows
{
    public static readonly string[] Names = ["A", "B", "Modulus"];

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
            bool isPair = IsSingle(a) && IsSingle(b);
            if (pending is not null && (modulus.Length == 0 || (isPair && pending.StartsWithPair && modulus == pending.Modulus)))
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

                pending = new Pending(row.Line, modulus, isPair);
            }

            pending.TooWide ??= row.Width > names.Length ? row : null;
            IntegerText.Split(a, pending.A);
            IntegerText.Split(b, pending.B);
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

            return IntegerText.ToInstance(ready.A, ready.B, ready.Modulus, input);
        });
    }

    /// <summary>One row, or several where one would pass the readers' limit.</summary>
    public static IEnumerable<string[]> ToRows(TransversalInstance instance, ExportOptions options)
    {
        string modulus = Cell.Of(instance.Modulus).Text;
        int perRow = FileLimits.TextLength / 2 / (modulus.Length + 2);
        return Lists(instance.A).Zip(Lists(instance.B))
            .Select(string[] (lists, row) => [lists.First, lists.Second, row == 0 ? modulus : ""]);

        IEnumerable<string> Lists(Array numbers) => IntegerText.CellsOf(numbers, options).Select(cell => cell.Text).Chunk(perRow)
            .Select(list => list is [string only] ? $"[{only}]" : string.Join(' ', list));
    }

    private static bool IsSingle(string cell) => cell.Length > 0 && cell.All(c => char.IsAsciiDigit(c) || c is '-' or '.');

    private sealed record Pending(int Line, string Modulus, bool StartsWithPair)
    {
        public Column A { get; } = new(nameof(A));

        public Column B { get; } = new(nameof(B));

        public DelimitedRecord? TooWide { get; set; }
    }
}
