namespace AtxCore.Techniques.Matching;

/// <summary>
/// Guesses a heaviest matching's duals and fallback in a few passes over the edges. A bad guess costs only time.
/// Every number is even, since the search is faster where all duals have one parity.
/// </summary>
internal static class DualGuess
{
    /// <summary>
    /// Where weights are sums over the ends, each pass halves the error of the fallback, and with it the work of moving it. On
    /// random weights, so many passes cost about what they save.
    /// </summary>
    private const int SmoothingPasses = 5;

    /// <summary>The guess for a size in a range. Where all vertices are wanted, the fallback is the least weight.</summary>
    public static DualStart Start(
        WeightedArcs arcs, bool[] required, int leastSize, int mostSize, long lightest, SolveContext context)
    {
        // From duals of 0, this gives each vertex half of its heaviest edge.
        var duals = new long[arcs.VertexCount];
        MoveHalfway(arcs, duals, new long[duals.Length]);
        bool binds = IsPartial(leastSize) || IsPartial(mostSize);
        for (int pass = 0; binds && pass < SmoothingPasses; pass++)
        {
            context.Checkpoint();
            MoveHalfway(arcs, duals, duals);
        }

        // The fallback is the nearest to 0 that leaves as many vertices above it as an allowed size matches.
        long[] sorted = binds ? [.. duals.Where((_, vertex) => arcs.Degree(vertex) > 0)] : [];
        Array.Sort(sorted);
        long fallback = Math.Min(Math.Max(0, FallbackFor(mostSize)), FallbackFor(leastSize));
        return new DualStart(arcs, required, fallback, duals) { Steps = (binds ? 1L + SmoothingPasses : 1) * arcs.Count / 2 };

        bool IsPartial(int size) => size > 0 && size < arcs.PresentCount / 2;

        long FallbackFor(int size) => IsPartial(size) ? sorted[^(2 * size)] : size == 0 ? DualStart.Limit : lightest & ~1L;
    }

    /// <summary>Moves each dual halfway to the least that its edges need, given its neighbors' duals.</summary>
    private static void MoveHalfway(WeightedArcs arcs, long[] duals, long[] others)
    {
        for (int vertex = 0; vertex < duals.Length; vertex++)
        {
            long needed = -DualStart.Limit;
            foreach (WeightedArc arc in arcs[vertex])
            {
                needed = Branchless.Max(needed, arc.Weight - others[arc.To]);
            }

            duals[vertex] = (((duals[vertex] + needed) / 2) + 1) & ~1L;
        }
    }
}
