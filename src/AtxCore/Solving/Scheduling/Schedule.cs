using AtxCore.Graphs;
using AtxCore.Linear;
using AtxCore.Techniques;
using AtxCore.Techniques.Algebra;
using AtxCore.Techniques.Decomposition;
using AtxCore.Techniques.Frontier;
using AtxCore.Techniques.General;
using AtxCore.Techniques.Search;

namespace AtxCore.Solving;

/// <summary>A technique's place in the <see cref="Schedule"/>.</summary>
/// <param name="Technique">What its counters are called.</param>
/// <param name="SetUp">Makes it for a board, or gives null while there is nothing for it to work on.</param>
internal sealed record Entrant(Technique Technique, Func<Board, ITechnique?> SetUp)
{
    /// <summary>Whether it works on the whole problem. Otherwise it starts again when the face shrinks.</summary>
    public bool OutlivesFace { get; init; }

    /// <summary>What one of its steps is charged, so that a charged step takes about the same time whoever spends it.</summary>
    public Func<Board, double> Charge { get; init; } = _ => 1;

    /// <summary>Whether it gets each turn in one piece, since it cannot pause.</summary>
    public bool IsUnsliced { get; init; }
}

/// <summary>One row of the <see cref="Schedule"/>.</summary>
/// <param name="Entrant">Whose turn it is.</param>
/// <param name="Share">Its steps, as a multiple of the round's budget.</param>
/// <param name="When">The rounds in which the row is played; by default all.</param>
internal sealed record Turn(Entrant Entrant, double Share, Func<Board, bool>? When = null);

/// <summary>
/// Who gets how much of <see cref="Auto"/>'s time, and why. To add a technique, implement <see cref="ITechnique"/> and give it
/// a row. A step is the work of looking at one arc, and a pass is a step for each edge and vertex.
/// </summary>
internal static class Schedule
{
    /// <summary>With no more edges than this, exhaustive search is quicker than setting up anything else.</summary>
    public const int TinyEdgeCount = 40;

    /// <summary>What that search gets; it is about what setting up the prover costs.</summary>
    public const long TinySearchSteps = 5_000;

    /// <summary>What the prover's quick checks are charged, in passes.</summary>
    public const int QuickCheckPasses = 4;

    /// <summary>The first round's budget is so many passes, enough for most walks, and some steps to set up.</summary>
    public const int FirstRoundPasses = 16;

    /// <inheritdoc cref="FirstRoundPasses"/>
    public const long FirstRoundSteps = 2_000;

    /// <summary>The budget doubles up to this, which is never reached and cannot overflow.</summary>
    public const long LargestBudget = 1L << 50;

    /// <summary>A "no" is worth so many budgets more to make it sure or checkable, and at least the spare steps below.</summary>
    public const int AfterthoughtShare = 8;

    /// <summary>About 10 ms, for a certificate where a search has said no.</summary>
    public const long SpareProofSteps = 2_000_000;

    /// <summary>For an exhaustive search where a randomized test has said no.</summary>
    public const long SpareSearchSteps = 50_000;

    /// <summary>The walk is offered so many of the prover's matchings: those that weigh most in its mixture.</summary>
    public const int OfferedMatchings = 4;

    /// <summary>Under -Maximum and -Nearest, the steps that SCIP and CP-SAT each get after a sweep for one of its own.</summary>
    public const double LadderShare = 0.4;

    // With many colors two walks race, and each takes the steps.
    public static readonly Entrant Walks =
        new(Technique.LocalSearch, board => board.Search) { Charge = board => board.HasFewColors ? 1.25 : 2.5 };

    public static readonly Entrant Repairs = new(Technique.Repair, board => board.StartRepair());
    public static readonly Entrant Proofs = new(Technique.Bound, board => board.Prover) { OutlivesFace = true };
    public static readonly Entrant Pieces =
        new(Technique.Components, board => new Components(board.Face, board.Context, Auto.WithoutGeneralSolver));
    public static readonly Entrant Absorption = new(Technique.Absorbers, board => new Absorbers(board.Face, board.Context));
    public static readonly Entrant Tree = new(Technique.Backtracking, board => new Backtracking(board.Face, board.Context));
    public static readonly Entrant Frontier = new(Technique.Frontier, board => new FrontierSearch(board.Face, board.Context));

    // The engine saves its steps up until it can afford a trial, and seldom uses them all.
    public static readonly Entrant Algebra =
        new(Technique.Algebraic, board => new AlgebraicEngine(board.Face, board.Context)) { Charge = _ => 0.125 };

    public static readonly Entrant Scip = General(Engine.Scip);
    public static readonly Entrant CpSat = General(Engine.CpSat) with { IsUnsliced = true };
    public static readonly Entrant LeanScip = new(
        Technique.IntegerProgram,
        board => new GeneralTurns(board.Face, Aim.Full, Engine.LeanScip, board.Context, cutoff: 1 - board.Face.Size));

    /// <summary>Played beside every slice, on a thread of its own. It takes about this share to keep that busy.</summary>
    public static readonly Turn Beside = new(LeanScip, 3, board => board.IsGeneralSolverDue);

    /// <summary>One round. Every technique keeps a fixed share, so the whole costs a constant times the best of them.</summary>
    public static readonly Turn[] Round =
    [
        // A walk solves nearly everything that has a solution.
        new(Walks, 1),

        // With many colors, the exact techniques that do not succeed early seldom succeed at all.
        new(Walks, 3, board => !board.HasFewColors && board.Round >= 2),
        new(Walks, 12, board => !board.HasFewColors && board.Round >= 4),

        // A walk that has come close is mended for far less than the prover's weighted matchings cost.
        new(Repairs, 0.25),
        new(Proofs, 2),

        // The linear program, which refutes most of what has many colors and no solution, is over within the first rounds.
        new(Proofs, 16, board => !board.HasFewColors && board.Round is >= 1 and <= 3),

        // On a new face the walk starts afresh, and usually succeeds.
        new(Walks, 1, board => board.IsFaceNew),
        new(Repairs, 0.5),
        new(Pieces, 1),

        // By now a walk that will succeed on its own usually has.
        new(Absorption, 8, board => board.Round >= 2),

        // Backtracking makes Auto complete, but seldom wins once a graph is not tiny.
        new(Tree, 0.125),
        new(Frontier, 0.25),

        // Its steps are charged little, so a large share costs little.
        new(Algebra, 8),

        // The lean SCIP wins most often. With its cuts and heuristics it wins elsewhere, and so does CP-SAT.
        new(Scip, 24, board => board.IsGeneralSolverDue),
        new(CpSat, 16, board => board.IsGeneralSolverDue),
    ];

    /// <summary>A turn is played in slices of some 5 ms, between which SCIP is asked whether it has the answer.</summary>
    public static long Slice(Problem problem) => 1_000_000 + (64 * problem.Graph.Pass);

    /// <summary>
    /// The steps after which the general solver joins in. Loading it takes some 20 ms, and its first linear program, which
    /// cannot pause, takes about the square of a pass until that gets very large.
    /// </summary>
    public static long GeneralSolverStart(long pass) => 6_000_000 + (pass * Math.Min(2 * pass, 20_000));

    private static Entrant General(Engine engine) =>
        new(Technique.IntegerProgram, board => new GeneralTurns(board.Face, Aim.Any, engine, board.Context));
}
