using AtxCore.Transversals;

namespace AtxModule.Commands;

/// <summary>Orders B so that the sums with A are distinct modulo the modulus, or says why that cannot be done.</summary>
/// <remarks>
/// Emits one result for each instance. A Found result has been checked: Order[i] goes with A[i], and Sums and Pairs
/// show the rest. "No solution" is a result too: its Reason says why, and Test-Infeasibility checks its Certificate.
/// </remarks>
/// <example>
/// <code>(Find-AdditiveTransversal -A 0, 2, 2, 3, 5 -B 0, 1, 4, 5, 6 -Modulus 7).Pairs</code>
/// Shows each element of A with its partner and their sum.
/// </example>
/// <example>
/// <code>@{ A = '0 0 0 1'; B = 0..3; Modulus = 4 } | Find-AdditiveTransversal | ForEach-Object Reason</code>
/// Says why an instance has no solution.
/// </example>
/// <example>
/// <code>Find-AdditiveTransversal (0..100) (0..100) 101 -All | Select-Object -First 3</code>
/// Takes the first three of very many solutions.
/// </example>
[Cmdlet(VerbsCommon.Find, "AdditiveTransversal")]
[OutputType(typeof(TransversalResult))]
public sealed class FindAdditiveTransversalCommand : TransversalCommand
{
    /// <summary>
    /// Streams one result for each solution. Orders that differ only among equal values of A are one solution. A list
    /// that a limit cuts short ends with an Unknown result.
    /// </summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void Process(TransversalInstance instance)
    {
        IEnumerable<TransversalResult> results = All
            ? TransversalSolver.All(instance, Options)
            : [TransversalSolver.Solve(instance, Options)];
        foreach (TransversalResult result in results)
        {
            WriteResult(result);
        }
    }
}
