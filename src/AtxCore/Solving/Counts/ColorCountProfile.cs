using System.Collections.ObjectModel;
using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Counting;
using AtxCore.Techniques.Matching;

namespace AtxCore.Counting;

/// <summary>Every vector of color counts that a graph's matchings have.</summary>
public sealed class ColorCountProfile
{
    private ColorCountProfile(
        ColoredGraph graph, List<int[]> vectors, double errorBound, string reason = "", List<BigInteger>? solutions = null)
    {
        vectors.Sort(SequenceComparer.Instance);
        (ErrorBound, Reason) = (errorBound, reason);
        Points = vectors
            .Select((vector, i) => new ProfilePoint(graph.Colors, vector, IsComplete, errorBound)
            {
                Solutions = i < solutions?.Count ? solutions[i] : null,
            })
            .ToList().AsReadOnly();
    }

    /// <summary>The vectors, sorted by the count of the graph's first color, then of its second, and so on.</summary>
    public ReadOnlyCollection<ProfilePoint> Points { get; }

    /// <summary>False where the time limit struck, so that only the vectors found until then are listed.</summary>
    public bool IsComplete => ErrorBound < 1;

    /// <summary>A bound on the chance that a vector is missing: 0 if that is proved, 1 if the profile is incomplete.</summary>
    public double ErrorBound { get; }

    /// <summary>Why the profile is incomplete, has no points, or lacks some numbers of solutions; otherwise empty.</summary>
    public string Reason { get; }

    /// <summary>Finds a graph's profile.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="goal">A size, perfect or maximum; by default matchings of every size, the empty one included.</param>
    /// <param name="options">The solver's settings.</param>
    public static ColorCountProfile Find(ColoredGraph graph, MatchingGoal? goal = null, SolverOptions? options = null) =>
        Find(graph, goal ?? new MatchingGoal(), new SolveContext(options));

    /// <summary>Finds a graph's profile, with the number of matchings that have each vector.</summary>
    /// <inheritdoc cref="Find(ColoredGraph, MatchingGoal, SolverOptions)" path="/param"/>
    public static ColorCountProfile Measure(ColoredGraph graph, MatchingGoal? goal = null, SolverOptions? options = null) =>
        Find(graph, goal ?? new MatchingGoal(), new SolveContext(options), measures: true);

    internal static ColorCountProfile Find(ColoredGraph graph, MatchingGoal goal, SolveContext context, bool measures = false)
    {
        Validate(goal, context.Options);
        var instance = new MatchingInstance(graph, goal.HasSize ? goal : new MatchingGoal { Maximum = true });
        ProfileRace? race = null;
        try
        {
            int largest = MaximumMatching.Find(instance.Problem.Graph, context).Count(edge => edge >= 0) / 2;
            if (instance.Problem.Size > largest)
            {
                string wanted = goal.Perfect ? "perfect matching" : $"matching of {Wording.Count(instance.Problem.Size, "edge")}";
                string reason = $"The graph has no {wanted}: its largest has {Wording.Count(largest, "edge")}.";
                return new ColorCountProfile(graph, [], 0, reason);
            }

            Problem problem = instance.Goal.Maximum ? instance.Problem.WithSize(largest) : instance.Problem;
            int smallest = goal.HasSize ? problem.Size : 0;
            race = new ProfileRace(problem, smallest, context);
            (List<int[]> vectors, double errorBound) = race.Run();
            if (!measures)
            {
                return new ColorCountProfile(graph, vectors, errorBound);
            }

            vectors.Sort(SequenceComparer.Instance);
            List<BigInteger> solutions = CountInTime(() => ProfileCounts.Of(problem, smallest, vectors, context));
            string shortfall = solutions.Count == vectors.Count
                ? ""
                : $"Only {solutions.Count} of {Wording.Count(vectors.Count, "vector")} have their number of solutions. "
                    + context.ConcludeOutOfTime().Reason;
            return new ColorCountProfile(graph, vectors, errorBound, shortfall, solutions);
        }
        catch (TimeLimitException)
        {
            return new ColorCountProfile(graph, race?.FoundSoFar ?? [], 1, context.ConcludeOutOfTime().Reason);
        }
    }

    /// <summary>Refuses what no graph can be asked.</summary>
    internal static void Validate(MatchingGoal goal, SolverOptions options)
    {
        if (goal.Count is not null || goal.HasBounds || goal.Rainbow)
        {
            throw MatchingGoal.Conflict("A profile leaves every color free. Give only -Size, -Perfect or -Maximum.");
        }

        goal.Validate();
        if (options.Algorithm is not (Algorithm.Auto or Algorithm.Algebraic or Algorithm.Backtracking))
        {
            throw new AtxException(
                ErrorId.AlgorithmNotApplicable,
                $"{options.Algorithm} cannot find a profile. Use -Algorithm Auto, Algebraic or Backtracking.");
        }
    }

    private static List<BigInteger> CountInTime(Func<IEnumerable<BigInteger>> count)
    {
        List<BigInteger> solutions = [];
        try
        {
            foreach (BigInteger number in count())
            {
                solutions.Add(number);
            }
        }
        catch (TimeLimitException)
        {
            // The counts so far are exact, and the caller sees that the rest is missing.
        }

        return solutions;
    }
}
