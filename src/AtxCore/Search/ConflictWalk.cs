using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Search;

/// <summary>
/// Local search for many colors, which never exceeds a count. It starts from a free vertex or a missing color and
/// forces in an edge with one conflict, which frees something else to go on from: Stinson's hill climbing (1985) as
/// an ejection chain. The chains are searched depth first and avoid matchings already seen. Where they end, an edge
/// with two conflicts is allowed on credit, and taken back unless the lost edge is won again.
/// </summary>
/// <remarks>It cannot say no. The lower bounds must sum to at most the size, and no edge's color may be ruled out.</remarks>
internal sealed class ConflictWalk : ITechnique
{
    private const int FirstRoundMoves = 2048;
    private const int RootsPerRound = 4;
    private const int RoundsPerMissingEdge = 4;
    private const int MostSiblings = 4;
    private const int FewFreeVertices = 6;
    private const int StepsPerMove = 24;

    private readonly Problem _problem;
    private readonly SolveContext _context;
    private readonly CappedMatching _matching;
    private readonly MoveFinder _finder;
    private readonly ulong[] _seen;
    private readonly List<Move> _moves = [];
    private Rng _rng;
    private ulong _salt;
    private long _moveCount;
    private int _failedRounds;

    public ConflictWalk(Problem problem, SolveContext context)
    {
        (_problem, _context) = (problem, context);
        _rng = context.CreateRng(stream: 2);
        _matching = new CappedMatching(problem);
        _finder = new MoveFinder(problem, _matching, context.CreateRng(stream: 3));
        _seen = new ulong[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(problem.Graph.EdgeCount, 64, 1 << 13))];
    }

    /// <summary>The matching so far. It is a solution for its own size if it meets the lower bounds.</summary>
    public int[] Edges => MaximumMatching.Edges(_problem.Graph, _matching.EdgeAt);

    private long Steps => _finder.Steps + (StepsPerMove * _moveCount);

    private int Missing => _problem.Size - _matching.Size;

    public Outcome? Advance(long steps)
    {
        _context.Enter(Technique.LocalSearch);
        if (_problem.Graph.VertexCount == 0)
        {
            return Outcome.Unknown(Technique.LocalSearch);
        }

        if (_matching.Size == 0)
        {
            _finder.FillGreedily();
        }

        for (long start = Steps; Missing > 0;)
        {
            if (Steps - start >= steps)
            {
                return null;
            }

            _failedRounds = SearchRound(FirstRoundMoves << Math.Min(_failedRounds / Missing, 5)) ? 0 : _failedRounds + 1;
            if (_failedRounds > (long)RoundsPerMissingEdge * Missing)
            {
                Shake();
            }
        }

        return Outcome.Found(Technique.LocalSearch, Edges);
    }

    /// <summary>Looks for one more edge. The matching ends no smaller, and usually somewhere else.</summary>
    private bool SearchRound(int mostMoves)
    {
        int level = _matching.Size;
        bool scansAll = _problem.Graph.VertexCount - (2 * level) <= FewFreeVertices;
        _matching.Commit();
        _moves.Clear();
        Visit();
        _finder.ScanAtRandom(RootsPerRound);
        int levelMark = 0;
        PushFound(levelMark);
        for (; mostMoves > 0 && _moves.Count > 0; mostMoves--)
        {
            if ((++_moveCount & 0x3F) == 0)
            {
                _context.Checkpoint();
            }

            Move move = _moves[^1];
            _moves.RemoveAt(_moves.Count - 1);
            _matching.Rewind(move.Mark);
            _matching.Force(move.Edge, ref _rng);
            if (_matching.Size > level)
            {
                return true;
            }

            bool isLevel = _matching.Size == level;
            levelMark = isLevel ? _matching.Mark : move.LevelMark;
            if (!Visit())
            {
                continue;
            }

            if (isLevel && scansAll)
            {
                _finder.ScanAll();
            }
            else
            {
                KeepSiblings(move);
                _finder.ScanFreedSince(isLevel ? move.LevelMark : move.Mark, findKicks: isLevel);
            }

            PushFound(levelMark);
        }

        _moveCount++;
        _matching.Rewind(levelMark);
        return false;
    }

    /// <summary>A move that was open beside this one may still be; taking both is a way that no scan would find.</summary>
    private void KeepSiblings(Move move)
    {
        for (int i = _moves.Count - 1; i >= Math.Max(0, _moves.Count - MostSiblings) && _moves[i].Mark == move.Mark && !_moves[i].IsKick; i--)
        {
            _finder.Reconsider(_moves[i].Edge);
        }
    }

    /// <summary>Stacks the moves that the finder has collected, those with the fewest conflicts on top.</summary>
    private void PushFound(int levelMark)
    {
        for (int conflicts = 2; conflicts >= 0; conflicts--)
        {
            List<int> edges = _finder.Found[conflicts];
            foreach (int edge in edges)
            {
                _moves.Add(new Move(edge, _matching.Mark, levelMark, IsKick: conflicts == 2));
            }

            edges.Clear();
        }
    }

    /// <summary>Remembers the matching, and tells whether it is new.</summary>
    private bool Visit()
    {
        ulong hash = _matching.Hash ^ _salt;
        ref ulong slot = ref _seen[(int)(hash >> 40) & (_seen.Length - 1)];
        bool isNew = slot != hash;
        slot = hash;
        return isNew;
    }

    /// <summary>Forces in a random edge for good, and forgets where the search has been.</summary>
    private void Shake()
    {
        (_failedRounds, _salt) = (0, _rng.Next());
        Arc[] arcs = _problem.Graph.Adjacency.Arcs;
        if (arcs.Length > 0)
        {
            _matching.Force(arcs[_rng.Next(arcs.Length)].Edge, ref _rng);
        }
    }

    /// <summary>An edge to force in at a mark, and the last mark before that at which no edge was owed.</summary>
    private readonly record struct Move(int Edge, int Mark, int LevelMark, bool IsKick);
}
