using AtxCore.Graphs;
using AtxCore.Linear;
using AtxCore.Techniques.Costs;
using AtxCore.Techniques.General;

namespace AtxCore.Solving;

/// <summary>
/// Gives the edges of lowest reduced cost, and then ever more, to the solvers of a <see cref="LinearModel"/>. Such a core holds
/// every solution up to some cost, so what is proved of it is proved of the problem up to there.
/// </summary>
internal sealed class ModelCores(PricedMatching root, Bracket bracket, SolveContext context) : IDisposable
{
    /// <summary>The first core has so many edges for each one that is wanted.</summary>
    private const long FirstShare = 4;

    /// <summary>The passes over its model that the first try of our own techniques gets.</summary>
    private const long FirstPasses = 2400;
    private const long Slice = 4_000_000;

    private GeneralRun? _run;

    private long FirstCount => 1 + (FirstShare * root.Problem.Problem.Size);

    /// <summary>
    /// Our own techniques for models, as a <see cref="Coroutine"/>. They cannot pause, so each try starts anew with twice the
    /// steps, and is paid for in advance.
    /// </summary>
    public IEnumerable<long> Own()
    {
        SolveContext quiet = context.Quietly(context.Options with { Gap = 0 });
        for ((long count, long passes) = (FirstCount, FirstPasses); ; (count, passes) = (count + (count / 2), 2 * passes))
        {
            var core = new CheapEdges(root, bracket, count);
            long steps = passes * core.Model.Pass;
            yield return steps;
            ModelAnswer answer = ModelSolver.Solve(core.Model, quiet, core.Start(), new ModelRequest { MostSteps = steps });
            core.Report(answer, cutoff: long.MaxValue);
        }
    }

    /// <summary>SCIP, as a <see cref="Coroutine"/>. The general solver must be available.</summary>
    public IEnumerable<long> General()
    {
        CheapEdges? core = null;
        for (long count = FirstCount; core?.IsWhole != true; count *= 2)
        {
            (core, long cutoff) = (new CheapEdges(root, bracket, count), bracket.Cost + 1);
            if (GeneralSolver.Refusal(core.Model) is not null)
            {
                break;
            }

            _run = GeneralSolver.Start(core.Model, Engine.Scip, context, core.Start(), cutoff);
            do
            {
                core.Report(_run.Advance(Slice), cutoff);
                yield return Slice;
            }
            while (!_run.IsFinished);

            core.Report(_run.Best, cutoff);
        }
    }

    public void Dispose() => _run?.Dispose();

    /// <summary>A core, with its model.</summary>
    private sealed class CheapEdges
    {
        private readonly Bracket _bracket;
        private readonly Subproblem _part;
        private readonly long _cheapestOutside;

        /// <summary>Keeps about so many edges, and none that is too dear for a better solution.</summary>
        public CheapEdges(PricedMatching root, Bracket bracket, long count)
        {
            (Problem problem, long[] reduced) = (root.Problem.Problem, root.ReducedCosts);
            long needed = root.Allowance(bracket.Cost);
            long allowance = count < reduced.Length ? Math.Min(needed, reduced.Order().ElementAt((int)count)) : needed;
            int[] edges = Array.FindAll(problem.Graph.Edges, edge => reduced[edge] <= allowance);
            (_bracket, _part) = (bracket, Subproblem.OnAllVertices(problem, edges, problem.Lower, problem.Upper));
            IsWhole = allowance == needed;
            _cheapestOutside = IsWhole ? bracket.Cost : root.CostBeyond(allowance);
            Model = (root.Problem with { Problem = _part.Problem }).ToModel();
        }

        public LinearModel Model { get; }

        /// <summary>Whether it holds every better solution.</summary>
        public bool IsWhole { get; }

        /// <summary>The best solution as values of the variables; null if it lies outside.</summary>
        public long[]? Start()
        {
            if (_part.Project(_bracket.Edges!) is not { } inside)
            {
                return null;
            }

            var values = new long[Model.VariableCount];
            Array.ForEach(inside, edge => values[edge] = 1);
            return values;
        }

        /// <summary>Tells the bracket what a search for solutions below a cutoff has found out.</summary>
        public void Report(ModelAnswer answer, long cutoff)
        {
            if (answer.Status == Status.Found)
            {
                _bracket.Offer(_part.Lift(answer.Chosen()), answer.Technique);
            }

            long inside = answer.Status == Status.Infeasible ? cutoff : answer.Bound ?? _bracket.Bound;
            _bracket.Raise(Math.Min(inside, _cheapestOutside), answer.Technique);
        }
    }
}
