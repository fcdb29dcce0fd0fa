using AtxCore.Graphs;
using AtxCore.Reductions;

namespace AtxModule.Commands;

/// <summary>Builds the paper's weighted graph, in which one total weight stands for all color counts.</summary>
/// <remarks>
/// <para>
/// The new graph has a perfect matching of weight TargetWeight exactly when the old one has a matching with the counts.
/// Dummy vertices, joined to all others at weight 0, take up the vertices that such a matching leaves uncovered.
/// </para>
/// <para>
/// Each edge's Data has its Weight, and as Origin the index of the edge that it came from. A graph of more than
/// 5,000,000 edges, or with weights of more than 10,000 digits, is refused before it is built.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $weighted = New-DiagonalGraph 0,2,2,3,5 0,1,4,5,6 7 | ConvertTo-ExactWeightGraph
/// $weighted.TargetWeight
/// ($weighted | Find-ExactWeightMatching).Edges | Where-Object Color -ne dummy
/// </code>
/// Follows the paper's example through the reduction.
/// </example>
[Cmdlet(VerbsData.ConvertTo, "ExactWeightGraph")]
[OutputType(typeof(ColoredGraph))]
public sealed class ConvertToExactWeightGraphCommand : ReductionCommand
{
    private int _encoding;

    /// <summary>
    /// Radix, the default, gives color i the weight (q+1)^i for q wanted edges, and the last color 0. MixedRadix gives
    /// each color a radix of its own, which may be smaller. Slot copies each edge for each wanted edge of its color.
    /// </summary>
    [Parameter]
    public WeightEncoding Encoding
    {
        get => (WeightEncoding)_encoding;
        set => _encoding = (int)value;
    }

    private protected override ColoredGraph Convert(ColoredGraph graph, Dictionary<string, int>? counts) =>
        Reduction.ToExactWeightGraph(graph, counts, Encoding, CancellationToken);
}
