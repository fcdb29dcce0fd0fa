using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Additive;
using AtxCore.Transversals;
using static System.FormattableString;

namespace AtxCore.Applications;

/// <summary>
/// Rearranges throws into a juggling pattern, in which no two land on the same beat. That is an additive transversal
/// whose A is the heights and whose B is all the beats of a period. By the theorem of M. Hall (1952) there is one
/// exactly when the average height is whole.
/// </summary>
public static class Siteswap
{
    private const int HighestThrow = 999_999_999;

    /// <summary>Finds a pattern, or says why there is none.</summary>
    /// <param name="throws">The heights, in any order.</param>
    /// <param name="options">The solver's settings.</param>
    public static SiteswapResult Find(IEnumerable<int> throws, SolverOptions? options = null)
    {
        int[] heights = [.. throws];
        return Present(heights, TransversalSolver.Solve(Encode(heights), options), options);
    }

    /// <summary>
    /// Streams each order of the throws that can be juggled once, so that a pattern comes in each of its rotations. With none,
    /// the one result says why; if the time limit strikes, the last is Unknown.
    /// </summary>
    /// <inheritdoc cref="Find" path="/param"/>
    public static IEnumerable<SiteswapResult> All(IEnumerable<int> throws, SolverOptions? options = null)
    {
        int[] heights = [.. throws];
        TransversalInstance instance = Encode(heights);
        IEnumerable<TransversalResult> transversals = TransversalSolver.All(instance, options);
        return ResultStream.Of(
                () => new SolveContext(options),
                context => transversals.SelectMany(found => Exchanges(heights, found, context)),
                verdict => new TransversalResult(verdict, instance, null))
            .Select(transversal => Present(heights, transversal, options));
    }

    internal static SiteswapResult? Rebuild(string[] input, TransversalResult transversal)
    {
        int[] heights = SiteswapNotation.Parse(string.Concat(input));
        TransversalInstance encoded = Encode(heights);
        return encoded.Modulus.Equals(transversal.Modulus)
            && ((long[])encoded.A).SequenceEqual((long[])transversal.A)
            && ((long[])encoded.B).SequenceEqual((long[])transversal.B)
            ? new SiteswapResult(heights, transversal)
            : null;
    }

    /// <summary>The same answer on the diagonal graph.</summary>
    internal static MatchingResult ToMatching(TransversalResult transversal)
    {
        var diagonal = new DiagonalGraph<long>(transversal.Instance.As<long>(), new SolveContext());
        ColoredGraph graph = diagonal.Name();
        graph = graph.With(goal: new MatchingGoal { Count = graph.Counts });
        IEnumerable<int> edges = ((long[])transversal.Order)
            .Take(transversal.A.Length)
            .Select((beat, i) => (int)diagonal.EdgeOf(i, beat));
        return new MatchingResult(transversal.Verdict, graph, graph.Goal!, [.. edges.Order()]);
    }

    private static SiteswapResult Present(int[] heights, TransversalResult transversal, SolverOptions? options)
    {
        if (transversal.Status is Status.Infeasible or Status.ProbablyInfeasible && Explain(heights) is { } reason)
        {
            transversal = new TransversalResult(Application.Reword(transversal.Verdict, reason), transversal.Instance, null);
        }

        return Application.Checked(new SiteswapResult(heights, transversal), options);
    }

    /// <summary>
    /// Heights that differ by whole periods are one value to the transversal, but not to a juggler. This gives a transversal in
    /// every way of dealing such heights to their beats.
    /// </summary>
    private static IEnumerable<TransversalResult> Exchanges(int[] heights, TransversalResult transversal, SolveContext context)
    {
        if (transversal.Status != Status.Found)
        {
            yield return transversal;
            yield break;
        }

        var beats = (long[])transversal.Order;
        int[][] classes = [.. Enumerable.Range(0, heights.Length).OrderBy(i => heights[i])
            .GroupBy(i => heights[i] % heights.Length, (_, alike) => alike.ToArray())];
        int[][] dealt = Array.ConvertAll(classes, alike => alike[..]);
        do
        {
            context.Checkpoint();
            var order = new long[heights.Length];
            foreach ((int place, int thrown) in classes.Zip(dealt).SelectMany(each => each.First.Zip(each.Second)))
            {
                order[thrown] = beats[place];
            }

            Verdict verdict = transversal.Verdict with { Elapsed = context.Elapsed };
            yield return new TransversalResult(verdict, transversal.Instance, order);
        }
        while (Array.Exists(dealt, throws => Advance(throws, heights)));
    }

    /// <summary>
    /// Moves throws to the next order of their heights, as in a dictionary; after the last, to the first, with false.
    /// </summary>
    private static bool Advance(int[] throws, int[] heights)
    {
        int tail = throws.Length - 1;
        while (tail > 0 && heights[throws[tail - 1]] >= heights[throws[tail]])
        {
            tail--;
        }

        throws.AsSpan(tail).Reverse();
        if (tail > 0)
        {
            int higher = Array.FindIndex(throws, tail, other => heights[other] > heights[throws[tail - 1]]);
            (throws[tail - 1], throws[higher]) = (throws[higher], throws[tail - 1]);
        }

        return tail > 0;
    }

    private static TransversalInstance Encode(int[] heights)
    {
        int period = heights.Length;
        if (period == 0)
        {
            throw new AtxException(
                ErrorId.EmptyInput, "There are no throws. Give heights such as 1,3,5, or notation such as '135'.");
        }

        if (Array.FindIndex(heights, height => height is < 0 or > HighestThrow) is >= 0 and int wrong)
        {
            throw new AtxException(
                ErrorId.InvalidThrow, Invariant($"Throw[{wrong}] is {heights[wrong]}. Use a height from 0 to {HighestThrow}."));
        }

        int support = heights.DistinctBy(height => height % period).Count();
        Application.RefuseOversized($"A siteswap of period {period}", 2.0 * period, (double)period * support);
        long[] beats = [.. Enumerable.Range(0, period).Select(beat => (long)beat)];
        return new TransversalInstance(Array.ConvertAll(heights, height => (long)height), beats, period);
    }

    private static string? Explain(int[] heights)
    {
        long sum = heights.Sum(height => (long)height);
        long excess = sum % heights.Length;
        return excess == 0
            ? null
            : $"No pattern: the average throw is the number of balls, but {sum}/{heights.Length} is not whole. "
                + $"Lower the throws by {excess} in all, or raise them by {heights.Length - excess}.";
    }
}
