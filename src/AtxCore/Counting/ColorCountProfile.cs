using System.Collections.ObjectModel;
using AtxCore.Graphs;
using AtxCore.Search;
using AtxCore.Solving;

namespace AtxCore.Counting;

/// <summary>Every vector of color counts that a graph's matchings have.</summary>
public sealed class ColorCountProfile
{
    private const int MostVectors = 1_000_000;
    private const int MostCounts = 20_000_000;

    private ColorCountProfile(ColoredGraph graph, List<int[]> vectors, double errorBound, string reason = "")
    {
        vectors.Sort(SequenceComparer.Instance);
        (ErrorBound, Reason) = (errorBound, reason);
        Points = vectors.ConvertAll(vector => new ProfilePoint(graph.Colors, vector, IsComplete, errorBound)).AsReadOnly();
    }

    /// <summary>The vectors, sorted by the count of the graph's first color, then of its second, and so on.</summary>
    public ReadOnlyCollection<ProfilePoint> Points { get; }

    /// <summary>False where the time limit struck, so that only the vectors found until then are listed.</summary>
    public bool IsComplete => ErrorBound < 1;

    /// <summary>A bound on the chance that a vector is missing: 0 if that is proved, 1 if the profile is incomplete.</summary>
    public double ErrorBound { get; }

    /// <summary>Why the profile is incomplete or has no points; otherwise empty.</summary>
    public string Reason { get; }

    /// <summary>Finds a graph's profile.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="goal">A size, perfect or maximum; by default matchings of every size, the empty one included.</param>
    /// <param name="options">The solver's settings.</param>
    public static ColorCountProfile Find(ColoredGraph graph, MatchingGoal? goal = null, SolverOptions? options = null) =>
        Find(graph, goal ?? new MatchingGoal(), new SolveContext(options));

    internal static ColorCountProfile Find(ColoredGraph graph, MatchingGoal goal, SolveContext context)
    {
        Validate(goal, context.Options);
        var instance = new MatchingInstance(graph, goal.HasSize ? goal : new MatchingGoal { Maximum = true });
        ProfileSearch? search = null;
        try
        {
            int largest = MaximumMatching.Find(instance.Problem.Graph, context).Count(edge => edge >= 0) / 2;
            if (instance.Problem.Size > largest)
            {
                string wanted = goal.Perfect ? "perfect matching" : $"matching of {Wording.Count(instance.Problem.Size, "edge")}";
                return new ColorCountProfile(graph, [], 0, $"The graph has no {wanted}: its largest has {Wording.Count(largest, "edge")}.");
            }

            Problem problem = instance.Goal.Maximum ? instance.Problem.WithSize(largest) : instance.Problem;
            int smallest = goal.HasSize ? problem.Size : 0;
            bool isAuto = context.Options.Algorithm == Algorithm.Auto;
            var inquiry = new Inquiry(context, isAuto ? null : (question, quiet) => new Backtracking(question, quiet));
            search = new ProfileSearch(problem, smallest, inquiry);
            var table = new ProfileTable(problem, smallest, context);
            var searching = new Coroutine(search.Run(), context);
            Coroutine? tabulating = isAuto && problem.Size > 0 ? new Coroutine(table.Run(), context) : null;
            context.Enter(isAuto ? Technique.Frontier : Technique.Backtracking);
            while (table.Vectors is null && !searching.Advance(Coroutine.Slice))
            {
                tabulating = tabulating?.Advance(4 * Coroutine.Slice) == false ? tabulating : null;
                RefuseExcess((table.Vectors ?? search.Vectors).Count, problem.ColorCount);
            }

            return new ColorCountProfile(graph, table.Vectors ?? search.Vectors, table.Vectors is null ? inquiry.ErrorBound : 0);
        }
        catch (TimeLimitException)
        {
            return new ColorCountProfile(graph, search?.Vectors ?? [], 1, context.ConcludeOutOfTime().Reason);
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
        Enumeration.DemandExhaustive(options, "list");
    }

    private static void RefuseExcess(long vectors, int colors)
    {
        if (vectors > MostVectors || vectors * colors > MostCounts)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"The profile passes the limit of {Wording.Count(Math.Min(MostVectors, MostCounts / colors), "vector")} for {Wording.Count(colors, "color")}. Merge some colors, or ask for one small -Size.");
        }
    }
}
