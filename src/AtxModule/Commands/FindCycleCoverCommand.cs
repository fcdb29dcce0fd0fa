using AtxCore.Applications;
using AtxCore.Costs;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Covers a directed graph by disjoint cycles with so many arcs of each type, or says why that cannot be done.</summary>
/// <remarks>
/// Each edge is an arc from its source to its target, its color is its type, and a loop is a cycle. The result lists each
/// cycle's vertices in Cycles, the chosen arcs in Edges, and their types in Counts. With -CostProperty or -ScoreProperty it
/// finds the best cover, and gives its Total, a Bound and IsOptimal.
/// </remarks>
/// <example>
/// <code>
/// $arcs = ('a', 'b', 'road'), ('b', 'c', 'rail'), ('c', 'a', 'road'), ('b', 'a', 'rail'), ('c', 'c', 'rail')
/// $cover = New-ColoredGraph $arcs | Find-CycleCover -Count @{ rail = 2 }
/// $cover.Cycles | ForEach-Object { $_ -join ' > ' }
/// </code>
/// Finds the cycles that use exactly two rail arcs.
/// </example>
[Cmdlet(VerbsCommon.Find, "CycleCover")]
[OutputType(typeof(CycleCoverResult))]
public sealed class FindCycleCoverCommand : SolverCommand, IBestParameters
{
    private Dictionary<string, int>? _counts;

    /// <summary>The graph, or several.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("G")]
    public object? Graph { get; set; }

    /// <summary>
    /// The numbers of arcs by type, as in @{ rail = 2 }. Types that are not named are free. The default is the graph's
    /// own Counts; without those, any cover will do.
    /// </summary>
    [Parameter(Position = 1)]
    [Alias("C", "Co")]
    public object? Count { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CostProperty { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ScoreProperty { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public double? Gap { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        _counts = Arguments.ToCounts(Count, "-Count");
        Objective.RefuseBoth(CostProperty, ScoreProperty);
    }

    private protected override void Process()
    {
        foreach (object? item in Arguments.Items(Graph))
        {
            Attempt(item, graph => WriteResult(
                CycleCover.FindBest(Arguments.ToGraph(graph), CostProperty, ScoreProperty, _counts, Options)));
        }
    }
}
