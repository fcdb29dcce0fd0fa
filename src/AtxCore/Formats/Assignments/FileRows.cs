using AtxCore.Assignments;
using AtxCore.Formats.Tables;

namespace AtxCore.Formats.Assignments;

/// <summary>The rows of a file as a <see cref="RowTable"/>. A row becomes an object only when somebody asks for it.</summary>
internal static class FileRows
{
    public static RowTable Of(Table rows, ImportOptions options) => new(
        rows.Count,
        [.. rows.Columns.Select(column => column.Name)],
        heading => rows.Find(heading) is { } column ? row => TextOf(column[row]) : _ => "",
        new EdgeRows([.. rows.Columns.Select(Field.Of)], rows.Count, options).RowAt);

    /// <summary>
    /// The text of the value that the row's object will have, so that the file and its objects name the same groups.
    /// </summary>
    public static string TextOf(Cell cell) => cell.Kind == CellKind.Text ? cell.Text : QuotaReader.TextOf(cell.Value);
}
