using AtxCore;
using AtxCore.Counting;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxModule.Commands;

/// <summary>Counts the orders of B that make the sums with A distinct.</summary>
/// <remarks>
/// The exact number is the result's Solutions. Two orders that differ only among equal values of A are one solution. A
/// time limit gives Unknown, never a partial count.
/// </remarks>
/// <example>
/// <code>(Measure-AdditiveTransversal -A (0..6) -B (0..6) -Modulus 7).Solutions</code>
/// Counts the 133 transversals of the addition table modulo 7.
/// </example>
/// <example>
/// <code>
/// $group = (0, 0), (0, 1), (1, 0), (1, 1)
/// (Measure-AdditiveTransversal -A $group -B $group -Modulus 2, 2).Solutions
/// </code>
/// Counts the 8 transversals of the addition table of Z_2 x Z_2.
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "AdditiveTransversal")]
[OutputType(typeof(CountResult))]
public sealed class MeasureAdditiveTransversalCommand : TransversalCommand
{
    private protected override void Process(TransversalInstance instance, SolveContext context) =>
        WriteResult(TransversalSolver.Count(instance, context));

    private protected override Result Unread(Verdict verdict, Func<TransversalInstance> read) => new CountResult(verdict, null);
}
