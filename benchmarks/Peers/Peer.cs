using Google.OrTools.LinearSolver;
using Google.OrTools.Sat;

namespace AtxCore.Benchmarks.Peers;

/// <summary>How a peer's run ended.</summary>
internal enum Answer
{
    TimedOut,

    /// <summary>A solution, and where there are costs one that is proved best.</summary>
    Found,
    Infeasible,
    Wrong,
    Crashed,

    /// <summary>A solution that was not proved best in time.</summary>
    Unproved,
    NotApplicable,
}

/// <summary>The solvers of Google's OR-Tools that a user would pick instead.</summary>
internal static class Peer
{
    public const string Flow = "min-cost-flow";

    private const string NoPreprocessing = "symmetry_level:0 cp_model_probing_level:0";

    public static string[] Names { get; } = [Flow, "cp-sat-8", "scip", "highs", "cp-sat-no-lp", "cp-sat"];

    /// <summary>Hands the model to any peer but the flow. Returns the solving, which gives the variables that are 1.</summary>
    public static Func<(Answer Answer, int[] Chosen)> Build(string peer, PeerModel model, double seconds) => peer switch
    {
        "cp-sat" => CpSat(model, seconds, $"num_workers:{Environment.ProcessorCount}"),
        "cp-sat-1" => CpSat(model, seconds, "num_workers:1"),
        "cp-sat-8" => CpSat(model, seconds, $"num_workers:8 {NoPreprocessing}"),
        "cp-sat-no-lp" =>
            CpSat(model, seconds, $"num_workers:{Environment.ProcessorCount} {NoPreprocessing} linearization_level:0"),
        "scip" => BranchAndCut(model, seconds, "SCIP", "limits/gap = 0"),
        "highs" => BranchAndCut(model, seconds, "HIGHS", "mip_rel_gap=0"),
        _ => throw new ArgumentOutOfRangeException(nameof(peer)),
    };

    private static Func<(Answer, int[])> CpSat(PeerModel model, double seconds, string settings)
    {
        var request = new CpModel();
        BoolVar[] variables = [.. Enumerable.Range(0, model.VariableCount).Select(_ => request.NewBoolVar(""))];
        foreach (Row row in model.Rows)
        {
            BoolVar[] terms = Array.ConvertAll(row.Variables, x => variables[x]);
            _ = row switch
            {
                { Lower: 1, Upper: 1 } => request.AddExactlyOne(terms),
                { Lower: 0, Upper: 1 } => request.AddAtMostOne(terms),
                _ => request.AddLinearConstraint(Google.OrTools.Sat.LinearExpr.Sum(terms), row.Lower, row.Upper),
            };
        }

        if (model.Cost is not null)
        {
            request.Minimize(Google.OrTools.Sat.LinearExpr.WeightedSum(variables, model.Cost));
        }

        var solver = new CpSolver { StringParameters = $"{settings} max_time_in_seconds:{seconds:F6}" };
        return () => solver.Solve(request) switch
        {
            var status and (CpSolverStatus.Optimal or CpSolverStatus.Feasible) =>
                Found(model, status == CpSolverStatus.Optimal, x => solver.BooleanValue(variables[x])),
            CpSolverStatus.Infeasible => (Answer.Infeasible, []),
            CpSolverStatus.Unknown => (Answer.TimedOut, []),
            _ => (Answer.Crashed, []),
        };
    }

    private static Func<(Answer, int[])> BranchAndCut(PeerModel model, double seconds, string name, string settings)
    {
        Solver solver = Solver.CreateSolver(name);
        Variable[] variables = [.. Enumerable.Range(0, model.VariableCount).Select(_ => solver.MakeBoolVar(""))];
        foreach (Row row in model.Rows)
        {
            Google.OrTools.LinearSolver.Constraint constraint =
                solver.MakeConstraint(row.Lower, row.Upper == int.MaxValue ? double.PositiveInfinity : row.Upper);
            foreach (int x in row.Variables)
            {
                constraint.SetCoefficient(variables[x], 1);
            }
        }

        Objective objective = solver.Objective();
        foreach ((int x, long cost) in (model.Cost ?? []).Index())
        {
            objective.SetCoefficient(variables[x], cost);
        }

        objective.SetMinimization();
        solver.SetSolverSpecificParametersAsString(settings);
        solver.SetTimeLimit((long)Math.Ceiling(1000 * seconds));
        return () => solver.Solve() switch
        {
            var status and (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE) =>
                Found(model, status == Solver.ResultStatus.OPTIMAL, x => variables[x].SolutionValue() > 0.5),
            Solver.ResultStatus.INFEASIBLE => (Answer.Infeasible, []),
            Solver.ResultStatus.ABNORMAL or Solver.ResultStatus.MODEL_INVALID => (Answer.Crashed, []),
            _ => (Answer.TimedOut, []),
        };
    }

    private static (Answer, int[]) Found(PeerModel model, bool isBest, Func<int, bool> isOne) => (
        isBest || model.Cost is null ? Answer.Found : Answer.Unproved,
        [.. Enumerable.Range(0, model.VariableCount).Where(isOne)]);
}
