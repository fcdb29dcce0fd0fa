using AtxCore.Flow;
using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// Closes the gap from below. The prices confine every solution up to some cost to a small <see cref="Core"/>. A search of it
/// finds the best solution or raises the bound past that cost, and the next core is wider. The last is all that can beat the
/// best.
/// </summary>
/// <param name="findings">What is known so far.</param>
/// <param name="growth">By what factor each core has more variables than the last.</param>
internal sealed class WideningCores(Findings findings, double growth)
{
    /// <summary>A search grows far faster than its core, so ours widens in small strides.</summary>
    private const double OwnGrowth = 1.3;

    private const int SmallestCore = 16;

    private double _size = SmallestCore;

    /// <summary>Searches with our own means, until a core is too large for them.</summary>
    public static IEnumerable<long> Search(Findings findings, SolveContext context)
    {
        (Rng rng, var widening) = (context.CreateRng(nameof(WideningCores)), new WideningCores(findings, OwnGrowth));
        while (!findings.IsSettled)
        {
            // A core's steps are saved up first, since on a large model others may have finished by then.
            yield return 4 * findings.Model.Pass;
            long cost = widening.NextCost();
            Core? core = Core.UpTo(cost, findings.Model, findings.Proof, context);
            if (core is not null && Flow(core, context) is { } answer)
            {
                findings.Offer(answer.Status == Status.Found ? core.Lift(answer.Values) : null, Technique.LinearProgram);
            }
            else if (core?.Model.GroupCount > BranchAndBound.MostGroups)
            {
                yield break;
            }
            else if (core is not null)
            {
                for (var search = new BranchAndBound(core.Model, context, ref rng); !search.IsExhausted;)
                {
                    (long before, long[]? best) = (search.Steps, search.Best);
                    search.Ceiling = Math.Min(cost, findings.Ceiling) - core.Offset;
                    search.Advance(Coroutine.Slice);
                    findings.Offer(search.Best == best ? null : core.Lift(search.Best), Technique.Backtracking);
                    yield return search.Steps - before;
                }
            }

            findings.RuleOut(cost, Technique.Backtracking);
        }
    }

    private static ModelAnswer? Flow(Core core, SolveContext context)
    {
        using IDisposable hold = context.Hold(context.Technique);
        return ModelFlow.Solve(core.Model, context);
    }

    /// <summary>The cost up to which the next core holds every solution.</summary>
    public long NextCost()
    {
        PriceProof proof = findings.Proof;
        (double[] distances, double floor, int within) =
            (new double[findings.Model.VariableCount], (double)proof.Allowance(findings.Bound), 0);
        for (int variable = 0; variable < distances.Length; variable++)
        {
            distances[variable] = Math.Abs((double)proof.ReducedCost(variable));
            within += distances[variable] <= floor ? 1 : 0;
        }

        _size = growth * Math.Max(_size, within);
        if (_size >= distances.Length)
        {
            return findings.Ceiling;
        }

        double cost = Math.Ceiling(((double)proof.Value + Dense.Select(distances, (int)_size)) / proof.Prices.Scale) - 1;
        long unit = findings.Unit;
        return cost >= findings.Ceiling ? findings.Ceiling : Math.Max(findings.Bound, (long)Wide.Floor((long)cost, unit) * unit);
    }
}
