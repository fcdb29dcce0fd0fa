using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Search;

/// <summary>
/// Local search for many colors, which never exceeds a count. It starts from a free vertex or a missing color and
/// forces in an edge that evicts one other, which frees something else to go on from: Stinson's hill climbing (1985)
/// as an ejection chain. The chains are searched depth first, and never leave the same things free twice. Where they
/// all end, a kick gives up an edge to open new ones.
/// </summary>
/// <remarks>It cannot say no. The lower bounds must sum to at most the size, and no edge's color may be ruled out.</remarks>
internal sealed class ConflictWalk : ITechnique
{
    private const int RootsPerRound = 4;
    private const int MovesPerBucket = 4;
    private const int RoundsPerMissingEdge = 8;
    private const int MostInherited = 8;
    private const int FewFreeVertices = 12;
    private const int StepsPerMove = 24;

    // The walk builds flexibility up while it is far from a solution, and spends it where it has just come closer.
    private const int OddsAgainstLoss = 8;
    private const int AllowanceAfterGain = 9;

    private readonly Problem _problem;
    private readonly SolveContext _context;
    private readonly CappedMatching _matching;
    private readonly MoveFinder _finder;
    private readonly Stack<Fork> _forks = new();

    // Each bucket holds the two latest hashes, so that two states which share it cannot chase each other out forever.
    private readonly ulong[] _seen;
    private Rng _rng;
    private long _moveCount;
    private int _failedRounds;

    public ConflictWalk(Problem problem, SolveContext context, int replica = 0)
    {
        (_problem, _context) = (problem, context);
        _rng = context.CreateRng(nameof(ConflictWalk), replica);
        _matching = new CappedMatching(problem);
        _finder = new MoveFinder(problem, _matching, context.CreateRng(nameof(MoveFinder), replica));
        _seen = new ulong[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(2L * problem.Graph.EdgeCount, 64, 1 << 14))];
    }

    private byte[] FlexibilityOf => field ??= Flexibility.Count(_problem);

    private long Steps => _finder.Steps + (StepsPerMove * _moveCount);

    private int Missing => _problem.Size - _matching.Size;

    /// <summary>Whether every move can be listed, so that a search which runs out of them is at a dead end.</summary>
    private bool IsEndgame => _problem.Graph.VertexCount - (2 * _matching.Size) <= FewFreeVertices;

    public Outcome? Advance(long steps)
    {
        if (_problem.Graph.Adjacency.Arcs.Length == 0 && Missing > 0)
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

            int size = _matching.Size;
            bool isDeadEnd = !SearchRound() && IsEndgame;
            _failedRounds = _matching.Size > size ? 0 : _failedRounds + 1;
            if (isDeadEnd || _failedRounds > (long)RoundsPerMissingEdge * Missing)
            {
                _failedRounds = 0;
                _matching.Force(_finder.RandomKick(), ref _rng);
            }
        }

        return Outcome.Found(Technique.LocalSearch, MaximumMatching.Edges(_problem.Graph, _matching.EdgeAt));
    }

    /// <summary>Looks for more edges, for about as many moves as it can remember. False if its moves run out first.</summary>
    private bool SearchRound()
    {
        _matching.Commit();
        _forks.Clear();
        _finder.Truncate(0);

        // Only differences of hashes matter, so starting from a new one forgets the last round.
        Fork fork = ForkAfresh((uint)_rng.Next(), allowance: 0);
        Visit(fork.Hash);
        for (long end = _moveCount + (MovesPerBucket * _seen.Length); _moveCount < end;)
        {
            if ((_moveCount++ & 0xFF) == 0)
            {
                _context.Checkpoint();
            }

            if (_finder.Gain is not CappedMatching.None and int gain)
            {
                // The moves beside a gain are left untried: they only lead to the larger matching less an edge.
                _finder.Truncate(fork.Untried = fork.Start);
                _matching.Exchange(CappedMatching.None, gain);
                if (Missing == 0 || !IsEndgame)
                {
                    return true;
                }

                // In the endgame the search goes on, and comes back here if the larger matching leads nowhere.
                uint hash = fork.Hash + _matching[gain].Key;
                fork = Visit(hash) ? ForkAfresh(hash, AllowanceAfterGain) : fork;
            }
            else if (!Sidestep(ref fork))
            {
                _matching.Rewind(0);
                return false;
            }
        }

        return true;
    }

    private Fork ForkAfresh(uint hash, int allowance)
    {
        int start = _finder.Count;
        if (IsEndgame)
        {
            _finder.ScanAll();
        }
        else
        {
            _finder.ScanAtRandom(RootsPerRound);
        }

        _finder.Stir(start);
        return ForkFrom(start, hash, allowance);
    }

    /// <summary>Makes the latest untried move that leads somewhere new, and lists the moves from there.</summary>
    private bool Sidestep(ref Fork fork)
    {
        Move move;
        uint hash;
        int allowance;
        do
        {
            while (fork.Untried == fork.Start)
            {
                if (!_forks.TryPop(out fork))
                {
                    return false;
                }
            }

            (move, allowance) = (_finder[--fork.Untried], fork.Allowance);
            hash = fork.Hash + _matching[move.Edge].Key - _matching[move.Victim].Key;
        }
        while (!Visit(hash) || !Affords(move, ref allowance));

        _forks.Push(fork);
        _finder.Truncate(fork.End);
        _matching.Rewind(fork.Mark);
        _matching.Exchange(move.Victim, move.Edge);

        // Most moves that were open stay so, and looking at them again is cheaper than scanning all that is free.
        _finder.Inherit(Math.Max(fork.Start, fork.End - MostInherited), move.Edge);
        int fresh = _finder.Count;
        _finder.ScanFreed(move.Victim);
        _finder.Stir(fresh);
        fork = ForkFrom(fork.End, hash, allowance);
        return true;
    }

    /// <summary>In the endgame a move that loses flexibility must be paid for, or else be lucky.</summary>
    private bool Affords(Move move, ref int allowance)
    {
        int loss = IsEndgame ? Math.Max(0, FlexibilityOf[move.Victim] - FlexibilityOf[move.Edge]) : 0;
        bool isPaid = loss <= allowance;
        allowance = Math.Max(0, allowance - loss);
        while (!isPaid && loss > 0 && _rng.Next(OddsAgainstLoss) == 0)
        {
            loss--;
        }

        return isPaid || loss == 0;
    }

    private Fork ForkFrom(int start, uint hash, int allowance) =>
        new(hash, _matching.Mark, start, _finder.Count, allowance) { Untried = _finder.Count };

    /// <summary>Remembers a state for this round, and tells whether it is new.</summary>
    private bool Visit(uint hash)
    {
        ref ulong bucket = ref _seen[(int)(hash >> 16) & (_seen.Length - 1)];
        if ((uint)bucket == hash || (uint)(bucket >> 32) == hash)
        {
            return false;
        }

        bucket = (bucket << 32) | hash;
        return true;
    }

    /// <summary>A state on the search's path. Its moves are the finder's from Start to End, and are tried from the end.</summary>
    private record struct Fork(uint Hash, int Mark, int Start, int End, int Allowance)
    {
        public int Untried { get; set; }
    }
}
