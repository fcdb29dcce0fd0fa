using AtxCore.Assignments;

namespace AtxCore.Checking;

/// <summary>
/// Adds up priced inequalities in exact integers, which bounds a weighted sum of aims from below (weak duality). Where a
/// solution meets the bound exactly, so must any that is as good, which settles unknowns and makes inequalities tight for
/// the next aim (complementary slackness). One pass over the priced groups; it throws on overflow.
/// </summary>
internal sealed class QuotaPricing
{
    private readonly AssignmentInstance _instance;
    private readonly QuotaInequalities _inequalities;
    private readonly long[] _least;
    private readonly long[] _most;

    /// <param name="instance">The instance.</param>
    /// <param name="inequalities">Its inequalities, of which all that will be priced have been looked up.</param>
    public QuotaPricing(AssignmentInstance instance, QuotaInequalities inequalities)
    {
        (_instance, _inequalities) = (instance, inequalities);
        _most = [.. Enumerable.Repeat(1L, instance.RowCount), .. inequalities.Further.Select(unknown => unknown.Most)];
        _least = new long[_most.Length];
    }

    /// <summary>A number that the weighted aims are not below; null if a price is negative that may not be.</summary>
    /// <param name="prices">The weights of the instance's first aims, and the prices.</param>
    /// <param name="attained">What the solution in hand comes to under these weights, if there is one.</param>
    public Int128? Bound(AimPrices prices, Int128? attained)
    {
        (Int128[] reduced, Int128 bound) = (new Int128[_most.Length], 0);
        foreach ((TableAim aim, long weight) in _instance.Aims.Zip(prices.Weights))
        {
            bound = checked(bound + ((Int128)weight * AddAim(reduced, aim, weight)));
        }

        foreach (QuotaPrice price in prices.Prices)
        {
            QuotaInequalities.Inequality inequality = _inequalities.Find(price)!;
            if (price.Price < 0 && !inequality.IsTight)
            {
                return null;
            }

            bound = checked(bound + ((Int128)price.Price * inequality.Least));
            inequality.Terms.ForEach(
                term => reduced[term.Unknown] = checked(reduced[term.Unknown] - ((Int128)price.Price * term.Factor)));
        }

        for (int unknown = 0; unknown < reduced.Length; unknown++)
        {
            long cheapest = reduced[unknown] < 0 ? _most[unknown] : _least[unknown];
            bound = cheapest == 0 ? bound : checked(bound + (reduced[unknown] * cheapest));
        }

        if (bound == attained)
        {
            Settle(reduced, prices.Prices);
        }

        return bound;
    }

    private void Settle(Int128[] reduced, QuotaPrice[] prices)
    {
        for (int unknown = 0; unknown < reduced.Length; unknown++)
        {
            _least[unknown] = reduced[unknown] < 0 ? _most[unknown] : _least[unknown];
            _most[unknown] = reduced[unknown] > 0 ? _least[unknown] : _most[unknown];
        }

        foreach (QuotaPrice price in prices.Where(price => price.Price != 0))
        {
            _inequalities.Find(price)!.IsTight = true;
        }
    }

    /// <summary>Adds what each unknown costs under a weighted aim, and gives the aim's value where all are 0.</summary>
    private long AddAim(Int128[] reduced, TableAim aim, long weight)
    {
        for (int row = 0; row < _instance.RowCount && aim is TableAim.LeftOut or TableAim.Cost; row++)
        {
            reduced[row] += (Int128)weight * (aim == TableAim.Cost ? _instance.Objective!.Cost[row] : -1);
        }

        for (int place = 0; place < _inequalities.Further.Count; place++)
        {
            QuotaInequalities.Unknown unknown = _inequalities.Further[place];
            reduced[_instance.RowCount + place] += unknown.Aim == aim ? (Int128)weight * unknown.Weight : 0;
        }

        if (aim != TableAim.Dropped)
        {
            return aim == TableAim.LeftOut ? _instance.RowCount : 0;
        }

        // Where all rows with a key were chosen, each of them is dropped unless it is chosen again.
        int[] irreplaceable =
            [.. _inequalities.EarlierKeys.Values.Where(key => key.Wanted == key.Rows.Count).SelectMany(key => key.Rows)];
        Array.ForEach(irreplaceable, row => reduced[row] -= weight);
        return irreplaceable.Length;
    }
}
