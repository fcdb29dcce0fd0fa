using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Frontier;

/// <summary>
/// Decides long, narrow graphs by the dynamic program of <see cref="FrontierPlan"/>, with any number of colors if few
/// of them cross any one frontier. Deterministic. It gives up on a wide graph, and when its tables are full.
/// </summary>
internal sealed class FrontierSearch(Problem problem, SolveContext context) : ITechnique
{
    private const int Widest = 24;

    private Coroutine? _run;
    private Outcome _outcome = Outcome.Unknown(Technique.Frontier, $"the frontier would pass {Widest} vertices");

    public Outcome? Advance(long steps)
    {
        context.Enter(Technique.Frontier);
        return (_run ??= new Coroutine(Run(), context)).Advance(steps) ? _outcome : null;
    }

    private IEnumerable<long> Run()
    {
        // Planning cannot pause, so it is paid for in advance.
        yield return 16L * (problem.Graph.VertexCount + problem.Graph.EdgeCount);
        if (FrontierPlan.Of(problem, Widest, context) is not { } plan)
        {
            yield break;
        }

        _outcome = Outcome.Unknown(Technique.Frontier, "its table of states is full");
        var trail = new Trail();
        var sweep = new FrontierSweep(plan, trail);
        foreach (long steps in sweep.Run())
        {
            yield return steps;
        }

        if (sweep.Last is { } last)
        {
            _outcome = last.Count == 0
                ? Outcome.Infeasible(Technique.Frontier)
                : Outcome.Found(Technique.Frontier, [.. trail.Choices(last.Value(0)[0])]);
        }
    }
}
