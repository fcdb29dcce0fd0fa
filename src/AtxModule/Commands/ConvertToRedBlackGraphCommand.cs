using AtxCore.Graphs;
using AtxCore.Reductions;

namespace AtxModule.Commands;

/// <summary>Builds the paper's red-black graph, in which one number of red edges stands for all color counts.</summary>
/// <remarks>
/// <para>
/// Each edge becomes a path whose edges are red and black in turn, and dummy vertices are joined to all original ones
/// in black. The new graph has a matching with its Counts exactly when the old one has a matching with the given counts.
/// </para>
/// <para>
/// Each edge's Data has as Origin the index of the edge on whose path it lies. A graph of more than 5,000,000 edges is
/// refused before it is built.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $graph = New-ColoredGraph -Edge (1, 2, 'a'), (3, 4, 'b'), (5, 6, 'c'), (2, 3, 'c'), (4, 5, 'a')
/// ($graph | ConvertTo-RedBlackGraph -Count @{ a = 1; b = 1; c = 1 }).Counts
/// </code>
/// One edge of each of three colors becomes 1 + 4 + 16 = 21 red edges.
/// </example>
[Cmdlet(VerbsData.ConvertTo, "RedBlackGraph")]
[OutputType(typeof(ColoredGraph))]
public sealed class ConvertToRedBlackGraphCommand : ReductionCommand
{
    private int _encoding;

    /// <summary>
    /// Radix, the default, gives a path of color i (q+1)^i red edges for q wanted edges. MixedRadix gives each color a
    /// radix of its own, which may be smaller.
    /// </summary>
    [Parameter]
    [ValidateSet(nameof(WeightEncoding.Radix), nameof(WeightEncoding.MixedRadix))]
    public WeightEncoding Encoding
    {
        get => (WeightEncoding)_encoding;
        set => _encoding = (int)value;
    }

    private protected override ColoredGraph Convert(ColoredGraph graph, Dictionary<string, int>? counts) =>
        Reduction.ToRedBlackGraph(graph, counts, Encoding, CancellationToken);
}
