using AtxCore.Applications;
using AtxCore.Assignments;
using AtxCore.Checking;
using AtxCore.Solving;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Checks that the prices which a result carries prove that no solution is better.</summary>
/// <remarks>
/// <para>
/// The check calls no solver code, uses exact integers and takes about linear time. It takes a result with a cost or a
/// score, or one of -Maximum. It is true wherever no count binds, as in plain weighted matching.
/// </para>
/// <para>
/// It is false where the proof took a search, even though the result's IsOptimal is true. With -Detailed, ProvenBound then
/// says how much the prices do prove.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// 'Source,Target,Color,Cost', 'a,b,red,4', 'b,c,red,1', 'c,d,red,4', 'd,a,red,6' | ConvertFrom-Csv | New-ColoredGraph |
///     Invoke-ColorCountedMatching -Perfect -CostProperty Cost | Test-Optimality -Detailed
/// </code>
/// Confirms that no perfect matching costs less than 7.
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "Optimality")]
[OutputType(typeof(bool), typeof(OptimalityCheck))]
public sealed class TestOptimalityCommand : CheckCommand
{
    /// <summary>The result whose solution is claimed to be best.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object? InputObject { get; set; }

    private protected override void Process()
    {
        foreach (object? item in Arguments.Items(InputObject))
        {
            Attempt(item, result =>
            {
                OptimalityCheck check = Check(Arguments.To<Result>(result, "-InputObject", "the result of a solver"));
                WriteObject(Detailed ? check : check.IsValid);
            });
        }
    }

    private static OptimalityCheck Check(Result result) => result switch
    {
        MatchingResult matching => OptimalityChecker.Check(matching),
        AssignmentResult assignment => AssignmentChecker.CheckOptimality(assignment),
        ApplicationResult application => Check(application.Underlying),
        _ => new OptimalityCheck(["The result carries no prices."]),
    };
}
