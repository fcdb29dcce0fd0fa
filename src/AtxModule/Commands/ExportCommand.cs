using AtxCore;
using AtxCore.Formats;
using AtxCore.Formats.Storage;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>
/// The base of the cmdlets that write a file. The file takes its place after the last item, so a pipeline that fails,
/// is stopped or brings nothing leaves the old one whole. A subclass declares SupportsShouldProcess and the default
/// parameter set "Path", and calls <see cref="Write"/>.
/// </summary>
public abstract class ExportCommand : AtxCommand
{
    private AtomicFile? _file;

    private protected ExportCommand()
    {
    }

    /// <summary>The file to write. A wildcard must match just one existing file.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Path))]
    public string? Path { get; set; }

    /// <summary>The file to write, exactly as typed: no character is a wildcard.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string? LiteralPath { get; set; }

    /// <summary>Refuses to replace a file that exists.</summary>
    [Parameter]
    [Alias("NoOverwrite")]
    public SwitchParameter NoClobber { get; set; }

    /// <summary>Writes a read-only file too, which stays read-only.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>The file's full path in the file system.</summary>
    private protected string FilePath => field ??= LiteralPath is not null ? Paths.Literal(this, LiteralPath) : Expand(Path!);

    /// <summary>Options with warnings and Ctrl+C wired in.</summary>
    private protected ExportOptions Options =>
        field ??= FormatOptions.ForExport with { Warning = WriteWarning, CancellationToken = CancellationToken };

    /// <summary>Whether the text goes after that of an existing file.</summary>
    private protected virtual bool Appends => false;

    private protected override void Begin()
    {
        if (ShouldProcess(FilePath))
        {
            ExistingFile unlessAppending = NoClobber ? ExistingFile.Refuse : ExistingFile.Replace;
            _file = new AtomicFile(FilePath, Appends ? ExistingFile.Append : unlessAppending, Force);
        }
    }

    /// <summary>Adds text to the file; does nothing under -WhatIf. If it throws, its part is taken back.</summary>
    private protected void Write(Action<TextWriter> write)
    {
        try
        {
            _file?.Write(write);
        }
        catch (AtxException fault) when (fault.Id == ErrorId.FileAccessFailed)
        {
            Abort(fault);
        }
    }

    /// <summary>Ends the pipeline, and leaves the old file as it was.</summary>
    private protected void Abort(AtxException fault) => ThrowTerminatingError(Errors.From(fault, FilePath));

    /// <summary>Puts the file in its place. A subclass that writes after the last item does so before it calls this.</summary>
    private protected override void End()
    {
        CancellationToken.ThrowIfCancellationRequested();
        if (_file is { IsEmpty: false })
        {
            _file.Commit(CancellationToken);
        }
        else if (_file is not null && !Appends)
        {
            WriteWarning($"There was nothing to write, so '{FilePath}' was left as it was.");
        }
    }

    private protected override void Release() => _file?.Dispose();

    private string Expand(string pattern) => Paths.Expand(this, pattern) switch
    {
        [string only] when File.Exists(only) || !pattern.AsSpan().ContainsAny('*', '?') => only,
        _ => throw new AtxException(
            ErrorId.InvalidInput, $"'{pattern}' does not match exactly one file. Name one, or use -LiteralPath."),
    };
}
