using System.Numerics;
using AtxCore.Checking;
using AtxCore.Techniques.Additive;
using AtxCore.Transversals;

namespace AtxCore.Solving;

/// <summary>The one place that chooses a technique for a transversal instance, and checks and words its answer.</summary>
internal sealed class TransversalDispatcher<T>(TransversalInstance instance, SolveContext context, Workspace? workspace = null)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>Where nothing can take over from the walk, it gives up after so many times its usual moves.</summary>
    private const int Patience = 128;

    /// <summary>Up to this size, a short walk costs less than looking for a shape.</summary>
    private const int TinySize = 32;

    /// <summary>The steps that are spent on listing the cases of a "no" that came without a certificate: some 50 ms.</summary>
    private const long CertificateSteps = 1 << 22;

    public TransversalProblem<T> Problem { get; } = instance.As<T>(workspace, context);

    public DiagonalGraph<T> Graph => field ??= new DiagonalGraph<T>(Problem, context);

    /// <summary>Whether the answer must depend only on the order in which the elements are given, not on their sizes.</summary>
    public bool IsDrawing { get; init; }

    /// <summary>For prime m and k below m there is a solution (Alon, 2000), so it is right to go on until it is found.</summary>
    private bool IsSolvableByAlon =>
        Problem.Size < instance.BigModulus && NumberTheory.IsProbablePrime(instance.BigModulus, context);

    /// <summary>Runs the chosen algorithm to its end.</summary>
    public TransversalResult Decide() => context.Options.Algorithm switch
    {
        Algorithm.Auto => DecideAutomatically(),
        Algorithm.Hall => DecideByHall(),
        Algorithm.LocalSearch => WalkAlone(),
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

        return outcome.Status == Status.Found
            ? Found(outcome.Technique, Graph.ToOrder(outcome.Edges))
            : Unsolved(outcome, () => Explain(outcome));
    }

    public TransversalResult Found(Technique technique, T[] order)
    {
        TransversalChecker.Check(Problem, order).Demand("order");
        return new TransversalResult(context.Conclude(Status.Found, technique), instance, order);
    }

    public TransversalResult GiveUp(string reason) => Unsolved(Outcome.Unknown(Technique.LocalSearch), () => reason);

    public string Explain(Outcome outcome) => TransversalReasons.Explain(Problem, Graph, outcome, context);

    private TransversalResult Unsolved(Outcome outcome, Func<string> explain)
    {
        if (outcome.Certificate is { } certificate)
        {
            TransversalChecker.Check(instance, certificate, context).Demand("certificate");
        }

        Verdict verdict = context.Conclude(outcome.Status, outcome.Technique, explain(), outcome.Certificate, outcome.ErrorBound);
        return new TransversalResult(verdict, instance, null);
    }

    private TransversalResult DecideAutomatically()
    {
        if (Problem.FirstValues.Length == 1)
        {
            context.Enter(Technique.ClosedForm);
            return Found(Technique.ClosedForm, context.Copy(Problem.B, Pages.Blank<T>(Problem.Size)));
        }

        // A shape needs products where the walk needs only sums, and gives few of the solutions where the walk gives many.
        var walk = new TransversalWalk<T>(Problem, context);
        if ((Problem.Size <= TinySize || Problem.Words > 2 || IsDrawing) && walk.Advance(walk.UsualMoves / 2) is { } order)
        {
            return Found(Technique.LocalSearch, order);
        }

        context.Enter(Technique.ClosedForm);
        Cosets<T>? cosets = Cosets<T>.Find(Problem);
        return Refute(cosets) ?? DecideByShape(cosets) ?? Interleave(walk, cosets is { WholeCount: > 0 } ? cosets : null);
    }

    private TransversalResult? DecideByShape(Cosets<T>? cosets)
    {
        if (Problem.FirstValues.Length == 2)
        {
            return Found(Technique.ClosedForm, TwoValues.Solve(Problem));
        }

        if (cosets is not null && HallConstruction.Applies(cosets))
        {
            return Construct(cosets);
        }

        return !IsDrawing && SortedPairing.Solve(Problem, context) is { } order ? Found(Technique.ClosedForm, order) : null;
    }

    private TransversalResult DecideByHall()
    {
        if (Cosets<T>.Find(Problem) is { } cosets && HallConstruction.Applies(cosets))
        {
            return Refute(cosets) ?? Construct(cosets);
        }

        throw new AtxException(
            ErrorId.AlgorithmNotApplicable,
            "Hall's construction needs k >= m - 1, or B made of cosets of a subgroup that holds the differences of A, "
            + $"but k = {Problem.Size} and m = {TransversalInstance.Show(instance.BigModulus)}. Use -Algorithm Auto.");
    }

    /// <summary>The refutation by the sum condition, if there is one.</summary>
    private TransversalResult? Refute(Cosets<T>? cosets) =>
        cosets is not null && SumCondition.Refute(Problem, cosets) is { } certificate
            ? Conclude(new Finding<T>(Outcome.Infeasible(Technique.Hall, certificate)), cosets)
            : null;

    private TransversalResult Construct(Cosets<T> cosets)
    {
        context.Enter(Technique.Hall);
        return Found(Technique.Hall, HallConstruction.Solve(Problem, cosets, context));
    }

    private TransversalResult Conclude(Finding<T> finding, Cosets<T>? cosets) => finding switch
    {
        (Outcome outcome, { } order) => Found(outcome.Technique, order),
        (Outcome outcome, null) => Unsolved(
            outcome, () => cosets is null ? Explain(outcome) : TransversalReasons.Explain(Problem, cosets, outcome.Certificate)),
    };

    /// <summary>
    /// Takes turns of growing length: the search of the rest where B holds whole cosets, the walk, Hall's construction
    /// where it would hold them but for a few elements of A, and the techniques for graphs once the walk has cost
    /// as much as the edges will.
    /// </summary>
    private TransversalResult Interleave(TransversalWalk<T> walk, Cosets<T>? cosets)
    {
        CosetSplit<T>? split = cosets is null ? null : new CosetSplit<T>(Problem, Graph.Support, cosets, context);
        Outsiders<T>? outsiders = null;
        Auto? general = null;
        for (long moves = walk.UsualMoves; ; moves += moves / 2)
        {
            long steps = TransversalWalk<T>.StepsPerMove * moves;
            if (split?.Try(steps) is { } finding)
            {
                return Conclude(finding, cosets);
            }

            if (walk.Advance(moves) is { } order)
            {
                return Found(Technique.LocalSearch, order);
            }

            if ((outsiders ??= new Outsiders<T>(Problem, Graph.Support, context)).Try() is { } constructed)
            {
                return Found(Technique.Hall, constructed);
            }

            // The turns so far add up to three times the last.
            if (!Graph.IsWithinLimit && 3 * moves > Patience * walk.UsualMoves)
            {
                return Persist(walk, $"The exact techniques cannot take over. {Graph.Excess}");
            }

            general ??= Graph.IsWithinLimit && moves >= Graph.EdgeCount / 2 ? new Auto(Graph.Problem, context) : null;
            if (general?.Advance(steps) is { } outcome)
            {
                return ListCases(outcome, cosets)
                    ?? DecideOnGraph(attempt => attempt == context ? outcome : Dispatcher.Decide(Graph.Problem, attempt));
            }
        }
    }

    /// <summary>A "no" that can be checked is worth some more work than a bare one.</summary>
    private TransversalResult? ListCases(Outcome outcome, Cosets<T>? cosets)
    {
        if (outcome is not { Status: Status.Infeasible or Status.ProbablyInfeasible, Certificate: null })
        {
            return null;
        }

        var search = new CaseSearch<T>(Problem, Graph.Support, cosets);
        Technique technique = cosets is null ? Technique.Backtracking : Technique.Hall;
        return search.Run(CertificateSteps) == false
            ? Conclude(new Finding<T>(Outcome.Infeasible(technique, search.Certificate)), cosets)
            : null;
    }

    private TransversalResult WalkAlone()
    {
        var walk = new TransversalWalk<T>(Problem, context);
        return walk.Advance(Patience * walk.UsualMoves) is { } order
            ? Found(Technique.LocalSearch, order)
            : Persist(walk, "Local search cannot say no; -Algorithm Auto can.");
    }

    /// <summary>Walks on where a solution must exist, and otherwise gives up.</summary>
    private TransversalResult Persist(TransversalWalk<T> walk, string excuse) =>
        IsSolvableByAlon && walk.Advance(long.MaxValue) is { } order
            ? Found(Technique.LocalSearch, order)
            : GiveUp($"No order of B with distinct sums was found, though one may exist. {excuse}");
}
