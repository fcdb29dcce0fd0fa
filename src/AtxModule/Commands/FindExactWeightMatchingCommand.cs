using System.Numerics;
using AtxCore;
using AtxCore.Graphs;
using AtxCore.Reductions;
using AtxCore.Solving;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Finds a perfect matching whose edge weights sum to exactly the given weight.</summary>
/// <remarks>
/// <para>
/// Weights are whole numbers of any size, none negative. The result is a matching result with that Weight, which
/// Test-ColorCountedMatching checks too. The test is randomized, so a no is ProbablyInfeasible.
/// </para>
/// <para>
/// Time and memory grow with the spread of the weights, once a common offset and divisor are taken out. Where that
/// passes the limit, the error gives the size.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// $graph = 'Source,Target,Cost', 'a,b,3', 'c,d,4', 'a,c,5', 'b,d,6' | ConvertFrom-Csv | New-ColoredGraph
/// ($graph | Find-ExactWeightMatching -Weight 11 -WeightProperty Cost).Edges.Data
/// </code>
/// Lists the two rows that cover all four vertices at a cost of 11.
/// </example>
[Cmdlet(VerbsCommon.Find, "ExactWeightMatching")]
[OutputType(typeof(MatchingResult))]
public sealed class FindExactWeightMatchingCommand : SolverCommand
{
    private BigInteger? _target;

    /// <summary>The graph, with a weight in each edge's Data.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object? Graph { get; set; }

    /// <summary>The total weight that is wanted; by default the graph's TargetWeight.</summary>
    [Parameter(Position = 1)]
    public object? Weight { get; set; }

    /// <summary>The property of each edge's Data that holds its weight; Weight by default.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string WeightProperty { get; set; } = "Weight";

    private protected override object? ErrorTarget => Graph;

    private protected override void Begin()
    {
        base.Begin();
        _target = Weight is null ? null : ToWeight(Weight, "-Weight");
    }

    private protected override void Process()
    {
        foreach (object? item in Arguments.Items(Graph))
        {
            Attempt(item, argument =>
            {
                ColoredGraph graph = Arguments.ToGraph(argument);
                WriteResult(ExactWeightMatching.Solve(graph, graph.Edges.Select(WeightOf), _target, Options));
            });
        }
    }

    private static BigInteger ToWeight(object value, string place)
    {
        try
        {
            return Numbers.ToInteger(value, place);
        }
        catch (AtxException fault) when (fault.Id == ErrorId.InvalidNumber)
        {
            throw new AtxException(ErrorId.InvalidWeight, fault.Message, fault);
        }
    }

    private BigInteger WeightOf(Edge edge)
    {
        CancellationToken.ThrowIfCancellationRequested();
        object? data = edge.Data;
        return Properties.Find(data, WeightProperty) is { } weight
            ? ToWeight(weight, $"The {WeightProperty} of edge {edge.Index}, {edge},")
            : throw new AtxException(
                ErrorId.InvalidWeight,
                $"Edge {edge.Index}, {edge}, has no {WeightProperty}. " + (Properties.Unwrap(data) is null or Array
                    ? "Make the graph from objects or hashtables that have one."
                    : $"Its properties are {Wording.List(Properties.Names(data!))}. Name the right one with -WeightProperty."));
    }
}
