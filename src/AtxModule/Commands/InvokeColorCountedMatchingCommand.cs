using AtxCore.Graphs;
using AtxCore.Solving;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Finds a matching with the wanted number of edges of each color, or says why there is none.</summary>
/// <remarks>
/// <para>
/// Emits one result for each graph. A Found result has been checked, and holds the matching as Edges and its colors as
/// Counts. "No solution" is a result too: its Reason says why, and Test-Infeasibility checks its Certificate.
/// </para>
/// <para>
/// With -CostProperty or -ScoreProperty it finds the best matching. Total is its total, Bound is one that no matching beats,
/// and Test-Optimality checks the proof. With these, -Maximum and -Nearest, a time limit gives the best matching so far, and
/// IsOptimal says whether none is better.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $square = New-ColoredGraph -Edge ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red'), ('d', 'a', 'blue')
/// $square | Invoke-ColorCountedMatching -Count @{ red = 2 } | ForEach-Object Edges
/// </code>
/// Lists two red edges that share no vertex.
/// </example>
/// <example>
/// <code>
/// $square = New-ColoredGraph -Edge ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red'), ('d', 'a', 'blue')
/// ($square | Invoke-ColorCountedMatching -Count @{ red = 1 } -Perfect).Reason
/// </code>
/// Says why no perfect matching has exactly one red edge.
/// </example>
/// <example>
/// <code>
/// $rows = 'Source,Target,Color,Cost', 'a,b,red,4', 'b,c,red,1.5', 'c,d,blue,4', 'd,a,blue,6' | ConvertFrom-Csv
/// $rows | New-ColoredGraph | Invoke-ColorCountedMatching -Count @{ red = 1; blue = 1 } -CostProperty Cost
/// </code>
/// Finds the cheapest matching with one red and one blue edge.
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "ColorCountedMatching")]
[OutputType(typeof(MatchingResult))]
public sealed class InvokeColorCountedMatchingCommand : GoalCommand, IBestParameters, IDrawParameters
{
    private int? _samples;

    /// <summary>
    /// Where the counts cannot be met, adds Nearest to the result: a matching of the same size with the fewest edges
    /// in excess of their color's count, that number being its Distance. Nearest is null if no matching has that size.
    /// </summary>
    [Parameter]
    public SwitchParameter Nearest { get; set; }

    /// <summary>
    /// Streams every solution once, and with a cost or score the best first. With none, the one result says why. If the time
    /// limit strikes, the last result is Unknown.
    /// </summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public SwitchParameter Random { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public object? Samples { get; set; }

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
        _samples = this.CountDraws(rival: All ? "-All" : Nearest ? "-Nearest" : null);
        if (All && Nearest)
        {
            throw MatchingGoal.Conflict(
                "-All lists solutions, and -Nearest gives one matching that is none. Use only one of them.");
        }
    }

    private protected override void Process(ColoredGraph graph)
    {
        IEnumerable<MatchingResult> results = Nearest
            ? [MatchingSolver.SolveOrNearest(graph, Goal, Options)]
            : new Quantity(All, _samples).Solve(graph, Goal, _samples is null ? Options : this.Seeded(Options));
        foreach (MatchingResult result in results)
        {
            WriteResult(result);
        }
    }
}
