using System.Globalization;
using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Techniques.Proving;

namespace AtxCore.Solving;

/// <summary>The phrases that reasons are made of, in the names of one instance, at the last step of its certificate.</summary>
internal sealed class Narrator
{
    /// <summary>A reason lists no more names than this.</summary>
    public const int MostNames = 10;

    private const int MostScores = 4;

    private readonly BoundStep[] _restrictions;

    public Narrator(MatchingInstance instance, ChainCertificate certificate, Vocabulary words)
    {
        (Instance, Words, Argument) = (instance, words, new Argument(instance.Problem));
        Supply = Problem.CountColors(Facts.Edges);
        _restrictions = [.. certificate.Steps[..^1].Cast<BoundStep>()];
        foreach (BoundStep step in _restrictions)
        {
            Argument = Argument.Narrow(step) ?? Argument;
        }

        UsableColors = [.. Enumerable.Range(0, Problem.ColorCount).Where(color => Facts.Upper[color] > 0)];
        ReliesOnBannedColors = FailsOnBannedColors(certificate.Steps[^1]);
    }

    public MatchingInstance Instance { get; }

    public Vocabulary Words { get; }

    public Argument Argument { get; }

    public Facts Facts => Argument.Facts;

    public Problem Problem => Instance.Problem;

    public int[] UsableColors { get; }

    /// <summary>For each color that may be used, its number of edges, loops aside.</summary>
    public int[] Supply { get; }

    /// <summary>Whether the step holds only because some colors are to have no edges.</summary>
    public bool ReliesOnBannedColors { get; }

    /// <summary>The vertices and colors that have been spoken of.</summary>
    public Culprits Named { get; set; } = new();

    public bool IsRestricted => _restrictions.Length > 0;

    /// <summary>"perfect matching" or "matching of 12 edges".</summary>
    public string Wanted =>
        Instance.Goal.Perfect || Problem.IsPerfect ? Words.PerfectMatching : $"{Words.Matching} of {Edges(Problem.Size)}";

    public static string Number(Int128 number) => number.ToString("N0", CultureInfo.InvariantCulture);

    public string Edges(Int128 count) => $"{Number(count)} {(count == 1 ? Words.Edge : Words.Edges)}";

    public string Color(int color)
    {
        Named.Colors.Add(color);
        return $"'{Instance.ColorNames[color]}'";
    }

    public string Vertex(int vertex)
    {
        Named.Vertices.Add(vertex);
        return $"'{Instance.Graph.Vertices[vertex]}'";
    }

    public string OneOf(int[] vertices) => (vertices.Length == 1 ? "" : "one of ") + TheVertices(vertices);

    /// <summary>A further sentence, which says that the edges just spoken of have these vertices as a cover.</summary>
    public string AllTouch(int[] vertices) => $" Every such {Words.Edge} touches {OneOf(vertices)}.";

    /// <summary>"'red'", "'red' or 'blue'", or "'a', 'b' or one of 28 more colors".</summary>
    public string AnyOf(int[] colors, int most = MostNames) => colors.Length <= most + 1
        ? Join([.. colors.Select(Color)], "or")
        : $"{string.Join(", ", colors.Take(most).Select(Color))} or one of {Number(colors.Length - most)} more {Words.Colors}";

    /// <summary>"the vertex 'a'" or "the 2 vertices 'a' and 'b'".</summary>
    public string TheVertices(IReadOnlyList<int> vertices) =>
        $"the {(vertices.Count == 1 ? Words.Vertex : $"{Number(vertices.Count)} {Words.Vertices}")} "
        + Join([.. vertices.Select(Vertex)]);

    public static string Join(string[] items, string conjunction = "and") => items.Length is 1 or > MostNames + 1
        ? Wording.List(items, MostNames)
        : $"{string.Join(", ", items[..^1])} {conjunction} {items[^1]}";

    /// <summary>"3 were asked for", or how the user's bounds on these colors limit their total on that side.</summary>
    public string Asked(int[] colors, bool isLower, Int128 needed)
    {
        long own = colors.Sum(color => (long)(isLower ? Problem.Lower : Problem.Upper)[color]);
        string side = isLower ? "at least" : "at most";
        if (own != needed)
        {
            return $"the size and the other {Words.Colors} leave {side} {Number(needed)}";
        }

        string asked = $"{Number(own)} {(own == 1 ? "was" : "were")} asked for";
        return AreFixed(colors) ? asked : $"{side} {asked}";
    }

