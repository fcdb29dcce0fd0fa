using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>
/// Finds the highest solvable level in a ladder of problems, where a solution at one level implies one at every lower
/// level. A hard level must not block the easy ones below it, so under Auto each is given a budget, and the budgets
/// grow from sweep to sweep. Its properties are up to date when a time limit interrupts it.
/// </summary>
internal abstract class Bisection(SolveContext context)
{
    /// <summary>The best matching so far, and its technique.</summary>
    public Outcome? Best { get; private set; }

    public bool IsOptimal => Best is not null && Reached >= Ceiling;

    /// <summary>The refutation of the level above <see cref="Ceiling"/>, if it took one.</summary>
    public Outcome? Refutation { get; private set; }

    protected SolveContext Context { get; } = context;

    /// <summary>The level of <see cref="Best"/>.</summary>
    protected int Reached { get; private set; }

    /// <summary>Every level above this is refuted.</summary>
    protected int Ceiling { get; set; } = int.MaxValue;

    /// <summary>The steps that a problem gets in a sweep of so many passes.</summary>
    protected static long Budget(double passes, Problem problem) => long.CreateSaturating(passes * (1_000 + problem.Graph.Pass));

    protected abstract Problem ProblemAt(int level);

    /// <summary>
    /// Turns a solution of a level's problem into a matching of the original graph, which may be of a higher level.
    /// </summary>
    protected abstract (int[] Edges, int Level) Decode(int[] edges);

    /// <summary>Has a turn before each of Auto's sweeps, to record a better matching or to lower the ceiling.</summary>
    protected virtual void Tighten(double passes)
    {
    }

    protected void Record(Outcome found)
    {
        (int[] edges, Reached) = Decode(found.Edges);
        Best = found with { Edges = edges };
    }

    /// <summary>Climbs from the recorded matching until it is optimal or a named algorithm can do no more.</summary>
    protected void Climb()
    {
        bool isAuto = Context.Options.Algorithm == Algorithm.Auto;
        for (double passes = 100; !IsOptimal; passes *= 4)
        {
            if (isAuto)
            {
                Tighten(passes);
            }

            // The ceiling comes first: it is often the answer, and bounds are quick to refute it where it is not.
            for (int top = Ceiling, level = top; Reached < top;)
            {
                Problem problem = ProblemAt(level);
                Auto? auto = isAuto ? new Auto(problem, Context) : null;
                Outcome? outcome = auto is null
                    ? Dispatcher.Decide(problem, Context)
                    : auto.Advance(Budget(passes, problem));
                if (outcome?.Status == Status.Found)
                {
                    Record(outcome);
                }
                else
                {
                    top = level - 1;
                    if (outcome?.Status is Status.Infeasible or Status.ProbablyInfeasible)
                    {
                        (Ceiling, Refutation) = (top, outcome);
                    }
                }

                level = Reached + ((top - Reached + 1) / 2);
            }

            if (!isAuto)
            {
                return;
            }
        }
    }
}
