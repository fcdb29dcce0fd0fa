using System.Xml;
using AtxCore.Formats;

namespace AtxModule.Conversion;

/// <summary>Options for the library's readers and writers, with which edges' data are PowerShell's own objects.</summary>
internal static class FormatOptions
{
    private static readonly string[] ReservedNames = ["psobject", "psbase", "psadapted", "psextended", "pstypenames"];

    /// <summary>Makes each row a custom object, as Import-Csv does.</summary>
    public static ImportOptions ForImport { get; } = new() { MakeData = MakeRow };

    /// <summary>Sees in edges' data the properties that PowerShell sees, such as the columns of a DataRow.</summary>
    public static ExportOptions ForExport { get; } = new()
    {
        DescribeData = data => data is PSObject or System.Collections.IDictionary ? Properties.All(data) : null,
        DescribeRow = row => row is XmlElement || !(row is IFormattable || Rows.IsScalar(row) || Rows.IsList(row))
            ? Properties.All(row)
            : null,
    };

    /// <summary>A custom object with these properties.</summary>
    public static PSObject MakeRow(IEnumerable<(string Name, object? Value)> cells)
    {
        var row = new PSObject();
        foreach ((string name, object? value) in cells)
        {
            bool isRefused = name.Length == 0 || ReservedNames.Contains(name, StringComparer.OrdinalIgnoreCase);
            row.Properties.Add(new PSNoteProperty(isRefused ? name + "_" : name, value), preValidated: true);
        }

        return row;
    }
}
