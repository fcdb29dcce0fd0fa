using AtxCore;
using AtxCore.Checking;
using AtxCore.Solving;
using AtxCore.Transversals;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Checks that an order of B makes the sums with A distinct.</summary>
/// <remarks>
/// A piped result is false unless it is Found. With no order, B is tested as it is given. The check calls no solver
/// code and takes linear time.
/// </remarks>
/// <example>
/// <code>Find-AdditiveTransversal -A 0, 2, 2, 3, 5 -B 0, 1, 4, 5, 6 -Modulus 7 | Test-Transversal</code>
/// Checks a solver's answer.
/// </example>
/// <example>
/// <code>Test-Transversal -A 0, 1, 2 -B 0, 1, 2 -Modulus 5 -Order 1, 0, 2 -Detailed</code>
/// Lists what is wrong with an order.
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "Transversal")]
[OutputType(typeof(bool), typeof(CheckResult))]
public sealed class TestTransversalCommand : CheckCommand, ITransversalParameters
{
    /// <inheritdoc/>
    [Parameter(Position = 0)]
    public object? A { get; set; }

    /// <inheritdoc/>
    [Parameter(Position = 1)]
    public object? B { get; set; }

    /// <inheritdoc/>
    [Parameter(Position = 2)]
    public object? Modulus { get; set; }

    /// <inheritdoc/>
    [Parameter(ValueFromPipeline = true)]
    public object? InputObject { get; set; }

    /// <summary>B rearranged, so that Order[i] goes with A[i]. By default the piped object's Order, or else B itself.</summary>
    [Parameter(Position = 3)]
    public object? Order { get; set; }

    private protected override void Process()
    {
        foreach (object? item in TransversalReader.Items(this))
        {
            Attempt(item, source => WriteCheck(Check(source)));
        }
    }

    private CheckResult Check(object? item)
    {
        SolveContext context = TransversalReader.Until(CancellationToken);
        TransversalInstance instance = TransversalReader.Read(this, item, context);
        object? order = Order;

        // An order that is given but null must fail, not fall back on B.
        if (!MyInvocation.BoundParameters.ContainsKey(nameof(Order)))
        {
            if (StatusOf(item) is { } status and not Status.Found)
            {
                return TransversalChecker.NoOrder(status);
            }

            order = Properties.TryGet(item, nameof(Order), out object? own) ? own : instance.B;
        }

        Array elements = Numbers.ToElements(order, nameof(Order), instance.Moduli, context);
        return TransversalChecker.CheckOrder(instance, elements, context);
    }

    /// <summary>The status of a result, also of one that has been through Select-Object or a file of rows.</summary>
    private static Status? StatusOf(object? item) =>
        Enum.TryParse(Arguments.ToText(Properties.Find(item, nameof(Status))), ignoreCase: true, out Status status)
            ? status
            : null;
}
