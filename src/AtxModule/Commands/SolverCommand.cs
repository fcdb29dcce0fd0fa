using System.Globalization;
using AtxCore;
using AtxCore.Solving;
using AtxModule.Conversion;
using AtxModule.Engine;

namespace AtxModule.Commands;

/// <summary>The base of the cmdlets that solve: the common parameters, progress and verbose output.</summary>
public abstract class SolverCommand : AtxCommand
{
    private const int ProgressId = 0x417478;

    private SolverOptions? _options;
    private int _algorithm;
    private bool _showsProgress;
    private string? _standing;

    private protected SolverCommand()
    {
    }

    /// <summary>
    /// The algorithm. The default, Auto, interleaves the techniques, cheapest first. Any other runs alone, and is an
    /// error where it does not apply.
    /// </summary>
    [Parameter]
    public Algorithm Algorithm
    {
        get => (Algorithm)_algorithm;
        set => _algorithm = (int)value;
    }

    /// <summary>
    /// A whole number: by default 0, or a new one for each random draw. Within one version of the module, the same input and
    /// seed give the same answer in any process, with any thread count, unless the time limit strikes.
    /// </summary>
    [Parameter]
    [Alias("S")]
    public object? Seed { get; set; }

    /// <summary>The time limit for each instance, after which its status is Unknown. Fractions are allowed.</summary>
    [Parameter]
    public double TimeoutSeconds { get; set; } = double.PositiveInfinity;

    /// <summary>The largest ErrorBound that a ProbablyInfeasible result may have; 1e-9 by default.</summary>
    [Parameter]
    public double FailureProbability { get; set; } = 1e-9;

    /// <summary>The most threads to use; all cores by default.</summary>
    [Parameter]
    public object? ThreadCount { get; set; }

    /// <summary>The parameters above, with Ctrl+C, progress and verbose output wired in.</summary>
    private protected SolverOptions Options => _options ??= ReadOptions();

    private protected override void Begin()
    {
        Rehearsal.GiveWay();
        _options = ReadOptions();
    }

    private protected override void End() => HideProgress();

    /// <summary>Emits a result, taking down the progress bar of its solve.</summary>
    private protected void WriteResult(object result)
    {
        HideProgress();
        WriteObject(result);
    }

    private SolverOptions ReadOptions() => new()
    {
        Algorithm = Algorithm,
        Seed = Seed is null ? 0 : Arguments.ToInt64(Seed, "-Seed"),
        Timeout = ReadTimeout(),
        FailureProbability = FailureProbability,
        ThreadCount = ThreadCount is null ? Environment.ProcessorCount : Arguments.ToInt32(ThreadCount, "-ThreadCount"),
        Gap = (this as IBestParameters)?.Gap,
        CancellationToken = CancellationToken,
        Log = IsVerbose() ? WriteVerbose : null,
        Warning = WriteWarning,
        Standing = standing => _standing = standing,
        Progress = ShowProgress,
        DescribeRow = FormatOptions.ForExport.DescribeRow,
    };

    private TimeSpan? ReadTimeout() => TimeoutSeconds switch
    {
        >= int.MaxValue => null,
        > 0 => TimeSpan.FromSeconds(TimeoutSeconds),
        _ => throw new AtxException(
            ErrorId.InvalidInput,
            string.Create(
                CultureInfo.InvariantCulture,
                $"-TimeoutSeconds is {TimeoutSeconds}. Use a number above 0, or leave it out for no limit.")),
    };

    // Wording a message that nobody sees would cost more than a small solve.
    private bool IsVerbose() => MyInvocation.BoundParameters.TryGetValue("Verbose", out object? given)
        ? LanguagePrimitives.IsTrue(given)
        : LanguagePrimitives.TryConvertTo(GetVariableValue("VerbosePreference"), out ActionPreference preference)
            && preference != ActionPreference.SilentlyContinue;

    private void ShowProgress(Technique technique, TimeSpan elapsed)
    {
        _showsProgress = true;
        string status = $"{technique}, {(long)elapsed.TotalSeconds} s{(_standing is null ? "" : $", {_standing}")}";
        var progress = new ProgressRecord(ProgressId, MyInvocation.MyCommand.Name, status);
        if (Options.Timeout is { } limit)
        {
            progress.PercentComplete = (int)Math.Min(100, 100 * (elapsed / limit));
        }

        WriteProgress(progress);
    }

    private void HideProgress()
    {
        if (_showsProgress)
        {
            _showsProgress = false;
            var done = new ProgressRecord(ProgressId, MyInvocation.MyCommand.Name, "Done")
            {
                RecordType = ProgressRecordType.Completed,
            };
            WriteProgress(done);
        }
    }
}
