using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Matching;

/// <summary>Solves a problem whose colors do not matter by augmenting paths. It leaves a "no" to the provers.</summary>
internal sealed class PlainMatching(Problem problem, SolveContext context) : ITechnique
{
    /// <summary>Whether every matching of the right size is a solution. No edge's color may be ruled out.</summary>
    public static bool Suffices(Problem problem)
    {
        int usable = problem.Upper.Count(upper => upper > 0);
        return problem.Lower.Zip(problem.Upper).All(bounds =>
            bounds.Second == 0 || (bounds.Second >= problem.Size && bounds.First <= (usable == 1 ? problem.Size : 0)));
    }

    /// <summary>Runs to its end at once, whatever the steps.</summary>
    public Outcome Advance(long steps)
    {
        context.Enter(Technique.MaximumMatching);
        int[] edges = MaximumMatching.Edges(problem.Graph, MaximumMatching.Find(problem.Graph, context, enough: problem.Size));
        return edges.Length == problem.Size
            ? Outcome.Found(Technique.MaximumMatching, edges)
            : Outcome.Unknown(Technique.MaximumMatching);
    }
}
