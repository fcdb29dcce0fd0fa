using AtxCore.Counting;
using AtxCore.Graphs;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Lists every vector of color counts that a graph's matchings have.</summary>
/// <remarks>
/// <para>
/// Emits one object for each vector, sorted by the graph's colors. Without -Size, -Perfect or -Maximum, matchings of
/// every size take part, the empty one included. The graph's own Counts play no part.
/// </para>
/// <para>
/// Each object's ErrorBound bounds the chance that the profile lacks a vector, and is 0 where that is proved. If the
/// time limit strikes there is a warning, and the vectors found until then come with IsComplete false.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $square = New-ColoredGraph -Edge ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red'), ('d', 'a', 'blue')
/// $square | Get-ColorCountProfile -Perfect
/// </code>
/// Shows that a perfect matching is all red or all blue.
/// </example>
/// <example>
/// <code>(Find-LozengeTiling -Torus 3, 3).Graph | Get-ColorCountProfile -Perfect -Measure</code>
/// Counts the tilings of a torus by their numbers of lozenges of each orientation.
/// </example>
[Cmdlet(VerbsCommon.Get, "ColorCountProfile")]
[OutputType(typeof(ProfilePoint))]
public sealed class GetColorCountProfileCommand : SolverCommand
{
    private MatchingGoal _goal = new();

    /// <summary>The graph, live or as it comes back from a job, a remote session or Import-Clixml.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object? Graph { get; set; }

    /// <summary>Only matchings of so many edges.</summary>
    [Parameter]
    public object? Size { get; set; }

    /// <summary>Only matchings that cover every vertex.</summary>
    [Parameter]
    public SwitchParameter Perfect { get; set; }

    /// <summary>Only matchings of the largest size.</summary>
    [Parameter]
    [Alias("M")]
    public SwitchParameter Maximum { get; set; }

    /// <summary>Adds Solutions to each vector: the exact number of matchings that have it.</summary>
    [Parameter]
    public SwitchParameter Measure { get; set; }

    private protected override object? ErrorTarget => Graph;

    private protected override void Begin()
    {
        base.Begin();
        _goal = new MatchingGoal
        {
            Size = Size is null ? null : Arguments.ToCount(Size, "-Size"),
            Perfect = Perfect,
            Maximum = Maximum,
        };
        ColorCountProfile.Validate(_goal, Options);
    }

    private protected override void Process()
    {
        foreach (object? item in Arguments.Items(Graph))
        {
            Attempt(item, graph => Write(Arguments.ToGraph(graph)));
        }
    }

    private void Write(ColoredGraph graph)
    {
        ColorCountProfile profile = Measure
            ? ColorCountProfile.Measure(graph, _goal, Options)
            : ColorCountProfile.Find(graph, _goal, Options);
        if (profile.Reason.Length > 0)
        {
            WriteWarning(profile.IsComplete ? profile.Reason : $"The profile is incomplete. {profile.Reason}");
        }

        foreach (ProfilePoint point in profile.Points)
        {
            WriteResult(point);
        }
    }
}
