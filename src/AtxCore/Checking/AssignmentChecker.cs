using AtxCore.Assignments;
using AtxCore.Certificates;
using AtxCore.Solving;
using static System.FormattableString;

namespace AtxCore.Checking;

/// <summary>
/// Checks what is claimed of a table: a choice of rows, that there is none, or that none is better. It reads the rows and the
/// quotas with code of its own, in exact arithmetic and a pass over the rows for each quota.
/// </summary>
public sealed class AssignmentChecker
{
    private const string Overflow = "The prices are too large to be added up.";

    private readonly AssignmentInstance _instance;
    private readonly QuotaReading?[] _readings;
    private readonly CancellationToken _cancellation;

    internal AssignmentChecker(AssignmentInstance instance, CancellationToken cancellation = default) =>
        (_instance, _readings, _cancellation) = (instance, new QuotaReading?[instance.Groupings.Length], cancellation);

    /// <summary>Checks that a result's rows meet every quota that is not soft.</summary>
    /// <param name="result">The result.</param>
    /// <param name="cancellationToken">Stops the check.</param>
    public static CheckResult Check(AssignmentResult result, CancellationToken cancellationToken = default) =>
        result.Status == Status.Found
            ? new AssignmentChecker(result.Instance, cancellationToken).CheckRows(result.RowIndexes)
            : new CheckResult([$"The result is {result.Status} and holds no solution."]);

    /// <summary>Checks that a certificate proves a result's instance infeasible.</summary>
    /// <param name="result">The result, which holds the instance.</param>
    /// <param name="other">A certificate to check instead of the result's own.</param>
    public static CheckResult CheckInfeasibility(AssignmentResult result, Certificate? other = null) =>
        (other ?? result.Certificate) switch
        {
            null => new CheckResult([$"The result is {result.Status} and holds no certificate."]),
            QuotaCertificate certificate => new AssignmentChecker(result.Instance).CheckRefutation(certificate),
            _ => new CheckResult(["The certificate does not speak of a table's quotas."]),
        };

    /// <summary>Checks that a result's prices prove that no solution is better.</summary>
    /// <param name="result">The result.</param>
    public static OptimalityCheck CheckOptimality(AssignmentResult result)
    {
        var checker = new AssignmentChecker(result.Instance);
        CheckResult solution = result.Status == Status.Found ? checker.CheckRows(result.RowIndexes) : Check(result);
        return !solution.IsValid ? new OptimalityCheck(solution.Problems, null)
            : result.Instance.Aims.Length == 0 ? new OptimalityCheck(["Nothing was to be made least or greatest."], null)
            : checker.CheckPrices(result);
    }

    internal CheckResult CheckRows(int[] rows) =>
        rows.Any(row => (uint)row >= _instance.RowCount) || Mark(rows).AsSpan().Count(true) != rows.Length
            ? new CheckResult(["A row is chosen twice, or is not in the table."])
            : new CheckResult(Breaches(Mark(rows)));

    internal CheckResult CheckRefutation(QuotaCertificate certificate)
    {
        try
        {
            return new CheckResult(Prepare([certificate.Prices])?.Bound(new AimPrices([], certificate.Prices), null) switch
            {
                null => ["The certificate prices a limit that the instance does not have, or has a negative price."],
                Int128 excess when excess <= 0 => ["The priced limits ask for no more than the rows can give."],
                _ => [],
            });
        }
        catch (OverflowException)
        {
            return new CheckResult([Overflow]);
        }
    }

    private QuotaReading Read(int quota) => _readings[quota] ??= new QuotaReading(_instance, quota);

    private bool[] Mark(int[] rows)
    {
        var isChosen = new bool[_instance.RowCount];
        Array.ForEach(rows, row => isChosen[row] = true);
        return isChosen;
    }

