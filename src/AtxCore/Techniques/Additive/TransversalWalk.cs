using System.Numerics;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// Local search for a transversal, on the sums a + b themselves: it needs no edge list and O(k) memory, and never
/// exceeds a multiplicity. <see cref="ExchangeChains{T}"/> pairs all elements but one, and <see cref="DefectWalk{T}"/>
/// looks for the last. If that takes much longer than the chains did, both start afresh. It cannot say no.
/// </summary>
internal sealed class TransversalWalk<T>(TransversalProblem<T> problem, SolveContext context, int replica = 0)
    where T : struct, IBinaryInteger<T>
{
    /// <summary>A move of the walk costs about so many steps of another technique.</summary>
    public const int StepsPerMove = 8;

    private Rng _rng = context.CreateRng(nameof(TransversalWalk<>), replica);
    private ExchangeChains<T>? _chains;
    private DefectWalk<T>? _walk;
    private long _patience;
    private int _attempt = 1;

    /// <summary>A number of moves that is nearly always enough where there is a solution.</summary>
    public long UsualMoves => (32L * problem.Size) + 256;

    /// <summary>Goes on for about so many moves, and returns the solution if it finds one.</summary>
    public T[]? Advance(long moves)
    {
        context.Enter(Technique.LocalSearch);
        while (moves > 0)
        {
            _chains ??= new ExchangeChains<T>(problem, problem.B, context, ref _rng);
            if (!_chains.IsDone)
            {
                // The factors 1, 2, 1, 4, 1, 2, 1, 8 share the time among all scales, as Luby's restarts do.
                long made = _chains.Advance(moves);
                _patience += 3 * made * (_attempt & -_attempt);
                moves -= made;
            }
            else if (_walk is null ? _chains.Close() : _walk.RunRound())
            {
                return _chains.Order;
            }
            else
            {
                moves -= Persist(_chains);
            }
        }

        return null;
    }

    /// <summary>Starts the walk, or charges it for a round that failed. Returns the moves that were spent.</summary>
    private int Persist(ExchangeChains<T> chains)
    {
        if (_walk is null)
        {
            _walk = new DefectWalk<T>(problem, chains, context, new Rng((long)_rng.Next()));
            return 0;
        }

        int spent = _walk.RoundLength;
        if ((_patience -= spent) < 0)
        {
            (_chains, _walk, _patience, _attempt) = (null, null, 0, _attempt + 1);
        }

        return spent;
    }
}
