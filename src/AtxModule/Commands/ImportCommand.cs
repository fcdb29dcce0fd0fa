using AtxCore;
using AtxCore.Formats;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>
/// The base of the cmdlets that read files: paths, wildcards and piped files. A bad file does not cost the rest.
/// </summary>
public abstract class ImportCommand : AtxCommand
{
    private protected ImportCommand()
    {
    }

    /// <summary>The files, or their paths. Wildcards are allowed.</summary>
    [Parameter(
        Mandatory = true,
        Position = 0,
        ValueFromPipeline = true,
        ValueFromPipelineByPropertyName = true,
        ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The files, exactly as typed: no character is a wildcard.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    private protected sealed override void Process()
    {
        bool isLiteral = ParameterSetName == nameof(LiteralPath);
        foreach (string given in isLiteral ? LiteralPath : Path)
        {
            Attempt(given, path =>
            {
                foreach (string file in isLiteral ? [Paths.Literal(this, path)] : Expand(path))
                {
                    Attempt(file, Import);
                }
            });
        }
    }

    /// <summary>Streams the items of one file.</summary>
    private protected abstract IEnumerable<object> Read(string path, ImportOptions options);

    private string[] Expand(string pattern)
    {
        string[] files = Paths.Expand(this, pattern);
        return WildcardPattern.ContainsWildcardCharacters(pattern) && files is [string only] && !System.IO.Path.Exists(only)
            ? throw new AtxException(
                ErrorId.FileNotFound, $"No file matches '{pattern}'. Check the pattern, or use -LiteralPath.")
            : files;
    }

    private void Import(string path)
    {
        ImportOptions options = FormatOptions.ForImport with
        {
            Warning = WriteWarning,
            BadItem = fault => WriteError(Errors.From(fault, path)),
            CancellationToken = CancellationToken,
        };
        foreach (object item in Read(path, options))
        {
            WriteObject(item);
        }
    }
}
