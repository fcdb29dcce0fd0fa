using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques;

/// <summary>
/// Puts any number of questions to a complete technique, within one failure probability
/// p. The k-th probable "no" may err with probability p / (k (k + 1)), and these sum to less than p.
/// </summary>
internal sealed class Inquiry(SolveContext context, SubSolver solver)
{
    private int _doubts;

    /// <summary>The answer to the last question.</summary>
    public Outcome Answer { get; private set; } = Outcome.Unknown(Technique.Trivial);

    /// <summary>A bound on the chance that any answer so far was wrong.</summary>
    public double ErrorBound { get; private set; }

    /// <summary>Decides a problem, as part of a <see cref="Coroutine"/>.</summary>
    public IEnumerable<long> Ask(Problem problem)
    {
        double allowed = Math.Max(double.Epsilon, context.Options.FailureProbability / ((_doubts + 1.0) * (_doubts + 2.0)));
        SolveContext quiet = context.With(context.Options with { FailureProbability = allowed, Log = null, Progress = null });
        ITechnique technique = solver(problem, quiet);
        Outcome? answer = null;
        while (answer is null)
        {
            yield return Coroutine.Slice;
            answer = technique.Advance(Coroutine.Slice);
        }

        Answer = answer;
        ErrorBound += answer.ErrorBound;
        _doubts += answer.Status == Status.ProbablyInfeasible ? 1 : 0;
    }
}
