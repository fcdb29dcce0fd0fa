using AtxCore.Counting;
using AtxCore.Graphs;

namespace AtxModule.Commands;

/// <summary>Counts the matchings that have the wanted number of edges of each color.</summary>
/// <remarks>
/// The exact number is the result's Solutions. Parallel edges make different matchings. Where there is none, Reason says
/// why. A time limit gives Unknown, never a partial count.
/// </remarks>
/// <example>
/// <code>
/// $square = New-ColoredGraph -Edge ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red'), ('d', 'a', 'blue')
/// ($square | Measure-ColorCountedMatching -Perfect).Solutions
/// </code>
/// Counts the two perfect matchings of a square.
/// </example>
[Cmdlet(VerbsDiagnostic.Measure, "ColorCountedMatching")]
[OutputType(typeof(CountResult))]
public sealed class MeasureColorCountedMatchingCommand : GoalCommand
{
    private protected override void Process(ColoredGraph graph) => WriteResult(MatchingCounter.Count(graph, Goal, Options));
}
