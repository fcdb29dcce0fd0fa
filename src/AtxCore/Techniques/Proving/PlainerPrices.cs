using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// Trades a refutation for one that is easier to read: on one color, with equal prices, or on fewer colors. It spends
/// only about a millisecond's worth of steps, so a large graph with few priced colors keeps the first one found.
/// </summary>
internal static class PlainerPrices
{
    private const int MostColors = 16;
    private const long Steps = 200_000;

    /// <summary>Unequal prices on more than a few colors are so hard to read that some further matchings are worth it.</summary>
    private const int FewColors = 3, MatchingsForManyColors = 12;

    public static void Try(PriceOracle oracle)
    {
        double[] first = Current(oracle);
        int[] priced = [.. Enumerable.Range(0, first.Length).Where(color => first[color] != 0)];
        if (priced.Length > MostColors || Array.Exists(first, price => Math.Abs(price) > WeightedMatching.PriceLimit))
        {
            return;
        }

        IEnumerable<double[]> onOneColor = priced
            .Select(only => first.Select((price, color) => color == only ? price : 0).ToArray());
        IEnumerable<double[]> withEqualPrices = first.Where(level => level != 0).Distinct()
            .Select(level => Array.ConvertAll(first, price => price / level >= 1 ? level : 0));

        // These are made one at a time, each from the plainest refutation so far.
        IEnumerable<double[]> onFewerColors = priced
            .Select(dropped => Current(oracle).Select((price, color) => color == dropped ? 0 : price).ToArray());
        long credit = Steps + (priced.Length > FewColors ? MatchingsForManyColors * oracle.LastCost : 0);
        foreach (double[] candidate in onOneColor.Concat(withEqualPrices).Concat(onFewerColors))
        {
            if (credit < oracle.LastCost || Current(oracle).Count(price => price != 0) <= 1)
            {
                return;
            }

            long[] prices = PriceOracle.Round(candidate, 1);
            if (Complexity(candidate) < Complexity(Current(oracle)) && oracle.IsNew(prices) && oracle.Hull.Margin(prices) > 0)
            {
                credit -= oracle.Try(prices).Sum();
            }
        }
    }

    private static double[] Current(PriceOracle oracle) =>
        oracle.Hull.Center(Array.ConvertAll(oracle.Refutation!.ColorPrices, price => (double)price));

    private static int Complexity(double[] prices) =>
        prices.Count(price => price != 0) + (MostColors * prices.Where(price => price != 0).Distinct().Count());
}
