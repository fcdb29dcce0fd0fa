using AtxCore;
using AtxCore.Applications;
using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Checks that edges are a matching with the wanted counts.</summary>
/// <remarks>
/// A result is checked against what was asked of it, or against the conditions given here; one that is not Found is
/// false. The check calls no solver code, except that -Maximum, where it is given here or is the Goal of -Graph, asks the
/// solver for a larger matching. Whether a result is as large as was asked of it is told by its IsOptimal.
/// </remarks>
/// <example>
/// <code>
/// New-ColoredGraph -Edge ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red') |
///     Invoke-ColorCountedMatching -Perfect | Test-ColorCountedMatching
/// </code>
/// Checks a solver's answer.
/// </example>
/// <example>
/// <code>
/// $path = New-ColoredGraph -Edge ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red')
/// Test-ColorCountedMatching -Graph $path -Edge 0, 1 -Count @{ red = 2 } -Detailed
/// </code>
/// Lists what is wrong with taking the first two edges.
/// </example>
[Cmdlet(VerbsDiagnostic.Test, "ColorCountedMatching", DefaultParameterSetName = ResultSet)]
[OutputType(typeof(bool), typeof(CheckResult))]
public sealed class TestColorCountedMatchingCommand : CheckCommand, IGoalParameters
{
    private const string ResultSet = "Result";
    private const string EdgeSet = "Edge";

    private MatchingGoal _goal = null!;

    /// <summary>The result to check.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = ResultSet)]
    public object? InputObject { get; set; }

    /// <summary>The graph that the edges belong to.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true, ParameterSetName = EdgeSet)]
    public object? Graph { get; set; }

    /// <summary>The matching: edges, their indexes or rows, or objects or arrays with a source, a target and a color.</summary>
    [Parameter(Mandatory = true, ParameterSetName = EdgeSet)]
    [AllowNull]
    [AllowEmptyCollection]
    public object? Edge { get; set; }

    /// <inheritdoc/>
    [Parameter]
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
    public SwitchParameter Rainbow { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public object? AtLeast { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public object? AtMost { get; set; }

    private protected override object? ErrorTarget => Graph;

    private protected override void Begin() => _goal = Arguments.ToGoal(this);

    private protected override void Process()
    {
        if (ParameterSetName == EdgeSet)
        {
            WriteCheck(CheckEdges(Arguments.ToGraph(Graph)));
            return;
        }

        foreach (object? item in Arguments.Items(InputObject))
        {
            Attempt(item, result => WriteCheck(Check(result)));
        }
    }

    private CheckResult Check(object? item)
    {
        MatchingResult result = Arguments.Revive(item) switch
        {
            MatchingResult matching => matching,
            ApplicationResult application => application.Matching,
            _ => throw Arguments.Unexpected(
                item, "-InputObject", "a result of Invoke-ColorCountedMatching, or use -Graph and -Edge"),
        };
        return _goal.IsEmpty || result.Status != Status.Found
            ? MatchingChecker.Check(result)
            : new CheckResult(Problems(result.Graph, result.EdgeIndexes));
    }

    private CheckResult CheckEdges(ColoredGraph graph)
    {
        var finder = new EdgeFinder(graph, CancellationToken);
        int[] edges = finder.Find(Edge);
        return new CheckResult(finder.Problems.Concat(Problems(graph, edges)));
    }

    private string[] Problems(ColoredGraph graph, int[] edges)
    {
        CheckResult check = MatchingChecker.Check(graph, _goal, edges);
        int most = check.IsValid && _goal.On(graph).Conditions is { Maximum: true } goal
            ? MatchingSolver.Solve(graph, goal, new SolverOptions { CancellationToken = CancellationToken }).EdgeIndexes.Length
            : 0;
        return most > edges.Length
            ? [$"The matching has {Wording.Count(edges.Length, "edge")}, but one of {most} meets the conditions."]
            : check.Problems;
    }
}
