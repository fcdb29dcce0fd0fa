using AtxCore.Assignments;
using static System.FormattableString;

namespace AtxCore.Solving;

/// <summary>Tells a conflict in the table's own words: what some groups need, what others may have, and how to go on.</summary>
internal sealed class ConflictReason(AssignmentInstance instance)
{
    private const int MostNames = 6;
    private const int MostClauses = 4;

    /// <param name="groups">The groups that cannot hold together.</param>
    /// <param name="certificate">The proof, which tells which of a group's limits matters.</param>
    public string Tell(GroupId[] groups, QuotaCertificate? certificate)
    {
        Clause[] needs = Clauses(groups, certificate, Side.AtLeast), caps = Clauses(groups, certificate, Side.AtMost);
        string story = (needs, caps) switch
        {
            ([{ Groups: [int only], Grouping.Quota.Sum: null, HasShare: false } need], []) => TellShortage(need, only),
            ([_, ..], [_, ..]) when needs.Concat(caps).All(clause => clause.IsCount && !needs.Any(clause.Repeats)) =>
                TellCounts(needs, caps, certificate),
            _ => TellAny(needs, caps),
        };
        story += certificate?.Prices.Any(price => price.OddSet is not null) == true
            ? " Each row takes two names, so an odd number of names cannot all be paired among themselves."
            : "";
        string[] quotas = [.. needs.Concat(caps).Select(clause => $"'{clause.Grouping.Label}'").Distinct().Take(MostClauses)];
        return (story.StartsWith(Clause.Everything, StringComparison.Ordinal) ? $"T{story[1..]}" : story)
            + (certificate is null ? " A search showed this, so there is no certificate." : "")
            + $" To see what comes nearest, make the quota {List(quotas, "or")} Soft.";
    }

    private static string List(string[] items, string conjunction = "and", int most = MostNames) => items.Length switch
    {
        <= 1 => string.Concat(items),
        _ when items.Length <= most => $"{string.Join(", ", items[..^1])} {conjunction} {items[^1]}",
        _ => Wording.List(items, most - 1),
    };

    private static string Join(Clause[] clauses) =>
        string.Join("; ", clauses.Take(MostClauses).Select(clause => clause.ToString()))
        + (clauses.Length > MostClauses ? $"; and there are {Wording.Count(clauses.Length - MostClauses, "further limit")}" : "");

    /// <summary>The two limits of groups that need an exact value are told as one.</summary>
    private static string TellAny(Clause[] needs, Clause[] caps)
    {
        Clause[] further = Array.FindAll(caps, cap => !needs.Any(cap.Repeats));
        string wanted = Join([.. needs.Select(need => need with { IsExact = caps.Any(cap => cap.Repeats(need)) })]);
        string link = needs.Length > 0 && further.Length > 0 ? ", but " : "";
        return $"{wanted}{link}{Join(further)}. No choice of rows meets that.";
    }

    /// <summary>
    /// One group has too few rows. Others of its quota that do are named too, or they would come up one by one.
    /// </summary>
    private static string TellShortage(Clause need, int group)
    {
        Grouping grouping = need.Grouping;
        int rows = grouping.Counted[group].Length;
        int[] others = [.. Enumerable.Range(0, grouping.Count).Where(
            other => other != group && grouping.Lower(other) is { IsShare: false } limit
                && grouping.Counted[other].Length < limit.Value)];
        return Invariant($"{need}, but the table has {(rows == 0 ? "none" : $"only {rows}")} for it.")
            + (others.Length == 0 ? "" : $" It also has too few for {(need with { Groups = others }).Subject}.");
    }

    private string TellCounts(Clause[] needs, Clause[] caps, QuotaCertificate? certificate)
    {
        bool[] isNeeded = RowsOf(needs), isCapped = RowsOf(caps);
        int uncapped = isNeeded.Where((needed, row) => needed && !isCapped[row]).Count();
        string them = needs is [{ Groups.Length: 1 }] ? "it" : "them";
        if (caps is [{ Grouping.Quota.Where.Count: 0, HasNames: true } cap] && uncapped == 0 && needs.All(need => need.HasNames)
            && cap.Groups.All(group => !needs.Any(need => need.Grouping == cap.Grouping && need.Groups.Contains(group)))
            && cap.Total < needs.Sum(need => need.Total))
        {
            return cap.Groups.Length == 1
                ? Invariant(
                    $"{Join(needs)}, but only {cap.Subject} offers {them}, and {cap.Subject} may have at most {cap.Total}.")
                : Invariant($"{Join(needs)}, but only {cap.Subject} offer {them}, and they may have at most {cap.Total} in all.");
        }

        bool isPlainCount = certificate?.Prices.All(price => price.OddSet is null) == true
            && caps.Sum(each => each.Total) + uncapped < needs.Sum(need => need.Total);
        return $"{Join(needs)}, but {Join(caps)}"
            + (!isPlainCount ? ". No choice of rows meets all of that."
                : uncapped > 0 ? $", and the table has only {Wording.Count(uncapped, "other row")} for {them}."
                : ".");
    }

