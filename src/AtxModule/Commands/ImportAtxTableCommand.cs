using System.Text;
using AtxCore.Formats;
using AtxCore.Formats.Assignments;

namespace AtxModule.Commands;

/// <summary>Reads the rows of a table from delimited text, as spreadsheets and people save it.</summary>
/// <remarks>
/// It gives what Import-Csv gives, but finds the encoding and the delimiter from the file, trims the cells, and passes over
/// empty rows and a title above the header. Every value is text, so that 007 stays a name. A row with more cells than the
/// header is an error, and the file then gives no rows at all.
/// </remarks>
/// <example>
/// <code>
/// 'Wishes for the spring', '', 'Student; Project; Score', 'Ann; Robots; 0,9', ';;', 'Ann; Maps; 0,5' > wishes.csv
/// Import-AtxTable wishes.csv | Find-Assignment @{ Per = 'Student'; Exactly = 1 } -ScoreProperty Score
/// </code>
/// Solves a table that has a title, semicolons and decimal commas.
/// </example>
[Cmdlet(VerbsData.Import, "AtxTable", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(PSObject))]
public sealed class ImportAtxTableCommand : ImportCommand
{
    private Encoding? _encoding;

    /// <inheritdoc cref="ImportAtxInstanceCommand.Delimiter"/>
    [Parameter]
    public char? Delimiter { get; set; }

    /// <inheritdoc cref="ImportAtxInstanceCommand.Encoding"/>
    [Parameter]
    public object? Encoding { get; set; }

    private protected override void Begin() =>
        _encoding = Encoding is null ? null : ImportAtxInstanceCommand.ToEncoding(Encoding);

    private protected override IEnumerable<object> Read(string path, ImportOptions options) =>
        TableFile.Read(path, options with { Delimiter = Delimiter, Encoding = _encoding });
}
