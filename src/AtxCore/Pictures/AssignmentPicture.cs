using System.Xml.Linq;
using AtxCore.Assignments;
using AtxCore.Solving;
using static System.FormattableString;

namespace AtxCore.Pictures;

/// <summary>
/// An assignment as bar charts: one for how the costs are spread, and one for each quota, with its groups against their limits.
/// Without a solution it shows the conflict's groups, with all the rows that the table has for them.
/// </summary>
internal sealed class AssignmentPicture
{
    private const int MostQuotas = 40;

    /// <summary>A quota with more groups shows those that are filled alike as one bar.</summary>
    private const int MostSingleGroups = 16;

    private const int MostBars = 60;
    private const int MostCostBars = 12;
    private const double LabelWidth = 200, ChartWidth = 340, FigureWidth = 150, RowHeight = 19, BarHeight = 9, BandHeight = 15;
    private const int MetHue = 0, CostHue = 2, MissedHue = 5;

    private readonly Figure _figure;
    private double _top;

    private AssignmentPicture(Figure figure) => _figure = figure;

    public static string Draw(AssignmentResult result)
    {
        AssignmentInstance instance = result.Instance;
        var picture = new AssignmentPicture(new Figure("Assignment", result, Caption(result)));
        IEnumerable<GroupUsage> groups = result.Status == Status.Found ? result.Usage : result.ConflictIds.Select(OnOffer);
        IGrouping<string, GroupUsage>[] quotas = [.. groups.GroupBy(usage => usage.Quota)];
        Figure.RefuseAbove(MostQuotas, quotas.Length, "the number of quotas", "Look at the result's Usage instead.");
        if (result.Spread() is [_, ..] spread)
        {
            picture.AddChart($"Rows by {instance.CostProperty ?? instance.ScoreProperty}", CostBars(spread));
        }

        Array.ForEach(quotas, quota => picture.AddChart(quota.Key, GroupBars([.. quota])));
        picture.Explain(
            result.Status == Status.Found ? "chosen" : "all that the table has", quotas.Length > 0, result.Misses.Length > 0);
        return picture._figure.Render(new Point(LabelWidth + ChartWidth + FigureWidth, picture._top));

        GroupUsage OnOffer(GroupId id)
        {
            Grouping grouping = instance.Groupings[id.Quota];
            decimal value = grouping.Amounts.ToDecimal(grouping.Counted[id.Group].ToArray().Sum(row => grouping.Amounts[row]));
            return new GroupUsage(
                grouping.Label,
                grouping.NameOf(id.Group),
                value,
                grouping.Lower(id.Group)?.Shown as decimal?,
                grouping.Upper(id.Group)?.Shown as decimal?,
                0);
        }
    }

    private static string Caption(AssignmentResult result) =>
        Invariant($"{result.RowIndexes.Length:N0} of {Wording.Count(result.Instance.RowCount, "row")} are chosen.")
        + result switch
        {
            { Total: null } => "",
            { IsOptimal: true } => Invariant($" The total is {result.Total}, which is proved best."),
            _ => Invariant($" The total is {result.Total}, and the bound {result.Bound}."),
        }
        + (result.Misses.Length == 0
            ? ""
            : $" {Wording.Count(result.Misses.Length, "group misses its", "groups miss their")} limits.");

    /// <summary>A bar for each value, or for each of some equally long ranges.</summary>
    private static Bar[] CostBars((decimal Value, int Rows)[] spread)
    {
        decimal first = spread[0].Value, range = spread[^1].Value - first;
        return
        [
            .. spread.GroupBy(each => spread.Length <= MostCostBars
                ? each.Value
                : Math.Min(MostCostBars - 1, Math.Floor((each.Value - first) / range * MostCostBars)))
                .Select(alike => new Bar(
                    alike.Count() == 1
                        ? Invariant($"{alike.First().Value}")
                        : Invariant($"{alike.First().Value} to {alike.Last().Value}"),
                    alike.Sum(each => each.Rows),
                    CostHue)),
        ];
    }

    /// <summary>Of many groups, those that miss come first, and then the fullest.</summary>
    private static Bar[] GroupBars(GroupUsage[] groups)
    {
        IEnumerable<GroupUsage[]> sets = groups.Length <= MostSingleGroups
            ? groups.Select(group => new[] { group })
            : groups.GroupBy(group => (group.Miss, group.Value, group.AtMost, group.AtLeast))
                .OrderByDescending(alike => alike.Key).Select(alike => alike.ToArray());
        return
        [
            .. from alike in sets
               let first = alike[0]
               let hue = first.Miss > 0 ? MissedHue : MetHue
               select new Bar(Label(alike), first.Value, hue, first.AtLeast, first.AtMost, alike.Length),
        ];

        static string Label(GroupUsage[] alike) => alike switch
        {
            [{ Group: "" }] => "all rows",
            _ when alike.Length <= 4 && string.Join("; ", alike.Select(group => group.Group)) is { Length: <= 24 } all => all,
            [var only] => Labels.Shorten(only.Group, 24),
            _ => Invariant($"{Labels.Shorten(alike[0].Group, 12)} and {alike.Length - 1:N0} more"),
        };
    }

