using System.Globalization;
using AtxCore.Graphs;
using AtxCore.Techniques.Algebra.Kernels;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Algebra;

/// <summary>A problem made ready for random trials: preprocessed, with the cheapest grid. That takes linear time.</summary>
internal sealed class AlgebraicPlan
{
    private const string Advice = "Use -Algorithm Auto.";
    private const int MostColors = 32;
    private const double MostSteps = 1e12;

    /// <summary>What preprocessing and a trial hold for an edge, besides its weight.</summary>
    private const double EdgeBytes = 200;

    private readonly AlgebraicSettings _settings;

    /// <summary>With <paramref name="mergeFree"/> false, even the colors whose count is free are told apart.</summary>
    public AlgebraicPlan(Problem problem, AlgebraicSettings settings, SolveContext context, bool mergeFree = true)
    {
        _settings = settings;
        Degree = Math.Max(1, problem.Size);
        Classes = ColorClasses.Of(problem, mergeFree);
        if (Classes is null)
        {
            return;
        }

        Refusal = RefuseUnseen(Classes, problem.Graph);
        if (Refusal is not null || ReducedProblem.Of(problem, Classes, context) is not { } reduced)
        {
            return;
        }

        (PointGrid grid, AlgebraicCost cost) = BaseCandidates(reduced)
            .Select(baseClass => new PointGrid(reduced, baseClass, settings.Field))
            .Select(grid => (Grid: grid, Cost: new AlgebraicCost(reduced, grid, context)))
            .MinBy(choice => (mergeFree ? choice.Cost.Trial : choice.Cost.Points, choice.Grid.Size));
        Layout = new Layout(reduced, grid, cost);
        Degree = Math.Max(1, reduced.Size) * (reduced.IsPerfect ? 1.0 : 3.0);
        if (!((mergeFree ? cost.Trial : cost.Points) <= MostSteps) || MissChance >= 1)
        {
            Refusal = string.Create(
                CultureInfo.InvariantCulture,
                $"The algebraic engine would have to evaluate a matrix of order {cost.LargestOrder:N0}, made from "
                + $"{reduced.Graph.VertexCount:N0} vertices, at {grid.Size:N0} points. "
                + $"Its limits are {AlgebraicCost.MostPoints:N0} points, {AlgebraicCost.MostBytes / (1 << 20)} MB "
                + $"and about an hour of work. {Advice}");
        }
    }

    /// <summary>Why the problem is past the engine's limits, or null.</summary>
    public string? Refusal { get; }

    public ColorClasses? Classes { get; }

    /// <summary>Null if preprocessing has shown that there is no solution, or has been refused.</summary>
    public Layout? Layout { get; }

    public double TrialSteps => Layout?.Cost.Trial ?? 0;

    /// <summary>
    /// A bound on the chance that one trial misses a solution, by the lemma of Schwartz (1980) and Zippel (1979).
    /// </summary>
    public double MissChance => Degree / (_settings.Field.Prime - 2);

    /// <summary>A bound on the degree of a coefficient as a polynomial in the random numbers.</summary>
    private double Degree { get; }

    private bool UsesSeries =>
        Layout?.Cost is { } cost && double.IsFinite(cost.Series) && (_settings.UseSeries ?? cost.Series < cost.Points);

    /// <summary>How many trials bring the chance of missing any of so many coefficients down to the one accepted.</summary>
    public (int Trials, double ErrorBound) Trials(double coefficients, double accepted)
    {
        if (Refusal is not null || MissChance >= 1)
        {
            return (1, accepted);
        }

        (int trials, double bound) = (1, coefficients * MissChance);
        for (; bound > accepted; trials++)
        {
            // Rounding upward keeps the bound a bound, also among the smallest doubles.
            bound = Math.Min(Math.BitIncrement(bound * MissChance), Math.BitDecrement(bound));
        }

        return (trials, bound);
    }

    /// <summary>
    /// So many trials. True proves that there is a solution. A series has no points to share among threads, so such trials
    /// run side by side.
    /// </summary>
    public bool AnyTrial(int count, ref Rng rng, SolveContext context)
    {
        (long seed, bool isProved) = ((long)rng.Next(), false);
        Workers.Share(count, count * TrialSteps, UsesSeries ? Layout!.Cost.SeriesAtOnce : 1, context, trials =>
        {
            foreach (int trial in trials.TakeWhile(_ => !isProved))
            {
                var own = new Rng(seed, stream: trial);
                if (Trial(ref own, context))
                {
                    isProved = true;
                }
            }
        });
        return isProved;
    }

    /// <summary>One trial. True proves that there is a solution.</summary>
    public bool Trial(ref Rng rng, SolveContext context)
    {
        if (Layout is not (ReducedProblem reduced, PointGrid grid, _))
        {
            return false;
        }

        if (reduced.Size == 0)
        {
            return true;
        }

        var tutte = new TutteMatrix(reduced, grid, bordered: false, ref rng, context);
        if (UsesSeries)
        {
            int[] coefficients = SeriesElimination.Coefficients(tutte, grid, grid.WantedDegree + 1, context);
            var weight = new int[reduced.Lower.Length];
            return Enumerable.Range(0, coefficients.Length)
                .Any(power => coefficients[power] != 0 && grid.IsWanted(power, weight));
        }

        int[] values = _settings.Kernel.Evaluate(tutte, grid, context), weights = grid.Weights(context);
        int sum = 0;
        for (int point = 0; point < values.Length; point++)
        {
            sum = grid.Field.MultiplyAdd(values[point], weights[point], sum);
        }

        return sum != 0;
    }

    /// <summary>Why the problem may not even be preprocessed, or null.</summary>
    private static string? RefuseUnseen(ColorClasses classes, DenseGraph graph)
    {
        if (classes.Count - 1 > MostColors)
        {
            return $"The algebraic engine cannot count {Wording.Count(classes.Count - 1, "color")}: "
                + $"its work grows exponentially with them, and its limit is {MostColors}. {Advice}";
        }

        int mostEdges = (int)(AlgebraicCost.MostBytes / (EdgeBytes + (sizeof(int) * classes.Count)));
        return graph.EdgeCount > mostEdges
            ? $"The graph has {Wording.Count(graph.EdgeCount, "edge")}, and with its colors the algebraic engine "
                + $"has memory for {Wording.Count(mostEdges, "edge")}. {Advice}"
            : null;
    }

    /// <summary>The rarest class as the base needs few points, and the one with most edges leaves a small matrix.</summary>
    private static IEnumerable<int> BaseCandidates(ReducedProblem reduced)
    {
        int[] classes = [.. Enumerable.Range(0, reduced.Reach.Length).Where(i => reduced.Reach[i] > 0).DefaultIfEmpty()];
        var edgesOfKind = new int[reduced.Weights.Count];
        foreach (int kind in reduced.Graph.Color)
        {
            edgesOfKind[kind]++;
        }

        int[] candidates =
        [
            classes.MinBy(i => reduced.Upper[i]),
            classes.MaxBy(i => reduced.Upper[i]),
            classes.MaxBy(i => edgesOfKind.Where((_, kind) => reduced.Weights[kind][i] > 0).Sum()),
        ];
        return candidates.Distinct();
    }
}

/// <summary>A preprocessed problem, the grid chosen for it, and what they will cost.</summary>
internal sealed record Layout(ReducedProblem Problem, PointGrid Grid, AlgebraicCost Cost);
