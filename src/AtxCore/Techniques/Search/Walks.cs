using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Search;

/// <summary>
/// Local search under both rules. Each stalls on the other's instances, so the one that suits the number of colors
/// has the first slice to itself and most of every later one.
/// </summary>
/// <remarks>No edge's color may be ruled out, and the lower bounds must sum to at most the size.</remarks>
internal sealed class Walks(Problem problem, SolveContext context) : ITechnique
{
    /// <summary>The steps between two looks at the racing walks; enough to repay waking a thread.</summary>
    private const long RaceSlice = 400_000;
    private const int MostEdgesToRace = 2_000_000;

    private readonly ConflictWalk?[] _conflict = new ConflictWalk?[2];
    private bool _hasStarted;

    public bool HasFewColors { get; } = AreFew(problem);

    /// <summary>The walk that keeps the closest matching and prices, once it has run.</summary>
    public PricedWalk? Priced { get; private set; }

    /// <summary>Lets the priced walk go on from a full-size matching, given as each vertex's edge, if that is closer.</summary>
    public void Offer(int[] matched) => (HasFewColors ? StartPriced() : Priced)?.Offer(matched);

    public Outcome? Advance(long steps)
    {
        context.Enter(Technique.LocalSearch);
        bool races = _hasStarted && !HasFewColors && steps >= RaceSlice && problem.Graph.EdgeCount <= MostEdgesToRace;
        Outcome? outcome = races ? Race(steps) : Run(priced: HasFewColors, steps);
        if (outcome is null && _hasStarted)
        {
            outcome = Run(priced: !HasFewColors, steps / (HasFewColors ? 4 : 32));
        }

        _hasStarted = true;
        return outcome;
    }

    /// <summary>A priced walk hits h exact counts about once in h^2 tries, so it needs that many edges to play with.</summary>
    private static bool AreFew(Problem problem)
    {
        long binding = problem.Lower.Zip(problem.Upper)
            .Count(bounds => bounds.First > 0 || (bounds.Second > 0 && bounds.Second < problem.Size));
        return problem.ColorCount < PricedWalk.MostColors && (binding <= 8 || binding * binding <= 2L * problem.Size);
    }

    private Outcome? Run(bool priced, long steps) => priced && problem.ColorCount < PricedWalk.MostColors
        ? StartPriced().Advance(steps)
        : Conflict(0).Advance(steps);

    private PricedWalk StartPriced() => Priced ??= new PricedWalk(problem, context);

    private ConflictWalk Conflict(int replica) => _conflict[replica] ??= new ConflictWalk(problem, context, replica);

    /// <summary>
    /// A stalled walk finishes by luck, so two finish twice as soon. Their number is fixed, and the winner is the first
    /// of those that finish in the same slice, so that the answer does not depend on the threads.
    /// </summary>
    private Outcome? Race(long steps)
    {
        var outcomes = new Outcome?[_conflict.Length];
        for (; steps > 0 && outcomes is [null, null]; steps -= RaceSlice)
        {
            Workers.Each(outcomes.Length, outcomes.Length * RaceSlice, context, RunSlice);
        }

        return outcomes[0] ?? outcomes[1];

        void RunSlice(int replica) => outcomes[replica] = Conflict(replica).Advance(RaceSlice);
    }
}
