using AtxCore.Solving;

namespace AtxCore.Techniques.Costs;

/// <summary>
/// Local search for cheap solutions. A <see cref="Worm"/> wanders among the matchings that the prices make nearly cheapest, and
/// from those that come close to the counts, <see cref="ClosingCycles"/> tries to go the rest of the way. The walk cools while
/// solutions turn up and warms while none do, so it stays about as cold as will still meet the counts.
/// </summary>
/// <remarks>It proves nothing, and never ends.</remarks>
internal sealed class CostWalk(PricedMatching root, Bracket bracket, SolveContext context)
{
    /// <summary>The first temperature, in typical slacks, the lowest, in units of cost, and the highest, in spreads.</summary>
    private const double FirstHeat = 0.5, LeastHeat = 1.0 / 128, MostHeat = 4;

    /// <summary>The factors on the temperature after a round with and without a solution. They balance at 1 in 12.</summary>
    private const double Cooling = 0.9, Warming = 1.01;

    /// <summary>Weights are made anew after a change by this factor. It is also the pace until the balance is near.</summary>
    private const double Tolerance = 1.12;

    /// <summary>
    /// What a unit of error weighs for the worm, in temperatures. It rises while the error is beyond one cycle.
    /// </summary>
    private const double LeastErrorSlack = 1.3, MostErrorSlack = 8, MendableError = 10;

    /// <summary>What a unit of error weighs, in temperatures, when a matching is chosen to search from.</summary>
    private const double ChoiceErrorSlack = 4;

    /// <summary>The worm's steps in a round, as a share of the search's, and how many times that it may take to close.</summary>
    private const double CrawlShare = 0.15, MostDelay = 12;

    private double _lastExcess = double.MaxValue;
    private long _lastSolution = long.MaxValue;

    /// <summary>The search, as a <see cref="Coroutine"/>.</summary>
    public IEnumerable<long> Work()
    {
        var graph = new WalkGraph(root);
        var worm = new Worm(graph, root, context);
        var cycles = new ClosingCycles(graph, worm, root, bracket, context);
        (CostRange range, double errorSlack) = (root.Problem.Range, LeastErrorSlack);
        double temperature = Math.Max(FirstHeat * graph.TypicalSlack, LeastHeat * range.Unit);
        for (long charged = 0, streak = 0; ;)
        {
            if (!worm.IsClosed || temperature > Tolerance * graph.Temperature || Tolerance * temperature < graph.Temperature)
            {
                errorSlack *= worm.Error > MendableError ? Tolerance : 1 / Tolerance;
                errorSlack = Math.Clamp(errorSlack, LeastErrorSlack, MostErrorSlack);
                graph.SetTemperature(temperature);
                worm.Start(worm.IsClosed ? worm.Edges() : root.Edges, errorSlack);
                _lastExcess = double.MaxValue;
            }

            long crawl = (long)(CrawlShare * cycles.UsualSteps) + (20L * graph.Hub);
            bool hasSolution = Crawl(worm, crawl, graph.Temperature) | (worm.IsClosed && cycles.Search());
            streak = hasSolution ? streak + 1 : 0;
            temperature *= streak > 2 ? 1 / Tolerance : hasSolution ? Cooling : bracket.Edges is null ? Tolerance : Warming;
            temperature = Math.Clamp(temperature, LeastHeat * range.Unit, MostHeat * range.Spread);
            long steps = graph.Steps + worm.Steps + cycles.Steps - charged;
            charged += steps;
            yield return steps;
        }
    }

    /// <summary>
    /// Crawls for so many steps, and on to a matching that is about as good as the last one chosen; the longer that takes, the
    /// less will do. Tells whether the worm met a new solution by itself.
    /// </summary>
    private bool Crawl(Worm worm, long steps, double temperature)
    {
        bool hasSolution = false;
        for (long start = worm.Steps, spent = 0; spent < MostDelay * steps;)
        {
            context.Checkpoint();
            do
            {
                worm.Crawl(Math.Min(steps, Coroutine.Slice));
                hasSolution |= worm is { IsClosed: true, Error: 0 } && Offer(worm);
            }
            while (worm.Steps - start < Math.Min(steps, spent + Coroutine.Slice));

            spent = worm.Steps - start;
            if (worm.IsClosed && spent >= steps && worm.Excess(ChoiceErrorSlack * temperature) is var excess
                && excess <= _lastExcess + (temperature * ((2.0 * spent / steps) - 3)))
            {
                _lastExcess = excess;
                break;
            }
        }

        return hasSolution;
    }

    private bool Offer(Worm worm)
    {
        if (worm.Cost < bracket.Cost)
        {
            bracket.Offer(worm.Edges(), Technique.LocalSearch);
        }

        (bool isNew, _lastSolution) = (worm.Cost != _lastSolution, worm.Cost);
        return isNew;
    }
}
