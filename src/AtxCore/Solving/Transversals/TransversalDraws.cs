using System.Numerics;
using AtxCore.Techniques.Additive;
using AtxCore.Transversals;

namespace AtxCore.Solving;

/// <summary>
/// Draws solutions of a transversal instance. Two ways are exactly uniform: shuffling B until its sums happen to be distinct,
/// and a <see cref="Sampler"/> that can number the matchings of the diagonal graph. Otherwise A and B are shuffled and solved
/// by techniques that use only the group's arithmetic, so that the instance's symmetries keep every solution's chance.
/// </summary>
/// <param name="instance">The instance.</param>
/// <param name="shared">The context of the work that all draws share.</param>
internal sealed class TransversalDraws<T>(TransversalInstance instance, SolveContext shared)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>A larger diagonal graph takes longer to build than a walk to draw, and can hardly ever be counted.</summary>
    private const int MostSampledEdges = 1 << 20;

    /// <summary>Shuffling gives up after so many sums for each element, which is enough where most orders will do.</summary>
    private const int SumsPerElement = 8;

    private readonly TransversalDispatcher<T> _plain = new(instance, shared);

    /// <summary>The answer without chance. If it is a "no", its certificate speaks of the elements in their own order.</summary>
    private TransversalResult Plain => field ??= _plain.Decide();

    private bool HasSmallGraph =>
        instance.Size <= MostSampledEdges && _plain.Graph is { EdgeCount: <= MostSampledEdges, IsWithinLimit: true };

    private Sampler Sampler => field ??= new Sampler(_plain.Graph.Problem, shared);

    /// <summary>One solution, which depends only on the context's seed, or the reason why there is none.</summary>
    public TransversalResult Draw(SolveContext context)
    {
        var dispatcher = new TransversalDispatcher<T>(instance, context);
        Rng rng = context.CreateRng(nameof(TransversalDraws<>));
        Algorithm algorithm = context.Options.Algorithm;
        if (algorithm == Algorithm.Auto && ShuffleUntilDistinct(dispatcher.Problem, context, ref rng) is { } lucky)
        {
            return dispatcher.Found(Technique.LocalSearch, lucky).AsDrawn(isUniform: true);
        }

        if (algorithm is Algorithm.Auto or Algorithm.Backtracking && HasSmallGraph
            && (Plain.Status != Status.Found || Sampler.IsUniform))
        {
            return Plain.Status == Status.Found ? Sample(dispatcher, context, ref rng) : Unsolved(Plain, context);
        }

        return SolveShuffled(dispatcher, context, ref rng);
    }

    /// <summary>A uniformly random order that is kept only if it is a solution is a uniformly random solution.</summary>
    private static T[]? ShuffleUntilDistinct(TransversalProblem<T> problem, SolveContext context, ref Rng rng)
    {
        T[] order = context.Copy(problem.B, new T[problem.Size]);
        if (problem.FirstValues.Length == 1)
        {
            context.Shuffle(order, ref rng);
            return order;
        }

        // A try takes some root of m sums, and clearing a table for k of them would take longer.
        for (long left = SumsPerElement * (long)order.Length; left > 0;)
        {
            (HashSet<T> sums, int placed) = ([], 0);
            do
            {
                context.Pace((int)left--);
                int other = placed + rng.Next(order.Length - placed);
                (order[placed], order[other]) = (order[other], order[placed]);
            }
            while (sums.Add(problem.Group.Add(problem.A[placed], order[placed])) && ++placed < order.Length);

            if (placed == order.Length)
            {
                return order;
            }
        }

        return null;
    }

    private TransversalResult Sample(TransversalDispatcher<T> dispatcher, SolveContext context, ref Rng rng)
    {
        // Equal values of A take their partners in the order in which they are dealt.
        (Outcome outcome, Support<T> support) = (Sampler.Draw(context), _plain.Graph.Support);
        int[] edges = [.. outcome.Edges];
        context.Shuffle(edges, ref rng);
        T[] partners = Array.ConvertAll(edges, edge => dispatcher.Problem.B[edge / support.Count]);
        T[] order = support.Deal(partners, Array.ConvertAll(edges, edge => edge % support.Count), out _);
        return dispatcher.Found(outcome.Technique, order).AsDrawn(isUniform: true);
    }

    private TransversalResult SolveShuffled(TransversalDispatcher<T> dispatcher, SolveContext context, ref Rng rng)
    {
        T[] b = context.Copy(dispatcher.Problem.B, new T[instance.Size]);
        int[] places = Workspace.None.Numbers(instance.Size);
        context.Shuffle(places, ref rng);
        context.Shuffle(b, ref rng);
        var shuffled = new TransversalInstance(instance.Moduli, context.Pick(dispatcher.Problem.A, places), b);
        TransversalResult result = new TransversalDispatcher<T>(shuffled, context) { IsDrawing = true }.Decide();
        if (result.Status != Status.Found)
        {
            return Unsolved(result.Certificate is null ? result : Plain, context);
        }

        (var partners, var order) = ((T[])result.CodesOfOrder, new T[places.Length]);
        for (int i = 0; i < order.Length; i++)
        {
            context.Pace(i);
            order[places[i]] = partners[i];
        }

        return dispatcher.Found(result.Algorithm, order).AsDrawn(isUniform: false);
    }

    private TransversalResult Unsolved(TransversalResult result, SolveContext context) =>
        new(result.Verdict with { Seed = context.Options.Seed, Elapsed = context.Elapsed }, instance, null);
}
