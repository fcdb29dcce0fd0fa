using AtxCore.Graphs;
using AtxCore.Transversals;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Builds the diagonal graph of a transversal instance.</summary>
/// <remarks>
/// The sources are the elements of B and the targets are the sums. Each b has an edge to a + b, of color a, for each
/// distinct value a of A. The graph's Counts are the multiplicities, so its color-counted matchings are the instance's
/// solutions. It may have up to ten million edges.
/// </remarks>
/// <example>
/// <code>New-DiagonalGraph 0, 2, 2, 3, 5 0, 1, 4, 5, 6 7 | Invoke-ColorCountedMatching | ForEach-Object Edges</code>
/// Solves an instance as a matching problem.
/// </example>
[Cmdlet(VerbsCommon.New, "DiagonalGraph")]
[OutputType(typeof(ColoredGraph))]
public sealed class NewDiagonalGraphCommand : AtxCommand, ITransversalParameters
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

    private protected override void Process()
    {
        foreach (object? item in TransversalReader.Items(this))
        {
            Attempt(item, source =>
            {
                TransversalInstance instance = TransversalReader.Read(this, source, CancellationToken);
                WriteObject(DiagonalGraph.Build(instance, CancellationToken));
            });
        }
    }
}
