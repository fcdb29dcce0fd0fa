using AtxCore.Counting;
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
[Cmdlet(VerbsDiagnostic.Measure, "AdditiveTransversal")]
[OutputType(typeof(CountResult))]
public sealed class MeasureAdditiveTransversalCommand : TransversalCommand
{
    private protected override void Process(TransversalInstance instance) =>
        WriteResult(TransversalSolver.Count(instance, Options));
}
