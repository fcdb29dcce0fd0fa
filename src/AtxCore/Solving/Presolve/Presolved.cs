using AtxCore.Certificates;
using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>
/// The stage before any technique: steps that each derive a smaller problem with the same answer, and the stack that undoes
/// them. Every step keeps all vertices, so a certificate lifts as well as a solution, and keeps a cheapest solution.
/// </summary>
internal sealed class Presolved
{
    /// <summary>Each gives null where it finds nothing to do.</summary>
    private static readonly Func<Problem, SolveContext, PresolveStep?>[] Steps = [DropBannedColors, InterchangeableColors.Merge];

    private readonly List<PresolveStep> _done = [];

    public Presolved(Problem problem, SolveContext context)
    {
        Problem = problem;
        foreach (Func<Problem, SolveContext, PresolveStep?> derive in Steps)
        {
            if (derive(Problem, context) is { } step)
            {
                _done.Add(step);
                Problem = step.Part.Problem;
            }
        }
    }

    /// <summary>What is left for the techniques.</summary>
    public Problem Problem { get; }

    /// <summary>The same matching or certificate, of the problem as it was given.</summary>
    public Outcome Lift(Outcome outcome)
    {
        for (int i = _done.Count - 1; i >= 0; i--)
        {
            (Subproblem part, Func<int[], int[]>? liftEdges) = _done[i];
            outcome = outcome with
            {
                Edges = liftEdges is null ? part.Lift(outcome.Edges) : liftEdges(outcome.Edges),
                Certificate = outcome.Certificate is ChainCertificate proof ? part.Lift(proof) : null,
            };
        }

        return outcome;
    }

    private static PresolveStep? DropBannedColors(Problem problem, SolveContext context) => problem.ImpliedUpper.Contains(0)
        ? new PresolveStep(Subproblem.OnAllVertices(problem, problem.AllowedEdges(), problem.Lower, problem.Upper))
        : null;
}

/// <summary>A step of presolve.</summary>
/// <param name="Part">The problem that it derives.</param>
/// <param name="LiftEdges">The way back for a matching, where that takes more than renumbering its edges.</param>
internal sealed record PresolveStep(Subproblem Part, Func<int[], int[]>? LiftEdges = null);
