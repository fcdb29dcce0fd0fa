using AtxCore.Graphs;
using AtxCore.Techniques.Costs;

namespace AtxCore.Solving;

/// <summary>
/// Asks <see cref="Auto"/>, which ignores costs, about ever wider cores. A core is what the reduced costs leave for solutions up
/// to some cost. Any solution in it is fairly cheap, and if it has none the bound rises past that cost. So this settles ties,
/// brings arguments such as parity to bear, and finds solutions however many colors there are.
/// </summary>
internal static class CoreSearch
{
    /// <summary>By how much each core reaches further than the last.</summary>
    private const double Growth = 1.6;

    /// <summary>The passes that Auto gets for each core of the first sweep. Each sweep has four times as many.</summary>
    private const long FirstPasses = 100;

    /// <summary>The search, as a <see cref="Coroutine"/>. It goes on until the bracket is closed.</summary>
    public static IEnumerable<long> Work(PricedMatching root, Bracket bracket, SolveContext context)
    {
        SolveContext quiet = context.Quietly(context.Options);
        for (long passes = FirstPasses; !bracket.IsClosed; passes = Math.Min(4 * passes, 1 << 30))
        {
            bool isWideEnough = false;
            for (double reach = 0; !isWideEnough && !bracket.IsClosed; reach = Math.Max(Growth * reach, FirstReach(root)))
            {
                long cutoff = bracket.Bound + (long)Math.Min(reach, bracket.Cutoff - bracket.Bound);
                var remainder = new Remainder(root.Problem);
                remainder.Narrow(root.Problem.Graph.Edges, root, cutoff);
                Subproblem? core = remainder.Rest();
                yield return 8 * root.Problem.Graph.Pass;
                Outcome? outcome = core is null ? Outcome.Infeasible(Technique.Bound) : null;
                Auto? auto = core is null ? null : new Auto(core.Problem, quiet, hasGeneralSolver: false);
                for (long left = passes * core?.Problem.Graph.Pass ?? 0; outcome is null && left > 0; left -= Coroutine.Slice)
                {
                    outcome = auto!.Advance(Coroutine.Slice);
                    yield return Coroutine.Slice;
                }

                isWideEnough = outcome?.Status == Status.Found || cutoff >= bracket.Cutoff;
                if (outcome?.Status == Status.Found)
                {
                    bracket.Offer(remainder.Complete(core!, outcome.Edges), outcome.Technique);
                }
                else if (outcome?.Status == Status.Infeasible)
                {
                    bracket.Raise(cutoff + 1, outcome.Technique);
                }
            }
        }
    }

    private static double FirstReach(PricedMatching root) => Math.Max(root.Problem.Range.Unit, root.Problem.Range.Spread / 64);
}