    /// <summary>The soft quotas or the firm ones, with the chosen rows in their groups.</summary>
    private IEnumerable<QuotaReading> Quotas(bool soft, bool[] isChosen)
    {
        foreach (int quota in Enumerable.Range(0, _readings.Length).Where(quota => _instance.Goal.Quotas[quota].Soft == soft))
        {
            _cancellation.ThrowIfCancellationRequested();
            yield return new QuotaReading(_instance, quota, only: isChosen);
        }
    }

    private IEnumerable<string> Breaches(bool[] isChosen) =>
        from quota in Quotas(soft: false, isChosen)
        from each in quota.Groups
        let measure = quota.Measure(each, isChosen)
        where measure.Shortage + measure.Excess > 0
        let name = quota.NameOf(each)
        select Invariant(
            $"{(name.Length > 0 ? name : "The choice")} has {quota.Amounts.ToDecimal(measure.Value)}, but the quota ")
            + $"'{quota.Label}' {(measure.Shortage > 0 ? "needs at least" : "allows at most")} "
            + $"{quota.LimitOf(each, isLower: measure.Shortage > 0)}{(quota.Quota.OrNone ? ", or none" : "")}.";

    /// <summary>Null if a price is on no inequality of the instance.</summary>
    private QuotaPricing? Prepare(IEnumerable<QuotaPrice[]> priceLists)
    {
        var inequalities = new QuotaInequalities(_instance, Read);
        return priceLists.SelectMany(prices => prices).All(price => inequalities.Find(price) is not null)
            ? new QuotaPricing(_instance, inequalities)
            : null;
    }

    private OptimalityCheck CheckPrices(AssignmentResult result)
    {
        (TableAim[] aims, List<string> problems, decimal? provenTotal) = (_instance.Aims, [], null);
        try
        {
            long[] values = Array.ConvertAll(aims, aim => ValueOf(aim, result.RowIndexes));
            QuotaPricing? pricing = Prepare(result.Prices.Select(each => each.Prices));
            for (int place = 0; place < aims.Length; place++)
            {
                if (result.Prices.ElementAtOrDefault(place) is not { Weights: [.., > 0 and long scale] weights } prices
                    || weights.Length != place + 1 || weights.Min() < 0)
                {
                    return new OptimalityCheck(["The result's prices do not fit its instance."], null);
                }

                Int128 attained =
                    weights.Zip(values).Aggregate(Int128.Zero, (sum, term) => checked(sum + ((Int128)term.First * term.Second)));
                if (pricing?.Bound(prices, attained) is not { } bound)
                {
                    return new OptimalityCheck(["The result's prices do not fit its instance."], null);
                }

                // The earlier aims can only be lower than they are here, and this one is a whole number.
                long proven = checked(values[place] - (long)((attained - bound) / scale));
                provenTotal = aims[place] == TableAim.Cost ? _instance.Objective!.ToTotal(proven) : null;
                if (proven < values[place])
                {
                    problems.Add(aims[place] == TableAim.Cost
                        ? Invariant($"The prices prove only that no total beats {provenTotal}, and the total is {result.Total}.")
                        : $"The prices do not prove that {aims[place].Claim()}.");
                }
            }
        }
        catch (OverflowException)
        {
            return new OptimalityCheck([Overflow], null);
        }

        return new OptimalityCheck(problems, provenTotal);
    }

    private long ValueOf(TableAim aim, int[] rows)
    {
        (bool[] isChosen, var inequalities) = (Mark(rows), new QuotaInequalities(_instance, Read));
        return aim switch
        {
            TableAim.Misses => Quotas(soft: true, isChosen).Sum(quota => checked(inequalities.MissWeight(quota.Amounts)
                * quota.Groups.Select(group => quota.Measure(group, isChosen))
                    .Sum(measure => measure.Shortage + measure.Excess))),
            TableAim.LeftOut => _instance.RowCount - rows.Length,
            TableAim.Dropped =>
                inequalities.EarlierKeys.Values.Sum(key => Math.Max(0, key.Wanted - key.Rows.Count(row => isChosen[row]))),
            _ => rows.Sum(row => _instance.Objective!.Cost[row]),
        };
    }
}
