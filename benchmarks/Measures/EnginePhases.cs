using System.Diagnostics;
using AtxCore.Benchmarks.Families;
using AtxCore.Benchmarks.Reports;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Algebra;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Benchmarks.Measures;

/// <summary>Where the algebraic engine spends its time on one thread and on two, and what two cores can give at best.</summary>
internal static class EnginePhases
{
    private const double SecondsPerGraph = 10;

    public static void Run(Settings settings)
    {
        var report = new Report("Graph", "Plan and matrix", "Points", "Matching", "Ratio", "Ceiling");
        foreach ((string name, Func<int, Instance> create) in Engine.Graphs(settings))
        {
            Problem problem = new MatchingInstance(((GraphCase)create(1)).Graph, goal: null).Problem;
            List<Turn> turns = [];
            for (var clock = Stopwatch.StartNew(); clock.Elapsed.TotalSeconds < SecondsPerGraph;)
            {
                turns.Add(new Turn(Solve(problem, threads: 1), Solve(problem, threads: 2), SolveTwiceAtOnce(problem)));
            }

            report.Add(
                name, Phase(0), Phase(1), Phase(2), Figures.Ratio(Median(turn => turn.One.Sum() / turn.Two.Sum())),
                Figures.Ratio(Median(turn => 2 * turn.One.Sum() / turn.TwiceAtOnce)));

            double Median(Func<Turn, double> figure) => figure(Figures.Median(turns, figure));

            string Phase(int i) => $"{Figures.Time(Median(turn => turn.One[i]))} → {Figures.Time(Median(turn => turn.Two[i]))}";
        }

        report.Note(
            $"From one thread to two, on seed 1 and without PowerShell; medians of the turns that fit in {SecondsPerGraph} s. "
            + "*Points* is the rest of the first trial. *Ceiling* is what the cores give two independent solves of one thread.");
        report.Save("phases", settings);
    }

    /// <summary>The seconds of each phase. The graph has a solution, so the first trial's verdict is not needed.</summary>
    private static double[] Solve(Problem problem, int threads)
    {
        var context = new SolveContext(new SolverOptions { ThreadCount = threads });
        (AlgebraicSettings settings, Rng rng) = (AlgebraicSettings.Default, context.CreateRng(nameof(AlgebraicEngine)));
        var plan = new AlgebraicPlan(problem, settings, context);
        (ReducedProblem reduced, PointGrid grid, _) = plan.Layout ?? throw new InvalidOperationException(plan.Refusal);
        var tutte = new TutteMatrix(reduced, grid, bordered: false, ref rng, context);
        double built = context.Elapsed.TotalSeconds;

        settings.Kernel.Evaluate(tutte, grid, context);
        double evaluated = context.Elapsed.TotalSeconds;

        var construction = new SelfReduction(problem, plan, settings, rng, context);
        while (construction.Matching is null)
        {
            construction.Proceed();
        }

        return [built, evaluated - built, context.Elapsed.TotalSeconds - evaluated];
    }

    /// <summary>The mean of the seconds that each of two solves takes while the other runs.</summary>
    private static double SolveTwiceAtOnce(Problem problem)
    {
        Task<double[]> other = Task.Run(() => Solve(problem, threads: 1));
        return (Solve(problem, threads: 1).Sum() + other.Result.Sum()) / 2;
    }

    private sealed record Turn(double[] One, double[] Two, double TwiceAtOnce);
}