    /// <summary>"3 were asked for", or that the rest of the goal leaves these colors no other total.</summary>
    public string AskedExactly(int[] colors, Int128 total) => AreFixed(colors)
        ? Asked(colors, isLower: true, total)
        : $"the size and the bounds leave exactly {Number(total)}";

    /// <summary>
    /// The same worths with another size price, chosen so that the sentence names few colors and assumes little.
    /// </summary>
    public (long[] Prices, long SizePrice) Simplify(CertificateStep step)
    {
        long shift = HoldsOfEveryMatching(step) ? -step.SizePrice : CommonestPrice(step);
        long[] prices = [.. step.ColorPrices.Select((price, color) => Facts.Upper[color] > 0 ? price - shift : 0)];
        return (prices, step.SizePrice + shift);
    }

    /// <summary>"scoring 2 for each edge that is 'a' or 'b' and 1 for each that is 'c'".</summary>
    public string Scoring(long[] prices)
    {
        IGrouping<long, int>[] groups = [.. UsableColors
            .Where(color => prices[color] != 0)
            .GroupBy(color => prices[color])
            .OrderByDescending(group => group.Key)];
        int most = Math.Max(3, MostNames / groups.Length);
        string[] terms = [.. groups.Take(MostScores).Select((group, index) =>
            $"{Number(group.Key)} for each {(index == 0 ? Words.Edge + " " : "")}that is {AnyOf([.. group], most)}")];
        return $"scoring {Join(groups.Length > MostScores ? [.. terms, "so on, as the certificate says"] : terms)}";
    }

    /// <summary>Makes a sentence of a clause, after what it takes for granted.</summary>
    public string Sentence(string clause)
    {
        int[] atLimit = [.. Enumerable.Range(0, Problem.ColorCount)
            .Where(color => Problem.Upper[color] > 0 && Array.Exists(_restrictions, step => step.ColorPrices[color] != 0))];
        string text = ReliesOnBannedColors ? $"with only the {Words.Colors} asked for, {clause}" : clause;
        if (atLimit.Length > 0)
        {
            string colors = atLimit.Length > MostNames
                ? $"{Number(atLimit.Length)} {Words.Colors}"
                : Join([.. atLimit.Select(Color)]);
            text = $"what is asked of {colors} is at the limit of what a {Wanted} allows. Given that, {text}";
        }

        return Capitalize(text);
    }

    public static string Capitalize(string clause) => $"{char.ToUpperInvariant(clause[0])}{clause[1..]}.";

    private bool AreFixed(int[] colors) => colors.All(color => Problem.Lower[color] == Problem.Upper[color]);

    /// <summary>
    /// Whether a bound on the few colors asked for can be told without the size, and so without banning the others.
    /// </summary>
    private bool HoldsOfEveryMatching(CertificateStep step) =>
        step is BoundStep && !IsRestricted && !Problem.IsPerfect && UsableColors.Length < Problem.ColorCount
        && UsableColors.Count(color => step.ColorPrices[color] + step.SizePrice != 0) is > 0 and <= MostNames
        && Problem.Sum(Problem.Lower) == Problem.Size
        && Array.TrueForAll(UsableColors, color => step.ColorPrices[color] + step.SizePrice >= 0);

    /// <summary>The commonest price, where taking it off names fewer colors and the counts allow it; otherwise 0.</summary>
    private long CommonestPrice(CertificateStep step)
    {
        long[] prices = step.ColorPrices;
        bool mayShift = Problem.HasExactCounts
            || (step is BoundStep && UsableColors.Count(color => prices[color] != 0) > MostNames);
        return !mayShift ? 0 : UsableColors
            .GroupBy(color => prices[color])
            .OrderByDescending(group => group.Count())
            .ThenBy(group => group.Key != 0)
            .ThenBy(group => group.Key)
            .FirstOrDefault()?.Key ?? 0;
    }

    private bool FailsOnBannedColors(CertificateStep step)
    {
        if (UsableColors.Length == Problem.ColorCount)
        {
            return false;
        }

        DenseGraph graph = Problem.Graph;
        OddSetPrices? sets = step is BoundStep bound && !IsRestricted ? new OddSetPrices(bound) : null;
        long sizePrice = Simplify(step).SizePrice;
        for (int edge = 0; edge < graph.EdgeCount; edge++)
        {
            // Reasons give a banned color no score, whatever its price.
            int color = graph.Color[edge];
            if (Facts.Upper[color] == 0 && !graph.IsLoop(edge)
                && (sets is null || Facts.Slack(step, sets, edge) + step.ColorPrices[color] + step.SizePrice < sizePrice))
            {
                return true;
            }
        }

        return false;
    }
}
