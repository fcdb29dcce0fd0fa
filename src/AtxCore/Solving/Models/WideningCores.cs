using AtxCore.Flow;
using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// Closes the gap from below. The prices confine every solution up to some cost to a small <see cref="Core"/>. A search of it
/// finds the best solution or raises the bound past that cost, and the next core is wider. The last is all that the prices leave.
/// </summary>
internal sealed class WideningCores(Findings findings, SolveContext context)
{
    /// <summary>By how much each core has more variables than the last. A search grows far faster than its core.</summary>
    private static double OwnGrowth => 1.3;

    /// <summary>The general solver takes long to start, and so takes larger strides.</summary>
    private const double GeneralGrowth = 4;

    /// <summary>Searches with our own means, until a core is too large for them.</summary>
    public IEnumerable<long> Own()
    {
        Rng rng = context.CreateRng(nameof(WideningCores));
        foreach ((Core? core, long cost) in Cores(OwnGrowth))
        {
            yield return 4 * findings.Model.Pass;
            if (core is null)
            {
                findings.RuleOut(cost, Technique.Backtracking);
            }
            else if (ModelFlow.Solve(core.Model, context) is { } answer)
            {
                findings.Offer(answer.Status == Status.Found ? core.Lift(answer.Values) : null, Technique.LinearProgram);
                findings.RuleOut(cost, Technique.LinearProgram);
            }
            else if (core.Model.GroupCount <= BranchAndBound.MostGroups)
            {
                var search = new BranchAndBound(core.Model, context, ref rng);
                while (!search.IsExhausted)
                {
                    (long before, long[]? best) = (search.Steps, search.Best);
                    search.Ceiling = Math.Min(cost, findings.Ceiling) - core.Offset;
                    search.Advance(Coroutine.Slice);
                    findings.Offer(search.Best == best ? null : core.Lift(search.Best), Technique.Backtracking);
                    yield return search.Steps - before;
                }

                findings.RuleOut(cost, Technique.Backtracking);
            }
            else
            {
                yield break;
            }
        }
    }

    /// <summary>The core to hand the general solver next, with the cost up to which it holds every solution.</summary>
    public IEnumerable<(Core? Core, long Cost)> ForGeneralSolver() => Cores(GeneralGrowth);

    private IEnumerable<(Core? Core, long Cost)> Cores(double growth)
    {
        for (double size = 0; !findings.IsSettled;)
        {
            PriceProof proof = findings.Proof;
            var distances = new double[findings.Model.VariableCount];
            for (int variable = 0; variable < distances.Length; variable++)
            {
                distances[variable] = Math.Abs((double)proof.ReducedCost(variable));
            }

            Array.Sort(distances);
            double floor = (double)proof.Allowance(findings.Bound);
            size = growth * Math.Max(Math.Max(size, 16), distances.Count(distance => distance <= floor));
            double reach = size < distances.Length ? ((double)proof.Value + distances[(int)size]) / proof.Prices.Scale : double.MaxValue;
            long cost = reach >= findings.Ceiling ? findings.Ceiling : Math.Max(findings.Bound, (long)Math.Ceiling(reach) - 1);
            Core? core = Core.UpTo(cost, findings.Model, proof, context);
            yield return (core, cost);
        }
    }
}
