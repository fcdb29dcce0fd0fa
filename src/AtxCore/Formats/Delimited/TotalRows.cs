using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;

namespace AtxCore.Formats.Delimited;

/// <summary>
/// Leaves out a last row of totals that is set off from the others, or lacks one of its first two cells. Any other row that
/// starts like one might be data, and stays. Both get a warning.
/// </summary>
internal static class TotalRows
{
    public static IEnumerable<DelimitedRecord> Without(IEnumerable<DelimitedRecord> rows, Input input)
    {
        (DelimitedRecord? above, DelimitedRecord? held, bool hasWarned) = (null, null, false);
        foreach (DelimitedRecord row in rows)
        {
            if (held is not null)
            {
                yield return above = Keep(held);
                (held, input.Line) = (null, row.Line);
            }

            if (RowKinds.Of(row.Cells) == RowKind.Total)
            {
                held = row;
            }
            else
            {
                yield return above = row;
            }
        }

        if (held is not null && above is not null && IsSetOff(held, above))
        {
            input.Warn($"{Name(held)} was taken for a total, and left out.");
        }
        else if (held is not null)
        {
            yield return Keep(held);
        }

        DelimitedRecord Keep(DelimitedRecord row)
        {
            if (!hasWarned)
            {
                input.Warn($"{Name(row)} was read as data. Remove such rows if they are totals.");
            }

            (hasWarned, input.Line) = (true, row.Line);
            return row;
        }
    }

    private static string Name(DelimitedRecord row) => $"The row {Input.Quote(RowKinds.LabelOf(row.Cells))} on line {row.Line}";

    private static bool IsSetOff(DelimitedRecord row, DelimitedRecord above) =>
        row.Cells is [_] or ["", ..] or [_, "", ..]
        || (row.Line > above.Line + 1 && !above.Cells.Any(cell => cell.AsSpan().ContainsAny('\n', '\r')));
}
