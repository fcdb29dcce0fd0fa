using AtxCore.Applications;
using AtxCore.Assignments;
using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Counting;
using AtxCore.Solving;
using AtxCore.Transversals;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Checks that a result's certificate proves its instance infeasible.</summary>
/// <remarks>
/// The check calls no solver code, uses exact integers and takes about linear time. It takes the result of any solver.
/// A result without a certificate is false: one that is not Infeasible, or whose proof was an exhaustive search.
/// </remarks>
/// <example>
/// <code>
/// Find-AdditiveTransversal -A 0, 1, 2, 3 -B 0, 1, 2, 3 -Modulus 4 | Test-Infeasibility
/// </code>
/// Confirms that the cyclic group of order 4 has no transversal.
/// </example>
/// <example>
/// <code>
/// $square = New-ColoredGraph -Edge ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red'), ('d', 'a', 'blue')
/// $mixed = $square | Invoke-ColorCountedMatching -Count @{ red = 1; blue = 1 }
/// $square | Invoke-ColorCountedMatching -Count @{ red = 2 } | Test-Infeasibility -Certificate $mixed.Certificate -Detailed
/// </code>
/// Shows why one instance's certificate says nothing about another.
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "Infeasibility")]
[OutputType(typeof(bool), typeof(CheckResult))]
public sealed class TestInfeasibilityCommand : CheckCommand
{
    private Certificate? _other;

    /// <summary>The result whose instance is claimed to have no solution.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object? InputObject { get; set; }

    /// <summary>A certificate to check against that instance instead of the result's own.</summary>
    [Parameter]
    public object? Certificate { get; set; }

    // An explicit $null is refused, or the result's own certificate would pass in its name.
    private protected override void Begin() => _other = MyInvocation.BoundParameters.ContainsKey(nameof(Certificate))
        ? Arguments.To<Certificate>(Certificate, "-Certificate", "the Certificate of an Infeasible result")
        : null;

    private protected override void Process()
    {
        foreach (object? item in Arguments.Items(InputObject))
        {
            Attempt(item, result => WriteCheck(Check(Arguments.To<Result>(result, "-InputObject", "the result of a solver"))));
        }
    }

    private CheckResult Check(Result result) => result switch
    {
        MatchingResult matching => InfeasibilityChecker.Check(matching, _other),
        TransversalResult transversal =>
            TransversalChecker.CheckInfeasibility(transversal, _other, TransversalReader.Until(CancellationToken)),
        AssignmentResult assignment => AssignmentChecker.CheckInfeasibility(assignment, _other),
        ApplicationResult application => Check(application.Underlying),
        CountResult { Unsolved: { } unsolved } => Check(unsolved),
        _ => new CheckResult([$"The result is {result.Status} and holds no certificate."]),
    };
}
