using System.Globalization;
using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Applications;

/// <summary>The steps that the applications' encodings share.</summary>
internal static class Application
{
    /// <summary>The most edges that an encoding may have.</summary>
    public const int EdgeLimit = 10_000_000;

    /// <summary>The most vertices that an encoding may make up from a few numbers.</summary>
    public const int VertexLimit = 4_000_000;

    private const int LongAnswer = 50_000;

    /// <summary>Refuses an encoding that would be too large, before any of it is built.</summary>
    public static void RefuseOversized(string what, double vertices, double edges)
    {
        if (vertices > VertexLimit || edges > EdgeLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{what} needs a graph of {vertices:N0} vertices and up to {edges:N0} edges; "
                    + $"the limits are {VertexLimit:N0} and {EdgeLimit:N0}. Use a smaller one."));
        }
    }

    /// <summary>
    /// A perfect matching with these counts. Counts that add up to one say so themselves, and in that form they suit
    /// the algorithms that need every count prescribed.
    /// </summary>
    public static MatchingGoal PerfectGoal(ColoredGraph graph, IReadOnlyDictionary<string, int>? counts) =>
        new() { Count = counts, Perfect = counts is null || counts.Count == 0 || !AreComplete(graph, counts) };

    /// <summary>So many edges, no two of one color; exact counts where that takes every color.</summary>
    public static MatchingGoal RainbowGoal(ColoredGraph graph, int size) =>
        new() { Rainbow = true, Size = size == graph.Colors.Count ? null : size };

    /// <summary>The graph, carrying the counts if they are those of a whole perfect matching.</summary>
    public static ColoredGraph WithCounts(ColoredGraph graph, IReadOnlyDictionary<string, int>? counts) =>
        counts is not null && AreComplete(graph, counts)
            ? graph.With(counts: new ColorTable(graph.Colors).Spell(counts, "-Count"))
            : graph;

    /// <summary>The graph, carrying a <see cref="PerfectGoal"/>, and the counts too if they say the same.</summary>
    public static ColoredGraph WithPerfectGoal(ColoredGraph graph, IReadOnlyDictionary<string, int>? counts) =>
        WithCounts(graph, counts).With(goal: PerfectGoal(graph, counts));

    /// <summary>The graph, carrying a <see cref="RainbowGoal"/>, and a count of 1 for each color if that says the same.</summary>
    public static ColoredGraph WithRainbowGoal(ColoredGraph graph, int size) =>
        WithCounts(graph, size == graph.Colors.Count ? graph.Colors.ToDictionary(color => color, _ => 1) : null)
            .With(goal: RainbowGoal(graph, size));

    /// <summary>The result with the reason for a "no" in the application's words.</summary>
    /// <param name="matching">The solver's result.</param>
    /// <param name="words">The application's nouns, in which the certificate is told.</param>
    /// <param name="explain">A plainer argument of the application's own, or null where it has none.</param>
    /// <param name="options">The solver's settings.</param>
    public static MatchingResult Reword(
        MatchingResult matching, Vocabulary words, Func<SolveContext, string?> explain, SolverOptions? options)
    {
        if (matching.Status is not (Status.Infeasible or Status.ProbablyInfeasible))
        {
            return matching;
        }

        var context = new SolveContext(new SolverOptions { CancellationToken = options?.CancellationToken ?? default });
        string reason = explain(context) ?? (matching.Certificate is { } certificate
            ? Reasons.Explain(new MatchingInstance(matching.Graph, matching.Goal), certificate, context, words)
            : $"No such {words.Matching} was found.");
        return new MatchingResult(Reword(matching.Verdict, reason), matching.Graph, matching.Goal, []);
    }

    /// <summary>A "no" with another reason, which still says what it rests on if that is not a certificate.</summary>
    public static Verdict Reword(Verdict verdict, string reason) => verdict with
    {
        Reason = verdict switch
        {
            { Certificate: not null } => reason,
            { Status: Status.Infeasible } => $"{reason} The search was exhaustive, so there is no certificate.",
            _ => string.Create(
                CultureInfo.InvariantCulture,
                $"{reason} The test was randomized; the chance that it erred is at most {verdict.ErrorBound:0.0#e0}."),
        },
    };

    /// <summary>Withholds a solution that fails the check in the application's own terms.</summary>
    public static TResult Checked<TResult>(TResult result, SolverOptions? options)
        where TResult : ApplicationResult
    {
        if (result.Status == Status.Found)
        {
            // The check of a large answer takes seconds and cannot pause, so a canceled caller does not wait for it.
            CancellationToken token = options?.CancellationToken ?? default;
            CheckResult check = result.Length < LongAnswer
                ? ApplicationChecker.Check(result)
                : Task.Run(() => ApplicationChecker.Check(result), token).WaitAsync(token).GetAwaiter().GetResult();
            check.Demand("answer");
        }

        return result;
    }

    /// <summary>Whether a saved result asks for a perfect matching of this graph, and for nothing else but counts.</summary>
    public static bool IsPerfectOn(MatchingResult saved, ColoredGraph graph) =>
        saved.Goal == PerfectGoal(graph, saved.Goal.Count) && AreAlike(graph, saved.Graph);

    /// <summary>Whether two graphs have the same names and edges, in the same order.</summary>
    public static bool AreAlike(ColoredGraph first, ColoredGraph second) =>
        first.Vertices.SequenceEqual(second.Vertices)
        && first.Colors.SequenceEqual(second.Colors)
        && first.EdgeSource.AsSpan().SequenceEqual(second.EdgeSource)
        && first.EdgeTarget.AsSpan().SequenceEqual(second.EdgeTarget)
        && first.EdgeColor.AsSpan().SequenceEqual(second.EdgeColor);

    private static bool AreComplete(ColoredGraph graph, IReadOnlyDictionary<string, int> counts) =>
        2 * counts.Values.Sum(count => (long)count) == graph.VertexCount;
}
