using Google.OrTools.LinearSolver;
using Google.OrTools.Sat;

namespace AtxCore.Benchmarks.Peers;

/// <summary>How a peer's run ended.</summary>
internal enum Answer
{
    TimedOut,
    Found,
    Infeasible,
    Wrong,
    Crashed,
}

/// <summary>The solvers of Google's OR-Tools that a user would pick instead.</summary>
internal static class Peer
{
    private const string NoPreprocessing = "symmetry_level:0 cp_model_probing_level:0";

    public static string[] Names { get; } = ["cp-sat-8", "scip", "cp-sat-no-lp", "cp-sat"];

    /// <summary>Returns the variables that are 1 in a solution.</summary>
    public static (Answer Answer, int[] Chosen) Solve(string peer, ZeroOneProgram program, double seconds) => peer switch
    {
        "cp-sat" => CpSat(program, seconds, $"num_workers:{Environment.ProcessorCount}"),
        "cp-sat-8" => CpSat(program, seconds, $"num_workers:8 {NoPreprocessing}"),
        "cp-sat-no-lp" =>
            CpSat(program, seconds, $"num_workers:{Environment.ProcessorCount} {NoPreprocessing} linearization_level:0"),
        "scip" => Scip(program, seconds),
        _ => throw new ArgumentOutOfRangeException(nameof(peer)),
    };

    private static (Answer, int[]) CpSat(ZeroOneProgram program, double seconds, string settings)
    {
        var model = new CpModel();
        BoolVar[] variables = [.. Enumerable.Range(0, program.VariableCount).Select(_ => model.NewBoolVar(""))];
        foreach (Row row in program.Rows)
        {
            BoolVar[] terms = Array.ConvertAll(row.Variables, x => variables[x]);
            _ = row switch
            {
                { Count: 1, IsExact: true } => model.AddExactlyOne(terms),
                { Count: 1 } => model.AddAtMostOne(terms),
                _ => model.AddLinearConstraint(Google.OrTools.Sat.LinearExpr.Sum(terms), row.IsExact ? row.Count : 0, row.Count),
            };
        }

        using var solver = new CpSolver { StringParameters = $"{settings} max_time_in_seconds:{seconds:F6}" };
        return solver.Solve(model) switch
        {
            CpSolverStatus.Optimal or CpSolverStatus.Feasible => Found(program, x => solver.BooleanValue(variables[x])),
            CpSolverStatus.Infeasible => (Answer.Infeasible, []),
            CpSolverStatus.Unknown => (Answer.TimedOut, []),
            _ => (Answer.Crashed, []),
        };
    }

    private static (Answer, int[]) Scip(ZeroOneProgram program, double seconds)
    {
        using Solver solver = Solver.CreateSolver("SCIP");
        Variable[] variables = [.. Enumerable.Range(0, program.VariableCount).Select(_ => solver.MakeBoolVar(""))];
        foreach (Row row in program.Rows)
        {
            Google.OrTools.LinearSolver.Constraint constraint = solver.MakeConstraint(row.IsExact ? row.Count : 0, row.Count);
            foreach (int x in row.Variables)
            {
                constraint.SetCoefficient(variables[x], 1);
            }
        }

        solver.SetTimeLimit((long)Math.Ceiling(1000 * seconds));
        return solver.Solve() switch
        {
            Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE =>
                Found(program, x => variables[x].SolutionValue() > 0.5),
            Solver.ResultStatus.INFEASIBLE => (Answer.Infeasible, []),
            Solver.ResultStatus.NOT_SOLVED => (Answer.TimedOut, []),
            _ => (Answer.Crashed, []),
        };
    }

    private static (Answer, int[]) Found(ZeroOneProgram program, Func<int, bool> isOne) =>
        (Answer.Found, [.. Enumerable.Range(0, program.VariableCount).Where(isOne)]);
}
