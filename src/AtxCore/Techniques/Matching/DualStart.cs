using AtxCore.Graphs;

namespace AtxCore.Techniques.Matching;

/// <summary>
/// Where <see cref="PrimalDual"/> starts: a dual for each vertex, such that no edge outweighs its ends, and a matching of
/// tight edges, which weigh just as much as their ends. Only a required vertex has a dual below the fallback.
/// </summary>
internal sealed class DualStart(WeightedArcs arcs, bool[] required, long fallback, long[] duals)
{
    /// <summary>No guess at a dual goes beyond this, in absolute value, which leaves the search room to move it.</summary>
    public const long Limit = 1L << 59;

    /// <summary>Bidding goes on while an eighth of the bidders drop out in so many rounds. So it makes O(V) bids.</summary>
    private const int RoundsPerReview = 4;

    /// <summary>The arcs of the bidder so many places on are loaded ahead of time.</summary>
    private const int Lookahead = 4;

    private const int StepsPerBid = 8;

    /// <summary>The dual at which a vertex that is not required may stay free.</summary>
    public long Fallback { get; private set; } = fallback;

    public long[] Duals => duals;

    /// <summary>Each vertex's matched edge and the vertex at its other end, or -1 for both.</summary>
    public (int To, int Edge)[] Matches { get; } = [.. Enumerable.Repeat((-1, -1), duals.Length)];

    public int Size { get; private set; }

    public long Steps { get; set; }

    /// <summary>Turns any guess at the duals into feasible ones, by giving each vertex in turn the least that it needs.</summary>
    public void MakeFeasible(SolveContext context)
    {
        Fallback = Math.Clamp(Fallback, -Limit, Limit);
        for (int vertex = 0; vertex < duals.Length; vertex++)
        {
            duals[vertex] = Math.Clamp(duals[vertex], Least(vertex), Limit);
        }

        for (int vertex = 0; vertex < duals.Length; vertex++)
        {
            long needed = Least(vertex);
            foreach (WeightedArc arc in arcs[vertex])
            {
                needed = Branchless.Max(needed, arc.Weight - duals[arc.To]);
            }

            duals[vertex] = arcs.Degree(vertex) == 0 ? Fallback : needed;
        }

        Steps += arcs.Count;
        context.Checkpoint();
    }

    /// <summary>Matches the vertices to their former mates, where a tight edge still joins them.</summary>
    public void Keep(int[] mates)
    {
        for (int vertex = 0; vertex < mates.Length; vertex++)
        {
            foreach (WeightedArc arc in mates[vertex] > vertex ? arcs[vertex] : [])
            {
                if (arc.To == mates[vertex] && arc.Weight == duals[vertex] + duals[arc.To])
                {
                    Match(vertex, arc.To, arc.Edge);
                    Size++;
                    break;
                }
            }
        }

        Steps += 2L * mates.Length;
    }

    /// <summary>
    /// Lets each unsettled vertex take its best neighbor, and raise that one's dual until the second best is as good. The
    /// neighbor's mate bids in the next round. This is the augmenting row reduction of Jonker and Volgenant (1987).
    /// </summary>
    public void Bid(SolveContext context)
    {
        int[] bidders = [.. Enumerable.Range(0, duals.Length).Where(IsUnsettled)];
        for (int round = 1, count = bidders.Length, goal = count; count > 0; round++)
        {
            context.Checkpoint();
            int outbid = 0;
            for (int i = 0; i < count; i++)
            {
                arcs.Prefetch(bidders[Math.Min(i + Lookahead, count - 1)]);
                if (Matches[bidders[i]].Edge < 0 && Bid(bidders[i]) is >= 0 and int loser)
                {
                    bidders[outbid++] = loser;
                }
            }

            count = outbid;
            if (round % RoundsPerReview == 0)
            {
                if (count >= goal)
                {
                    return;
                }

                goal = count - (count / 8);
            }
        }
    }

    /// <summary>Instead of bids, takes a largest matching of the tight edges, which a plain algorithm finds faster.</summary>
    public void MatchTightEdges(DenseGraph graph, long[] weights, int enough, SolveContext context)
    {
        int[] tight = graph.Workspace.Blank<int>(graph.EdgeCount);
        int count = 0;
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            tight[count] = edge;
            count += duals[graph.Source[edge]] + duals[graph.Target[edge]] == 2 * weights[edge] ? 1 : 0;
        }

        DenseGraph subgraph = graph.Restrict(tight.AsSpan(0, count));
        int[] edges = MaximumMatching.Edges(subgraph, MaximumMatching.Find(subgraph, context, enough: enough));
        foreach (int edge in edges)
        {
            Match(subgraph.Source[edge], subgraph.Target[edge], tight[edge]);
        }

        Size = edges.Length;
        Steps += graph.Pass + (4 * subgraph.Pass);
    }

    /// <summary>Whether a vertex must either be matched or have its dual lowered.</summary>
    private bool IsUnsettled(int vertex) =>
        Matches[vertex].Edge < 0 && (required[vertex] || duals[vertex] > Fallback) && arcs.Degree(vertex) > 0;

    private long Least(int vertex) => required[vertex] ? -Limit : Fallback;

    private void Match(int first, int second, int edge) => (Matches[first], Matches[second]) = ((second, edge), (first, edge));

    /// <returns>The vertex that lost its mate, or -1.</returns>
    private int Bid(int vertex)
    {
        ReadOnlySpan<WeightedArc> around = arcs[vertex];
        long least = Least(vertex);
        (long best, long second, long choice) = (least, least, -1);
        for (int i = 0; i < around.Length; i++)
        {
            long gain = around[i].Weight - duals[around[i].To];
            choice += (i - choice) & Branchless.IsLess(best, gain);
            second = Branchless.Max(second, Branchless.Min(best, gain));
            best = Branchless.Max(best, gain);
        }

        Steps += around.Length + StepsPerBid;
        duals[vertex] = best;
        if (choice < 0)
        {
            return -1;
        }

        // Of neighbors that are equally good, it takes a free one, or else the last, which the others leave alone.
        WeightedArc arc = around[(int)choice];
        for (int i = (int)choice + 1; best == second && i < around.Length && Matches[arc.To].Edge >= 0; i++)
        {
            arc = around[i].Weight - duals[around[i].To] == best ? around[i] : arc;
        }

        int loser = Matches[arc.To].To;
        long raise = loser < 0 || second == -Limit ? 0 : best - second;
        (duals[vertex], duals[arc.To]) = (best - raise, duals[arc.To] + raise);
        if (loser >= 0)
        {
            Matches[loser] = (-1, -1);
        }
        else
        {
            Size++;
        }

        Match(vertex, arc.To, arc.Edge);
        return loser;
    }
}
