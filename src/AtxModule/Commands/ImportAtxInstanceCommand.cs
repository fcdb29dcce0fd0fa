using System.Text;
using AtxCore.Assignments;
using AtxCore.Formats;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;
using AtxCore.Transversals;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Reads graphs, transversal instances and tables with quotas from files.</summary>
/// <remarks>
/// <para>
/// It reads JSON and JSON Lines, delimited text, GraphML, GML, DOT, DIMACS and Matrix Market, each also in a .gz file.
/// The format, the encoding, the delimiter and the columns are found from the file. Whatever had to be guessed or left out
/// gets a warning, and what is ambiguous is an error that names the parameter that settles it.
/// </para>
/// <para>Each edge's Data is its row or its attributes, as an object like those of Import-Csv.</para>
/// </remarks>
/// <example>
/// <code>
/// '{"modulus": 7, "a": [0, 2, 2, 3, 5], "b": [0, 1, 4, 5, 6]}' > paper.json
/// Import-AtxInstance paper.json | Find-AdditiveTransversal
/// </code>
/// Solves a transversal instance from a file.
/// </example>
/// <example>
/// <code>
/// 'Person;Shift;Grade', 'Ann;early;senior', 'Ann;late;senior', 'Bob;early;junior' > offers.csv
/// Import-AtxInstance offers.csv -SourceProperty Person -TargetProperty Shift -ColorProperty Grade -Bipartite |
///     Invoke-ColorCountedMatching -Count @{ senior = 1; junior = 1 } |
///     ForEach-Object { $_.Edges.Data }
/// </code>
/// Reads a spreadsheet's rows as edges, and shows those that were matched.
/// </example>
/// <example>
/// <code>
/// 'senior Ann early', 'senior Ann late', 'junior Bob early' > offers.txt
/// Import-AtxInstance offers.txt -Header Color, Source, Target -Bipartite
/// </code>
/// Reads an edge list that has no header, and whose colors come first.
/// </example>
/// <example>
/// <code>
/// 'Person,early,late', 'Ann,0,2', 'Bob,1,' > costs.csv
/// (Import-AtxInstance costs.csv -AsMatrix -KeepZeros -ColorProperty value).Edges
/// </code>
/// Reads a table of people and shifts, with an edge for each cell that is filled.
/// </example>
[Cmdlet(VerbsData.Import, "AtxInstance", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(ColoredGraph), typeof(TransversalInstance), typeof(AssignmentInstance))]
public sealed class ImportAtxInstanceCommand : ImportCommand
{
    private Encoding? _encoding;
    private int _format;

    /// <summary>The format; by default the one that the content and the extension show.</summary>
    [Parameter]
    public FileFormat Format
    {
        get => (FileFormat)_format;
        set => _format = (int)value;
    }

    /// <summary>The column or attribute with the edges' first ends; by default Source, From or the like.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? SourceProperty { get; set; }

    /// <summary>The column or attribute with the edges' second ends; by default Target, To or the like.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? TargetProperty { get; set; }

    /// <summary>The column or attribute with the edges' colors; by default Color or Colour.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ColorProperty { get; set; }

    /// <summary>Keeps a source and a target of the same name apart.</summary>
    [Parameter]
    public SwitchParameter Bipartite { get; set; }

    /// <summary>
    /// Reads delimited text as a matrix, each of whose nonzeros is an edge from its row to its column. A square table whose
    /// headings are the names of its rows is read so without this.
    /// </summary>
    [Parameter]
    public SwitchParameter AsMatrix { get; set; }

    /// <summary>Makes edges of the zeros of a table or a dense Matrix Market file too, as costs of zero need.</summary>
    [Parameter]
    public SwitchParameter KeepZeros { get; set; }

    /// <summary>
    /// The names of the columns of delimited text that has no header. Further columns are named by their place, as in H4.
    /// </summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Header { get; set; }

    /// <summary>The delimiter of delimited text, where it is not found by itself. A space stands for any white space.</summary>
    [Parameter]
    public char? Delimiter { get; set; }

    /// <summary>
    /// The encoding of a file without a byte-order mark: a name such as windows-1250, a code page, or an Encoding.
    /// </summary>
    [Parameter]
    public object? Encoding { get; set; }

    private protected override void Begin() => _encoding = Encoding is null ? null : ToEncoding(Encoding);

    private protected override IEnumerable<object> Read(string path, ImportOptions options) =>
        InstanceFile.Read(path, options with
        {
            Format = Format,
            SourceProperty = SourceProperty,
            TargetProperty = TargetProperty,
            ColorProperty = ColorProperty,
            Bipartite = Bipartite,
            AsMatrix = AsMatrix,
            KeepZeros = KeepZeros,
            Header = Header,
            Delimiter = Delimiter,
            Encoding = _encoding,
        });

    internal static Encoding ToEncoding(object value) =>
        Properties.Unwrap(value) as Encoding
        ?? EncodingDetector.Find(Arguments.ToText(value) ?? "")
        ?? throw Arguments.Unexpected(value, "-Encoding", "a name such as utf8 or windows-1250, or a code page");
}
