using AtxCore;
using AtxCore.Graphs;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>The base of the solvers that take a graph and say what is wanted of its matching.</summary>
public abstract class GoalCommand : SolverCommand, IGoalParameters
{
    private protected GoalCommand()
    {
    }

    /// <summary>The graph, live or as it comes back from a job, a remote session or Import-Clixml.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [Alias("G")]
    public object? Graph { get; set; }

    /// <inheritdoc/>
    [Parameter(Position = 1)]
    [Alias("C", "Co")]
    public object? Count { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public object? Size { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public SwitchParameter Perfect { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public SwitchParameter Maximum { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [Alias("R", "Ra")]
    public SwitchParameter Rainbow { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public object? AtLeast { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public object? AtMost { get; set; }

    /// <summary>What the parameters ask for; empty, which means the graph's own counts, if they ask nothing.</summary>
    private protected MatchingGoal Goal { get; private set; } = new();

    private protected override object? ErrorTarget => Graph;

    private protected override void Begin()
    {
        base.Begin();
        Goal = Arguments.ToGoal(this);
    }

    private protected sealed override void Process()
    {
        foreach (object? item in Arguments.Items(Graph))
        {
            Attempt(item, given =>
            {
                ColoredGraph graph = Arguments.ToGraph(given);
                WarnOfIdleKeys(graph);
                Process(graph);
            });
        }
    }

    /// <summary>Handles one graph.</summary>
    private protected abstract void Process(ColoredGraph graph);

    /// <summary>
    /// A cap on a misspelled color is always met, so nothing else would tell that the real color goes uncapped.
    /// </summary>
    private void WarnOfIdleKeys(ColoredGraph graph)
    {
        IEnumerable<string> zeros = Goal.Count?.Where(entry => entry.Value == 0).Select(entry => entry.Key) ?? [];
        string[] caps = [.. zeros, .. Goal.AtMost?.Keys ?? []];
        string[] idle = caps.Length == 0
            ? []
            : [.. caps.Except(graph.Colors, StringComparer.OrdinalIgnoreCase).Order(StringComparer.Ordinal)];
        if (idle.Length > 0)
        {
            WriteWarning(
                $"The graph has no color {Wording.List(idle.Select(key => $"'{key}'"))}, so that limit has no effect. "
                + (graph.Colors.Count == 0 ? "It has no edges." : $"Its colors are {Wording.List(graph.Colors)}."));
        }
    }
}
