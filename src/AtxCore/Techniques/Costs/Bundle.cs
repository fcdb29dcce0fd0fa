using AtxCore.Graphs;

namespace AtxCore.Techniques.Costs;

/// <summary>
/// The matchings that a <see cref="PriceAscent"/> has met. Each caps the bound at all prices, by a plane. The best prices under
/// these planes, less a penalty for the distance from a center, come from the dual problem: a mixture of the matchings that is
/// cheap and nearly meets the counts. Weight moves between two matchings at a time, as in Platt's method (1998).
/// </summary>
internal sealed class Bundle(Problem problem)
{
    /// <summary>More planes would slow each round more than they save in rounds.</summary>
    private const int MostPlanes = 48;

    /// <summary>The mixture is good enough once the planes promise this share of what it does.</summary>
    private const double Accuracy = 0.8;

    private readonly List<Plane> _planes = [];
    private long _firstCost;

    /// <summary>The work done so far.</summary>
    public long Steps { get; private set; }

    /// <summary>The matchings of the mixture, with weights that sum to 1.</summary>
    public IEnumerable<(double Weight, int[] Edges)> Mixture =>
        _planes.Where(plane => plane.Weight > 0).Select(plane => (plane.Weight, plane.Edges));

    public void Add(PricedMatching matching)
    {
        if (_planes.Count == MostPlanes)
        {
            MakeRoom();
        }

        _firstCost = _planes.Count == 0 ? matching.Cost : _firstCost;
        double[] counts = Array.ConvertAll(matching.Counts, count => (double)count);
        _planes.Add(new Plane(matching.Cost - _firstCost, counts, matching.Edges) { Weight = _planes.Count == 0 ? 1 : 0 });
    }

    /// <summary>The prices to try next, and the most by which they can raise the bound.</summary>
    /// <param name="center">The best relaxation so far.</param>
    /// <param name="stride">How far a price moves for each edge by which the mixture misses its count.</param>
    /// <param name="steps">The work allowed.</param>
    public (double[] Prices, double Promise) Propose(PricedMatching center, double stride, long steps)
    {
        (double[] mixed, double[] prices) = (new double[problem.ColorCount], new double[problem.ColorCount]);
        _planes.ForEach(plane => Shift(mixed, plane.Counts, plane.Weight));
        double atCenter = center.Cost - _firstCost + Earnings(center.Prices)
            - Dot(center.Prices, Array.ConvertAll(center.Counts, count => (double)count));
        for (long end = Steps + steps; ; Steps += 8 + ((_planes.Count + 8L) * (prices.Length + 4) / 4))
        {
            for (int color = 0; color < prices.Length; color++)
            {
                double raised = center.Prices[color] + (stride * (problem.Lower[color] - mixed[color]));
                double lowered = center.Prices[color] + (stride * (problem.Upper[color] - mixed[color]));
                prices[color] = raised > 0 ? raised : Math.Min(lowered, 0);
            }

            (Plane lowest, Plane highest, double mean) = Evaluate(prices);
            double promise = mean + Earnings(prices) - atCenter;
            if (mean - lowest.Height <= (1 - Accuracy) * promise || highest.Height <= lowest.Height || Steps >= end)
            {
                return (prices, promise);
            }

            double curvature = stride * SquaredDistance(lowest.Counts, highest.Counts);
            double moved = Math.Min(highest.Weight, (highest.Height - lowest.Height) / curvature);
            (lowest.Weight, highest.Weight) = (lowest.Weight + moved, highest.Weight - moved);
            Shift(mixed, lowest.Counts, moved);
            Shift(mixed, highest.Counts, -moved);
        }
    }

    private static double Dot(double[] first, double[] second)
    {
        double sum = 0;
        for (int color = 0; color < first.Length; color++)
        {
            sum += first[color] * second[color];
        }

        return sum;
    }

    private static double SquaredDistance(double[] first, double[] second)
    {
        double sum = 0;
        for (int color = 0; color < first.Length; color++)
        {
            sum += (first[color] - second[color]) * (first[color] - second[color]);
        }

        return sum;
    }

    private static void Shift(double[] mixed, double[] counts, double weight)
    {
        for (int color = 0; color < mixed.Length; color++)
        {
            mixed[color] += weight * counts[color];
        }
    }

    /// <summary>The least that a solution earns at these prices.</summary>
    private double Earnings(double[] prices)
    {
        double sum = 0;
        for (int color = 0; color < prices.Length; color++)
        {
            sum += prices[color] * (prices[color] > 0 ? problem.Lower[color] : problem.Upper[color]);
        }

        return sum;
    }

    /// <summary>The lowest plane at these prices, the highest in the mixture, and the mixture's height.</summary>
    private (Plane Lowest, Plane Highest, double Mean) Evaluate(double[] prices)
    {
        (Plane? lowest, Plane? highest, double mean) = (null, null, 0);
        foreach (Plane plane in _planes)
        {
            plane.Height = plane.Cost - Dot(prices, plane.Counts);
            mean += plane.Weight * plane.Height;
            lowest = lowest is null || plane.Height < lowest.Height ? plane : lowest;
            highest = plane.Weight > 0 && (highest is null || plane.Height > highest.Height) ? plane : highest;
        }

        return (lowest!, highest!, mean);
    }

    /// <summary>Joins the two lightest planes into their mixture, which loses nothing of the present one.</summary>
    private void MakeRoom()
    {
        Plane lightest = _planes.MinBy(plane => (plane.Weight, -plane.Height))!;
        _planes.Remove(lightest);
        if (lightest.Weight > 0)
        {
            Plane next = _planes.MinBy(plane => plane.Weight)!;
            next.Weight += lightest.Weight;
            double share = lightest.Weight / next.Weight;
            next.Cost += share * (lightest.Cost - next.Cost);
            Shift(next.Counts, next.Counts, -share);
            Shift(next.Counts, lightest.Counts, share);
        }
    }

    /// <summary>A matching, with its cost counted from the first one's so that a double holds the difference.</summary>
    private sealed class Plane(double cost, double[] counts, int[] edges)
    {
        public double Cost { get; set; } = cost;

        public double[] Counts { get; } = counts;

        public int[] Edges { get; } = edges;

        public double Weight { get; set; }

        /// <summary>The cost less the earnings, at the prices last tried.</summary>
        public double Height { get; set; }
    }
}
