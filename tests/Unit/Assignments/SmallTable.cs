using AtxCore.Assignments;
using AtxCore.Formats.Assignments;

namespace AtxCore.Tests.Assignments;

/// <summary>A seeded table of a few rows with quotas of every kind, and the plainest way to judge a choice of its rows.</summary>
internal sealed class SmallTable
{
    public static readonly string[] Headings = ["A", "B", "C", "Hours", "Cost"];

    private static readonly string[] Names = ["p", "q", "r", "s", "t", "u"];

    public SmallTable(int seed)
    {
        var random = new Random(seed);
        int names = random.Next(2, 5);
        Rows = [.. Enumerable.Range(0, random.Next(1, 10)).Select(_ => new[]
        {
            Names[random.Next(names)], Names[random.Next(names)], Names[random.Next(2)],
            Text(seed % 3 == 0 ? random.Next(-3, 8) / 2m : 2 * random.Next(4)),
            Text(random.Next(-4, 12) / (seed % 2 == 0 ? 1m : 4m)),
        })];
        bool isPlain = random.Next(4) == 0;
        Rules = [.. Enumerable.Range(0, random.Next(1, isPlain ? 3 : 5))
            .Select(place => NewRule(random, isPlain ? Headings[place] : null))];
        (Sign, Maximum) = (random.Next(-1, 2), random.Next(4) == 0);
        Key = random.Next(2) == 0 ? [0, 1, 2, 3] : [0, 1];
        Earlier = random.Next(3) == 0 ? [.. Rows.Where(_ => random.Next(2) == 0), ["gone", "p", "p", "0", "0"]] : null;
    }

    public string[][] Rows { get; }

    public Rule[] Rules { get; }

    /// <summary>1 for a cost, -1 for a score, and 0 for neither.</summary>
    public int Sign { get; }

    public bool Maximum { get; }

    public string[][]? Earlier { get; }

    public int[] Key { get; }

    public static RowTable TableOf(string[] headings, string[][] rows) => new(
        rows.Length,
        headings,
        heading => row => rows[row][Array.IndexOf(headings, heading)],
        row => headings.Zip(rows[row]).ToDictionary());

    public AssignmentInstance ToInstance()
    {
        RowTable table = TableOf(Headings, Rows);
        Quota[] quotas = QuotaReader.ReadAll(Rules.Select(rule => rule.Members()), table);
        return new AssignmentInstance(
            table,
            new AssignmentGoal(quotas, Sign > 0 ? "Cost" : null, Sign < 0 ? "Cost" : null)
            {
                Maximum = Maximum,
                Previous = Earlier is null
                    ? null
                    : EarlierAnswer.Find(
                        table, TableOf(Headings, Earlier), [.. Key.Select(column => Headings[column])], _ => { }),
            });
    }

    public IEnumerable<int[]> Choices() =>
        Enumerable.Range(0, 1 << Rows.Length)
            .Select(mask => Enumerable.Range(0, Rows.Length).Where(row => (mask >> row & 1) == 1).ToArray());

    /// <summary>What is to be least, in its order; null if a firm quota is broken.</summary>
    public (decimal Misses, int LeftOut, int Dropped, decimal Cost)? Judge(int[] choice)
    {
        string[][] chosen = [.. choice.Select(row => Rows[row])];
        if (Rules.Any(rule => !rule.Soft && GroupsOf(rule).Any(group => Miss(rule, group, chosen) > 0)))
        {
            return null;
        }

        int dropped = (Earlier ?? []).GroupBy(KeyOf).Sum(
            same => Math.Max(0, Math.Min(same.Count(), WithKey(Rows, same.Key)) - WithKey(chosen, same.Key)));
        return (
            Rules.Where(rule => rule.Soft).Sum(rule => GroupsOf(rule).Sum(group => Miss(rule, group, chosen))),
            Maximum ? Rows.Length - chosen.Length : 0,
            dropped,
            Sign * chosen.Sum(row => Number(row[4])));
    }

