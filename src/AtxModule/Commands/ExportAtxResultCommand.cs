using AtxCore.Counting;
using AtxCore.Formats;
using AtxCore.Solving;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Saves results as JSON Lines, one self-contained result on each line.</summary>
/// <remarks>
/// A line holds the instance, the answer and any certificate, and has a formatVersion that later releases keep reading.
/// The file is written whole or not at all, after the last result.
/// </remarks>
/// <example>
/// <code>
/// New-TransversalInstance -Modulus 11 -Size 5 -Count 3 | Find-AdditiveTransversal | Export-AtxResult results.jsonl
/// </code>
/// Saves three results.
/// </example>
/// <example>
/// <code>
/// foreach ($modulus in 7, 11) { Find-AdditiveTransversal 0,2,2 0,1,4 $modulus | Export-AtxResult sweep.jsonl -Append }
/// </code>
/// Saves each result as it comes, so that an interrupted sweep keeps what it has.
/// </example>
[Cmdlet(VerbsData.Export, "AtxResult", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportAtxResultCommand : ExportCommand
{
    /// <summary>The results of any solver, or the points of a profile.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("Result")]
    public object? InputObject { get; set; }

    /// <summary>Adds the results to the end of the file. Several pipelines may append to one file at once.</summary>
    [Parameter]
    public SwitchParameter Append { get; set; }

    private protected override bool Appends => Append;

    private protected override void Process()
    {
        foreach (object? item in Arguments.Items(InputObject))
        {
            Attempt(item, Save);
        }
    }

    private void Save(object? item)
    {
        object result = Arguments.Revive(item) is (Result or ProfilePoint) and { } known
            ? known
            : throw Arguments.Unexpected(
                item, "-InputObject", "the result of a solver; Export-AtxInstance saves graphs and instances");
        Write(text => ResultFile.WriteLine(text, result, Options));
    }
}
