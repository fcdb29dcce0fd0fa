using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Search;

/// <summary>
/// Local search under both rules. Each stalls on the other's instances, so the one that suits the number of colors
/// has the first slice to itself and most of every later one.
/// </summary>
/// <remarks>No edge's color may be ruled out, and the lower bounds must sum to at most the size.</remarks>
internal sealed class Walks(Problem problem, SolveContext context) : ITechnique
{
    private readonly bool _hasFewColors = HasFewColors(problem);
    private ConflictWalk? _conflict;
    private bool _hasStarted;

    /// <summary>The walk that keeps the closest matching and prices, once it has run.</summary>
    public PricedWalk? Priced { get; private set; }

    public Outcome? Advance(long steps)
    {
        Outcome? outcome = Run(priced: _hasFewColors, steps);
        if (outcome is null && _hasStarted)
        {
            outcome = Run(priced: !_hasFewColors, steps / (_hasFewColors ? 4 : 16));
        }

        _hasStarted = true;
        return outcome;
    }

    /// <summary>A priced walk hits h exact counts about once in h^2 tries, so it needs that many edges to play with.</summary>
    private static bool HasFewColors(Problem problem)
    {
        long binding = problem.Lower.Zip(problem.Upper).Count(bounds => bounds.First > 0 || (bounds.Second > 0 && bounds.Second < problem.Size));
        return problem.ColorCount < PricedWalk.MostColors && (binding <= 8 || binding * binding <= 2L * problem.Size);
    }

    private Outcome? Run(bool priced, long steps) => priced && problem.ColorCount < PricedWalk.MostColors
        ? (Priced ??= new PricedWalk(problem, context)).Advance(steps)
        : (_conflict ??= new ConflictWalk(problem, context)).Advance(steps);
}
