using AtxCore.Graphs;
using Google.OrTools.Sat;

namespace AtxCore.Tests.CrossCheck;

/// <summary>The oracle for problems beyond brute force: the plain 0-1 program, given to CP-SAT.</summary>
internal static class CpSat
{
    /// <summary>
    /// The solver's own measure of work, about seconds, so that an answer does not depend on the machine's load.
    /// </summary>
    private const string Parameters = "num_workers:1 max_deterministic_time:1 linearization_level:2";

    /// <summary>Whether there is a solution, or null if CP-SAT did not find out.</summary>
    public static bool? IsSolvable(Problem problem) => Solve(problem, problem.Size, problem.Size, null).Status switch
    {
        CpSolverStatus.Optimal or CpSolverStatus.Feasible => true,
        CpSolverStatus.Infeasible => false,
        _ => null,
    };

    /// <summary>The largest size within the color bounds, -1 if there is none, or null if CP-SAT did not find out.</summary>
    public static int? LargestSize(Problem problem) => Solve(problem, 0, problem.Graph.VertexCount / 2, _ => 1) switch
    {
        (CpSolverStatus.Optimal, int[] edges) => edges.Length,
        (CpSolverStatus.Infeasible, _) => -1,
        _ => null,
    };

    /// <summary>
    /// A matching of the problem that is heaviest, or nearly, under these color weights; null if none was found.
    /// </summary>
    public static int[]? Heaviest(Problem problem, int[] weights)
    {
        (CpSolverStatus status, int[] edges) =
            Solve(problem, problem.Size, problem.Size, edge => weights[problem.Graph.Color[edge]]);
        return status is CpSolverStatus.Optimal or CpSolverStatus.Feasible ? edges : null;
    }

    /// <summary>The least cost that was found, or null, and whether that is the last word.</summary>
    public static (long? Cost, bool IsProved) Cheapest(Problem problem, bool anySize)
    {
        (long[] cost, int most) = (problem.Graph.Cost!, anySize ? problem.Graph.VertexCount : problem.Size);
        (CpSolverStatus status, int[] edges) = Solve(problem, problem.Size, most, edge => -cost[edge]);
        return (
            status is CpSolverStatus.Optimal or CpSolverStatus.Feasible ? edges.Sum(edge => cost[edge]) : null,
            status is CpSolverStatus.Optimal or CpSolverStatus.Infeasible);
    }

    private static (CpSolverStatus Status, int[] Edges) Solve(Problem problem, int least, int most, Func<int, long>? weightOf)
    {
        DenseGraph graph = problem.Graph;
        var model = new CpModel();
        Dictionary<int, BoolVar> chosen = Enumerable.Range(0, graph.EdgeCount)
            .Where(edge => !graph.IsLoop(edge))
            .ToDictionary(edge => edge, _ => model.NewBoolVar(""));
        ILookup<int, ILiteral> atVertex = chosen
            .SelectMany(entry => new[] { (graph.Source[entry.Key], entry.Value), (graph.Target[entry.Key], entry.Value) })
            .ToLookup(end => end.Item1, end => (ILiteral)end.Value);
        for (int vertex = 0; vertex < graph.VertexCount; vertex++)
        {
            _ = 2L * least == graph.VertexCount ? model.AddExactlyOne(atVertex[vertex]) : model.AddAtMostOne(atVertex[vertex]);
        }

        ILookup<int, BoolVar> ofColor = chosen.ToLookup(entry => graph.Color[entry.Key], entry => entry.Value);
        for (int color = 0; color < problem.ColorCount; color++)
        {
            model.AddLinearConstraint(LinearExpr.Sum(ofColor[color]), problem.Lower[color], problem.Upper[color]);
        }

        model.AddLinearConstraint(LinearExpr.Sum(chosen.Values), least, most);
        if (weightOf is not null)
        {
            model.Maximize(LinearExpr.WeightedSum(chosen.Values, chosen.Keys.Select(weightOf)));
        }

        using var solver = new CpSolver { StringParameters = Parameters };
        CpSolverStatus status = solver.Solve(model);
        Assert.NotEqual(CpSolverStatus.ModelInvalid, status);
        bool isSolved = status is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
        return (status, isSolved ? [.. chosen.Keys.Where(edge => solver.BooleanValue(chosen[edge]))] : []);
    }
}
