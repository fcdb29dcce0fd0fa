using AtxCore;
using AtxCore.Graphs;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>The base of the cmdlets that build one of the paper's graphs from a graph and its counts.</summary>
public abstract class ReductionCommand : AtxCommand
{
    private Dictionary<string, int>? _counts;

    private protected ReductionCommand()
    {
    }

    /// <summary>The graph. Its colors are numbered in the order of their first edge, which fixes their weights.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object? Graph { get; set; }

    /// <summary>
    /// The number of edges wanted of each color, as in @{ red = 2; blue = 1 }; by default the graph's own Counts.
    /// </summary>
    [Parameter(Position = 1)]
    public object? Count { get; set; }

    private protected override object? ErrorTarget => Graph;

    private protected override void Begin() => _counts = Arguments.ToCounts(Count, "-Count");

    private protected sealed override void Process()
    {
        foreach (object? item in Arguments.Items(Graph))
        {
            Attempt(item, graph => Reduce(Arguments.ToGraph(graph)));
        }
    }

    private protected abstract ColoredGraph Convert(ColoredGraph graph, Dictionary<string, int>? counts);

    private void Reduce(ColoredGraph graph)
    {
        ColoredGraph reduced = Convert(graph, _counts);
        var colors = new ColorTable(graph.Colors);
        foreach ((int color, int count) in colors.Number(_counts?.AsReadOnly() ?? graph.Counts, "-Count"))
        {
            if (color >= graph.Colors.Count && count > 0)
            {
                WriteWarning(
                    $"The graph has no color '{colors.Names[color]}', so the new graph has no solution. "
                    + $"Its colors are {Wording.List(graph.Colors.DefaultIfEmpty("none"), most: 30)}.");
            }
        }

        WriteObject(reduced.With(edgeData: edge => FormatOptions.MakeRow(Properties.All(reduced.EdgeData!(edge)!))));
    }
}
