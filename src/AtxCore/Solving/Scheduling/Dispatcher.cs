using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Techniques.Algebra;
using AtxCore.Techniques.General;
using AtxCore.Techniques.Proving;
using AtxCore.Techniques.Reductions;
using AtxCore.Techniques.Search;

namespace AtxCore.Solving;

/// <summary>The one place that turns <see cref="SolverOptions.Algorithm"/> into a technique.</summary>
internal static class Dispatcher
{
    /// <summary>Runs the chosen algorithm to its end.</summary>
    public static Outcome Decide(Problem problem, SolveContext context)
    {
        Algorithm algorithm = context.Options.Algorithm;
        if (algorithm == Algorithm.Hall)
        {
            throw NotApplicable("-Algorithm Hall orders additive transversals and cannot take a graph. Use Auto.");
        }

        if (algorithm == Algorithm.Auto)
        {
            return Auto.Decide(problem, context);
        }

        if (algorithm == Algorithm.IntegerProgram)
        {
            GeneralSolver.Demand();
        }

        return DecideTrivially(problem) ?? algorithm switch
        {
            Algorithm.LocalSearch => WalkAlone(problem, context),
            Algorithm.Algebraic => EliminateAlone(new AlgebraicEngine(problem, context)),
            Algorithm.Backtracking => new Backtracking(problem, context).Advance(long.MaxValue)!,
            Algorithm.IntegerProgram => GeneralTurns.Decide(problem, context),
            Algorithm.ExactWeight => Routes.ExactWeight(problem, context),
            Algorithm.SlotEncoding => Routes.SlotEncoding(problem, context),
            Algorithm.RedBlack => Routes.RedBlack(problem, context),
            _ => throw NotApplicable($"There is no algorithm {algorithm}. Use Auto."),
        };
    }

    /// <summary>The answer where no edge is wanted, or the numbers alone rule a matching out.</summary>
    public static Outcome? DecideTrivially(Problem problem)
    {
        if (QuickProver.Trivial(problem) is Certificate certificate)
        {
            return Outcome.Infeasible(Technique.Trivial, certificate);
        }

        return problem.Size == 0 ? Outcome.Found(Technique.Trivial, []) : null;
    }

    private static Outcome EliminateAlone(AlgebraicEngine engine) => engine.Refusal is null
        ? engine.Advance(long.MaxValue)!
        : throw new AtxException(ErrorId.LimitExceeded, engine.Refusal);

    /// <summary>A walk cannot say no, so it stops after a number of steps that is generous for its graph.</summary>
    private static Outcome WalkAlone(Problem problem, SolveContext context)
    {
        Subproblem allowed = Subproblem.OfAllowedColors(problem);
        long pass = allowed.Problem.Graph.Pass;
        long limit = 20_000 + (long)Math.Min(200.0 * pass * pass, 1e9 + (200.0 * pass));
        var walks = new Walks(allowed.Problem, context);
        Outcome? outcome = null;
        for (long budget = 500 + (16 * pass); outcome is null && budget < limit / 2; budget *= 2)
        {
            outcome = walks.Advance(budget);
        }

        return outcome is null
            ? Outcome.Unknown(Technique.LocalSearch, $"it stopped at its limit of {Wording.Count(limit, "step")} for this graph")
            : outcome with { Edges = allowed.Lift(outcome.Edges) };
    }

    private static AtxException NotApplicable(string message) => new(ErrorId.AlgorithmNotApplicable, message);
}