    private static XElement Band(double from, double to, double middle) =>
        Svg.Box(new Point((from + to) / 2, middle), to - from, BandHeight, 0, Palette.Rule).Faded(0.7);

    private static XElement Tick(double at, double middle) =>
        Svg.Line(new Point(at, middle - (BandHeight / 2)), new Point(at, middle + (BandHeight / 2))).Stroke(Palette.Ink, 1.5);

    private void AddChart(string title, Bar[] all)
    {
        Bar[] bars = [.. all.Take(MostBars)];
        _figure.Add(Svg.Text(new Point(0, _top + 12), Labels.Shorten(title, 70), 14, anchor: "start").Bold());
        _top += 26;

        // A limit that is far from every value would shrink all bars to nothing, so it runs off the chart.
        decimal reach = bars.Max(bar => Math.Max(Math.Abs(bar.Value), Math.Abs(bar.AtLeast ?? 0)));
        decimal[] marks = [0, .. bars.SelectMany(
            bar => new[] { bar.Value, bar.AtLeast ?? 0, Math.Min(bar.AtMost ?? 0, 4 * Math.Max(1, reach)) })];
        (double least, double most) = ((double)marks.Min(), (double)marks.Max());
        foreach (Bar bar in bars)
        {
            double middle = _top + (RowHeight / 2);
            _figure.Add(Svg.Text(new Point(LabelWidth - 10, middle), bar.Label, 12, anchor: "end"));
            if ((bar.AtLeast ?? bar.AtMost) is not null && !(bar.AtLeast > bar.AtMost))
            {
                _figure.Add(Band(X(bar.AtLeast ?? decimal.MinValue), X(bar.AtMost ?? decimal.MaxValue), middle));
            }

            _figure.Add(Svg.Box(
                new Point((X(0) + X(bar.Value)) / 2, middle), Math.Abs(X(bar.Value) - X(0)), BarHeight, 1, Palette.Hue(bar.Hue)));
            _figure.Add(new[] { bar.AtLeast, bar.AtMost }.OfType<decimal>().Where(limit => (double)limit <= most)
                .Select(limit => Tick(X(limit), middle)));
            string ink = bar.Hue == MissedHue ? Palette.Hue(MissedHue) : Palette.Muted;
            _figure.Add(
                Svg.Text(new Point(LabelWidth + ChartWidth + 10, middle), Labels.Shorten(bar.Figures, 22), 12, ink, "start")
                    .Bold(bar.Hue == MissedHue));
            _top += RowHeight;
        }

        if (all.Length > bars.Length)
        {
            string rest = $"and {Wording.Count(all.Skip(MostBars).Sum(bar => bar.Groups), "more group")}";
            _figure.Add(Svg.Text(new Point(LabelWidth, _top + (RowHeight / 2)), rest, 12, Palette.Muted, "start"));
            _top += RowHeight;
        }

        _top += 10;

        double X(decimal value) =>
            LabelWidth + (ChartWidth * Math.Clamp(((double)value - least) / Math.Max(most - least, double.Epsilon), 0, 1));
    }

    private void Explain(string barMeaning, bool hasQuotas, bool hasMisses)
    {
        if (hasQuotas)
        {
            _figure.Explain(Svg.Box(default, 28, BarHeight, 1, Palette.Hue(MetHue)), barMeaning);
            _figure.Explain(Svg.Group(default, Band(-14, 14, 0), Tick(-14, 0), Tick(14, 0)), "what the quota allows");
        }

        if (hasMisses)
        {
            _figure.Explain(Svg.Box(default, 28, BarHeight, 1, Palette.Hue(MissedHue)), "missed");
        }
    }

    private sealed record Bar(
        string Label, decimal Value, int Hue, decimal? AtLeast = null, decimal? AtMost = null, int Groups = 1)
    {
        public string Figures => Invariant($"{Value}") + (AtLeast, AtMost) switch
        {
            (null, null) => "",
            (null, _) => Invariant($" (at most {AtMost})"),
            (_, null) => Invariant($" (at least {AtLeast})"),
            _ => AtLeast == AtMost ? Invariant($" (exactly {AtMost})") : Invariant($" ({AtLeast} to {AtMost})"),
        };
    }
}
