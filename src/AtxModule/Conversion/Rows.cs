using System.Collections;
using System.Collections.Specialized;
using System.Globalization;

namespace AtxModule.Conversion;

/// <summary>Reads lines and rows of names, as they are typed at a prompt or come from Get-Content and Import-Csv.</summary>
internal static class Rows
{
    /// <summary>Whether a value is a collection, rather than a name, a table or an object.</summary>
    public static bool IsList(object? value) => Properties.Unwrap(value) is IEnumerable and not (string or IDictionary);

    /// <summary>Whether a value is one text, number or character.</summary>
    public static bool IsScalar(object? value) => Properties.Unwrap(value) is string or ValueType;

    /// <summary>The items of an argument, with each text of several lines cut into them, and a matrix into its rows.</summary>
    public static IEnumerable<object?> Of(object? value) => Properties.Unwrap(value) is Array { Rank: 2, Length: > 0 } matrix
        ? matrix.Cast<object?>().Chunk(matrix.GetLength(1))
        : Arguments.Items(value).SelectMany(item =>
            Properties.Unwrap(item) is string text ? text.ReplaceLineEndings("\n").Split('\n') : new[] { item });

    /// <summary>Whether a row is an empty line.</summary>
    public static bool IsBlank(object? row) => Properties.Unwrap(row) is string line && string.IsNullOrWhiteSpace(line);

    /// <summary>A scalar as it was typed. PowerShell reads 051 or 1e3 as a number, but keeps the spelling with it.</summary>
    public static string Spelling(object? value) =>
        value is PSObject { BaseObject: ValueType } typed
            ? typed.ToString(null, CultureInfo.InvariantCulture)
            : Arguments.ToText(value) ?? "";

    /// <summary>The elements of a list, the values of an object in their order, or the cells of a delimited line.</summary>
    public static string[] Names(object? row, string place)
    {
        if (IsScalar(row))
        {
            return Split(Spelling(row));
        }

        IEnumerable<object?> cells = Properties.Unwrap(row) switch
        {
            PSObject or IOrderedDictionary => Properties.All(row!).Select(property => property.Value),
            _ when IsList(row) => Arguments.Items(row),
            _ => throw Arguments.Unexpected(row, place, "an array, a delimited line or a row from Import-Csv"),
        };
        return [.. cells.Select((cell, i) => Name(cell, place, i))];
    }

    /// <summary>One element of a row; empty for null.</summary>
    public static string Name(object? cell, string place, int index) =>
        IsList(cell) ? throw Arguments.Unexpected(cell, $"{place}[{index}]", "one name") : Arguments.ToText(cell) ?? "";

    /// <summary>
    /// Splits at commas or semicolons if there are any, so that names may hold spaces, and else at white space.
    /// </summary>
    public static string[] Split(string line)
    {
        int first = line.AsSpan().IndexOfAny(',', ';');
        string[] cells = first >= 0
            ? line.Split(line[first], StringSplitOptions.TrimEntries)
            : line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return Array.ConvertAll(cells, cell => cell is ['"', .. var quoted, '"'] ? quoted : cell);
    }
}
