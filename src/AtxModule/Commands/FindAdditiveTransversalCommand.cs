using AtxCore;
using AtxCore.Solving;
using AtxCore.Transversals;
using AtxModule.Conversion;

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
/// <example>
/// <code>(Find-AdditiveTransversal -A (0, 1), (0, 1), (2, 5) -B (0, 0), (1, 3), (2, 5) -Modulus 3, 9).Pairs</code>
/// Solves an instance in the group Z_3 x Z_9.
/// </example>
/// <example>
/// <code>Find-AdditiveTransversal (0..6) (0..6) 7 -Samples 3 | Format-Table Order, IsUniform, Seed</code>
/// Draws three of the 133 solutions, each as likely as any other.
/// </example>
[Cmdlet(VerbsCommon.Find, "AdditiveTransversal")]
[OutputType(typeof(TransversalResult))]
public sealed class FindAdditiveTransversalCommand : TransversalCommand, IDrawParameters
{
    private int? _draws;

    /// <summary>
    /// Streams one result for each solution. Orders that differ only among equal values of A are one solution. A list
    /// that a limit cuts short ends with an Unknown result.
    /// </summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public SwitchParameter Random { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public object? Samples { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        _draws = this.CountDraws(rival: All ? "-All" : null);
    }

    private protected override SolverOptions NextOptions() => _draws is null ? Options : this.Seeded(Options);

    private protected override void Process(TransversalInstance instance, SolveContext context)
    {
        IEnumerable<TransversalResult> results = _draws is int samples ? TransversalSolver.Draw(instance, samples, () => context)
            : All ? TransversalSolver.All(instance, context.Options, () => context)
            : [TransversalSolver.Solve(instance, context)];
        foreach (TransversalResult result in results)
        {
            WriteResult(result);
        }
    }

    private protected override Result Unread(Verdict verdict, Func<TransversalInstance> read) =>
        new TransversalResult(verdict, read);
}
