using System.Numerics;
using AtxCore.Checking;
using AtxCore.Graphs;
using AtxCore.Techniques.Additive;
using AtxCore.Transversals;

namespace AtxCore.Solving;

/// <summary>The one place that chooses a technique for a transversal instance, and checks and words its answer.</summary>
internal sealed class TransversalDispatcher<T>(TransversalInstance instance, SolveContext context, Workspace? workspace = null)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Where nothing can take over from the walk, it gives up after so many times its usual moves.</summary>
    private const int Patience = 128;

    /// <summary>A move of the walk costs about so many steps of a technique on the graph.</summary>
    private const int StepsPerMove = 8;

    public TransversalProblem<T> Problem { get; } = instance.As<T>(workspace);

    public DiagonalGraph<T> Graph => field ??= new DiagonalGraph<T>(Problem, context);

    /// <summary>For prime m and k below m there is a solution (Alon, 2000), so it is right to go on until it is found.</summary>
    private bool IsSolvableByAlon =>
        Problem.Size < instance.BigModulus && NumberTheory.IsProbablePrime(instance.BigModulus, context);

    /// <summary>Runs the chosen algorithm to its end.</summary>
    public TransversalResult Decide() => context.Options.Algorithm switch
    {
        Algorithm.Auto => DecideAutomatically(),
        Algorithm.Hall => DecideByHall(),
        Algorithm.LocalSearch =>
            Walk(new TransversalWalk<T>(Problem, context), "Local search cannot say no; -Algorithm Auto can."),
        _ => DecideOnGraph(attempt => Dispatcher.Decide(Graph.Problem, attempt)),
    };

    /// <summary>
    /// Checks and words an outcome on the diagonal graph. A probable "no" that is known to be wrong is tried again.
    /// </summary>
    public TransversalResult DecideOnGraph(Func<SolveContext, Outcome> decide)
    {
        Outcome outcome = decide(context);
        Rng seeds = context.CreateRng(nameof(TransversalDispatcher<>));
        while (outcome.Status == Status.ProbablyInfeasible && IsSolvableByAlon)
        {
            outcome = decide(context.With(context.Options with { Seed = (long)seeds.Next() }));
        }

        if (outcome.Certificate is { } certificate)
        {
            TransversalChecker.Check(instance, certificate).Demand("certificate");
        }

        return outcome.Status == Status.Found
            ? Found(outcome.Technique, Graph.ToOrder(outcome.Edges))
            : Unsolved(outcome, Explain(outcome));
    }

    public TransversalResult Found(Technique technique, T[] order)
    {
        TransversalChecker.Check(Problem, order).Demand("order");
        return new TransversalResult(context.Conclude(Status.Found, technique), instance, order);
    }

    public TransversalResult Unsolved(Outcome outcome, string reason) =>
        new(context.Conclude(outcome.Status, outcome.Technique, reason, outcome.Certificate, outcome.ErrorBound), instance, null);

    public string Explain(Outcome outcome)
    {
        string wanted = $"order of B that makes the sums distinct modulo {TransversalInstance.Show(Problem.Modulus)}";
        return outcome switch
        {
            { Certificate: { } certificate } =>
                $"No solution: there is no {wanted}, as the diagonal graph shows, whose colors are the values of A. "
                + Reasons.Explain(new MatchingInstance(Graph.Name(), null), certificate, context),
            { Status: Status.Infeasible } => $"No solution: an exhaustive search found no {wanted}.",
            { Status: Status.ProbablyInfeasible } => $"Probably no solution: a randomized test found no {wanted}.",
            _ => $"The search gave up without finding an {wanted}, though one may exist.",
        };
    }

    private TransversalResult DecideAutomatically()
    {
        if (Problem.FirstValues.Length == 1)
        {
            context.Enter(Technique.ClosedForm);
            return Found(Technique.ClosedForm, (T[])Problem.B.Clone());
        }

        // Looking for a shape costs more than a tiny walk does, and needs products where the walk needs only sums.
        var walk = new TransversalWalk<T>(Problem, context);
        if ((Problem.Size <= 32 || Problem.Words > 2) && walk.Advance(walk.UsualMoves / 2) is { } order)
        {
            return Found(Technique.LocalSearch, order);
        }

        return DecideByShape() ?? Interleave(walk);
    }

    private TransversalResult? DecideByShape()
    {
        context.Enter(Technique.ClosedForm);
        Cosets<T>? cosets = Cosets<T>.Find(Problem, context);
        if (Refute(cosets) is { } refutation)
        {
            return refutation;
        }

        if (Problem.FirstValues.Length == 2)
        {
            return Found(Technique.ClosedForm, TwoValues.Solve(Problem, context));
        }

        if (cosets is not null && HallConstruction.Applies(cosets))
        {
            return Construct(cosets);
        }

        return SortedPairing.Solve(Problem, context) is { } order ? Found(Technique.ClosedForm, order) : null;
    }

    private TransversalResult DecideByHall()
    {
        if (Cosets<T>.Find(Problem, context) is { } cosets && HallConstruction.Applies(cosets))
        {
            return Refute(cosets) ?? Construct(cosets);
        }

        throw new AtxException(
            ErrorId.AlgorithmNotApplicable,
            "Hall's construction needs k >= m - 1, or B made of cosets of a subgroup that holds the differences of A, "
            + $"but k = {Problem.Size} and m = {TransversalInstance.Show(Problem.Modulus)}. Use -Algorithm Auto.");
    }

    /// <summary>The refutation by the sum condition, if there is one.</summary>
    private TransversalResult? Refute(Cosets<T>? cosets) =>
        cosets is not null && SumCondition.Refute(Problem, cosets) is { } certificate
            ? Unsolved(Outcome.Infeasible(Technique.Hall, certificate), SumCondition.Explain(Problem, cosets))
            : null;

    private TransversalResult Construct(Cosets<T> cosets)
    {
        context.Enter(Technique.Hall);
        return Found(Technique.Hall, HallConstruction.Solve(Problem, cosets, context));
    }

    /// <summary>The walk, and beside it the techniques for graphs once the walk has cost as much as the edges will.</summary>
    private TransversalResult Interleave(TransversalWalk<T> walk)
    {
        if (walk.Advance(walk.UsualMoves) is { } early)
        {
            return Found(Technique.LocalSearch, early);
        }

        if (!Graph.IsWithinLimit)
        {
            return Walk(walk, $"The exact techniques cannot take over. {Graph.Excess}");
        }

        return DecideOnGraph(attempt =>
        {
            Auto? general = null;
            for (long moves = walk.UsualMoves; ; moves += moves / 2)
            {
                general ??= moves >= Graph.EdgeCount / 2 ? new Auto(Graph.Problem, attempt) : null;
                if (general?.Advance(StepsPerMove * moves) is { } outcome)
                {
                    return outcome;
                }

                if (walk.Advance(moves) is { } order)
                {
                    return Outcome.Found(Technique.LocalSearch, Graph.ToEdges(order));
                }
            }
        });
    }

    private TransversalResult Walk(TransversalWalk<T> walk, string excuse)
    {
        T[]? order = walk.Advance(Patience * walk.UsualMoves) ?? (IsSolvableByAlon ? walk.Advance(long.MaxValue) : null);
        if (order is not null)
        {
            return Found(Technique.LocalSearch, order);
        }

        string reason = $"No order of B with distinct sums was found, though one may exist. {excuse}";
        return Unsolved(Outcome.Unknown(Technique.LocalSearch), reason);
    }
}