    private bool[] RowsOf(Clause[] clauses)
    {
        var isIn = new bool[instance.RowCount];
        foreach ((Grouping grouping, int group) in clauses.SelectMany(
            clause => clause.Groups.Select(group => (clause.Grouping, group))))
        {
            foreach (int row in grouping.Counted[group])
            {
                isIn[row] = true;
            }
        }

        return isIn;
    }

    /// <summary>A clause for each quota, on the groups whose limit on one side takes part.</summary>
    private Clause[] Clauses(GroupId[] groups, QuotaCertificate? certificate, Side side)
    {
        IEnumerable<GroupId> concerned = certificate?.Prices.Where(price => price.Side == side).SelectMany(price => price.Groups)
            ?? groups.Where(id => GroupSide.Of(instance.Groupings[id.Quota], id.Group, side == Side.AtLeast) is not null);
        return [.. concerned.Distinct().GroupBy(id => id.Quota).OrderBy(quota => quota.Key).Select(
            quota => new Clause(instance.Groupings[quota.Key], [.. quota.Select(id => id.Group).Order()], side == Side.AtLeast))];
    }

    /// <summary>What some groups of one quota need, or may have.</summary>
    private sealed record Clause(Grouping Grouping, int[] Groups, bool IsNeed)
    {
        public const string Everything = "the choice ";

        public bool IsExact { get; init; }

        public bool HasNames => Grouping.Quota.Per.Count + Grouping.Quota.Among.Count > 0;

        public bool HasShare => Limits.Any(limit => limit.IsShare);

        public bool IsCount => Grouping.Quota is { Sum: null, OrNone: false } && !HasShare;

        public decimal Total => Limits.Sum(limit => limit.Value);

        /// <summary>Names that are numbers say little without their column.</summary>
        public string Subject
        {
            get
            {
                string[] names =
                    [.. Groups.Select(Grouping.NameOf).Select(name => Grouping.Quota.Per.Count > 1 ? $"({name})" : name)];
                return !HasNames ? Everything.Trim()
                    : Grouping.Quota.Per is [string column] && names[0] is [>= '0' and <= '9', ..] ? $"{column} {List(names)}"
                    : List(names);
            }
        }

        private IEnumerable<Limit> Limits =>
            Groups.Select(group => (IsNeed ? Grouping.Lower(group) : Grouping.Upper(group))!.Value);

        /// <summary>Whether this is the upper limit of groups for which a need has the same number as their lower one.</summary>
        public bool Repeats(Clause need) =>
            !IsNeed && Grouping == need.Grouping && Grouping.Quota.IsExact && !Groups.Except(need.Groups).Any();

        public override string ToString()
        {
            (Quota quota, bool isOne, bool isAlike) = (Grouping.Quota, Groups.Length == 1, Limits.Distinct().Count() == 1);
            Limit limit = isAlike ? Limits.First() : new Limit(Total);
            string amount = (HasShare, quota.Sum) switch
            {
                (true, _) => $"{(isAlike ? limit : "their shares")} of {(isOne ? "its" : "their")} {quota.Sum ?? "rows"}",
                (_, null) => $"{limit} {(limit.Value == 1 ? "row" : "rows")}",
                _ => $"{limit} in {quota.Sum}",
            };
            return $"{Subject} {(!IsNeed ? "may have at most" : isOne ? "needs" : "need")} {(IsExact ? "exactly " : "")}{amount}"
                + (quota.Where.Count > 0 ? $" with {quota.Condition}" : "")
                + (isOne || HasShare ? "" : isAlike ? " each" : " in all")
                + (quota.OrNone && IsNeed ? ", or none" : "");
        }
    }
}
