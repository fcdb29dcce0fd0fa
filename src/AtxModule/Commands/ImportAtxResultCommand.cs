using AtxCore.Counting;
using AtxCore.Formats;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxModule.Commands;

/// <summary>Reads the results that Export-AtxResult saved.</summary>
/// <remarks>
/// What is read back can be tested and drawn like a new result. Each solution and each certificate is checked again;
/// a line that fails, or that was cut short, gets an error, and the other lines are still read.
/// </remarks>
/// <example>
/// <code>
/// Find-AdditiveTransversal 0,2,2,3,5 0,1,4,5,6 7 | Export-AtxResult results.jsonl
/// Import-AtxResult results.jsonl | Test-Transversal
/// </code>
/// Saves a result, reads it back and tests it.
/// </example>
[Cmdlet(VerbsData.Import, "AtxResult", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(MatchingResult), typeof(TransversalResult), typeof(Result), typeof(ProfilePoint))]
public sealed class ImportAtxResultCommand : ImportCommand
{
    private protected override IEnumerable<object> Read(string path, ImportOptions options) => ResultFile.Read(path, options);
}
