using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques;

/// <summary>A technique at work on one problem, which can be run in slices beside others.</summary>
internal interface ITechnique
{
    /// <summary>
    /// Goes on for about so many steps, a step being the work of looking at one arc (some 5 ns). Steps are counted
    /// rather than timed so that results repeat. A technique that cannot pause saves them up until it can afford to run.
    /// </summary>
    /// <returns>Null if more steps may help; otherwise the last word, which is Unknown if the technique gives up.</returns>
    Outcome? Advance(long steps);
}

/// <summary>Sets up a complete technique for a problem. A technique that needs a subproblem solved is handed one.</summary>
internal delegate ITechnique SubSolver(Problem problem, SolveContext context);