    public decimal Miss(Rule rule, string group, string[][] chosen)
    {
        string[][] members = [.. chosen.Where(row => rule.GroupsOf(row).Contains(group))];
        string[][] counted = [.. members.Where(row => rule.Where?.Contains(row[2]) != false)];
        (decimal value, decimal whole) = (counted.Sum(Amount), members.Sum(Amount));
        (decimal? least, decimal? most) = (rule.ByName?.GetValueOrDefault(group, rule.Least!.Value) ?? rule.Least, rule.Most);
        most = rule.IsExact ? least : most;
        if (rule.IsShare)
        {
            // A share is missed by whole units of the column.
            decimal unit = rule.Sums && Rows.Any(row => row[3].Contains('.')) ? 0.1m : 1;
            least = least is null ? null : Math.Ceiling(whole * least.Value / 100 / unit) * unit;
            most = most is null ? null : Math.Floor(whole * most.Value / 100 / unit) * unit;
        }

        return rule.OrNone && counted.Length == 0
            ? 0
            : Math.Max(0, (least ?? value) - value) + Math.Max(0, value - (most ?? value));

        decimal Amount(string[] row) => rule.Sums ? Number(row[3]) : 1;
    }

    private static string Text(decimal number) => QuotaReader.TextOf(number);

    private static decimal Number(string text) => decimal.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private static Rule NewRule(Random random, string? plainColumn)
    {
        bool isFancy = plainColumn is null;
        string[][] kinds = [[], ["A"], ["A"], ["B"], ["B"], ["C"], ["A", "B"], ["A", "C"]];
        string[] columns = isFancy ? kinds[random.Next(kinds.Length)] : [plainColumn!];
        string[]? where = isFancy && random.Next(3) == 0 ? [.. Names.Take(3).Where(_ => random.Next(2) == 0).Append("p")] : null;
        (bool sums, bool isShare) = (isFancy && random.Next(4) == 0, where is not null && random.Next(2) == 0);
        decimal[] limits = [.. new[] { NewLimit(), NewLimit() }.Order()];
        int form = random.Next(5);
        bool isAmong = columns.Length == 2 && random.Next(2) == 0;
        return new Rule(
            columns, isAmong, where, sums, isShare, form is 0 or 1 ? null : limits[0], form is 2 or 3 ? null : limits[1])
        {
            IsExact = form == 3,
            ByName = form > 1 && (columns.Length == 1 || isAmong) && random.Next(4) == 0
                ? Names.Where(_ => random.Next(3) == 0).ToDictionary(name => name, _ => NewLimit())
                : null,
            OrNone = isFancy && random.Next(4) == 0,
            Soft = random.Next(3) == 0,
        };

        decimal NewLimit() => isShare ? random.Next(9) * 12.5m : sums ? random.Next(-2, 16) / 2m : random.Next(4);
    }

    private IEnumerable<string> GroupsOf(Rule rule) =>
        Rows.SelectMany(rule.GroupsOf).Union(rule.ByName?.Keys.AsEnumerable() ?? []);

    private int WithKey(string[][] rows, string key) => rows.Count(row => KeyOf(row) == key);

    private string KeyOf(string[] row) => string.Join('|', Key.Select(column => row[column]));

    /// <summary>A quota. Where tests column C, and a dictionary holds lower limits, with Least as its default.</summary>
    internal sealed record Rule(
        string[] Columns, bool IsAmong, string[]? Where, bool Sums, bool IsShare, decimal? Least, decimal? Most)
    {
        public bool IsExact { get; init; }

        public Dictionary<string, decimal>? ByName { get; init; }

        public bool OrNone { get; init; }

        public bool Soft { get; init; }

        public IEnumerable<string> GroupsOf(string[] row)
        {
            IEnumerable<string> values = Columns.Select(column => row[Array.IndexOf(Headings, column)]);
            return IsAmong ? values : [string.Join(", ", values)];
        }

        public Member[] Members() =>
        [
            new(IsAmong ? "Among" : "Per", string.Join(", ", Columns)),
            new("Where", Where is null ? null : $"C={string.Join(',', Where)}"),
            new("Sum", Sums ? "Hours" : null),
            new(IsExact ? "Exactly" : "AtLeast", ByName?.Select(entry => new Member(entry.Key, Spell(entry.Value))).ToArray()
                ?? (object?)Spell(Least)),
            new("AtMost", Spell(Most)),
            new("Default", ByName is null ? null : Spell(Least)),
            new("OrNone", $"{OrNone}"),
            new("Soft", $"{Soft}"),
        ];

        private string? Spell(decimal? limit) => limit is null ? null : Text(limit.Value) + (IsShare ? "%" : "");
    }
}
