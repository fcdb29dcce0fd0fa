using System.Xml;
using AtxCore.Formats;

namespace AtxModule.Conversion;

/// <summary>Options for the library's readers and writers, with which edges' data are PowerShell's own objects.</summary>
internal static class FormatOptions
{
    private static readonly string[] ReservedNames = ["psobject", "psbase", "psadapted", "psextended", "pstypenames"];

    /// <summary>Makes each row a custom object, as Import-Csv does.</summary>
    public static ImportOptions ForImport { get; } = new() { MakeData = MakeRow, MakeLeanData = LeanRows.For };

    /// <summary>Sees in edges' data the properties that PowerShell sees, such as the columns of a DataRow.</summary>
    public static ExportOptions ForExport { get; } = new()
    {
        DescribeData = data => data is PSObject or System.Collections.IDictionary ? Properties.All(data) : null,
        DescribeRow = row => IsRow(row) ? Properties.All(row) : null,
    };

    /// <summary>Whether a value has named cells, rather than being one value or a list of them.</summary>
    public static bool IsRow(object? value) => Properties.Unwrap(value) is XmlElement or IDictionary<string, object?>
        || !(value is null || Properties.IsPlain(value) || Rows.IsList(value));

    /// <summary>A custom object with these properties.</summary>
    public static PSObject MakeRow(IEnumerable<(string Name, object? Value)> cells)
    {
        var row = new PSObject();
        foreach ((string name, object? value) in cells)
        {
            row.Properties.Add(new PSNoteProperty(PropertyName(name), value), preValidated: true);
        }

        return row;
    }

    /// <summary>A column's name, changed where PowerShell would refuse it for a property.</summary>
    public static string PropertyName(string column) =>
        column.Length == 0 || ReservedNames.Contains(column, StringComparer.OrdinalIgnoreCase) ? column + "_" : column;
}
