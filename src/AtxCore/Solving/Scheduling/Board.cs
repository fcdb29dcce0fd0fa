using AtxCore.Graphs;
using AtxCore.Techniques;
using AtxCore.Techniques.Matching;
using AtxCore.Techniques.Proving;
using AtxCore.Techniques.Search;

namespace AtxCore.Solving;

/// <summary>
/// What the techniques of one <see cref="Auto"/> share. The face is the part of the problem that is known to hold every
/// solution. The walk's prices go to the prover, and the prover's faces and matchings to the walk.
/// </summary>
internal sealed class Board(Problem problem, SolveContext context, bool hasGeneralSolver)
{
    private Subproblem? _part;
    private Subproblem? _proversFace;
    private Walks? _walks;
    private int _faceRound = -1;

    public SolveContext Context => context;

    public Prover Prover => field ??= new Prover(problem, context, () => _walks?.Priced?.Prices);

    /// <summary>The face, with the way back to the whole problem's edges.</summary>
    public Subproblem Part => _part ??= Subproblem.OfAllowedColors(problem);

    public Problem Face => Part.Problem;

    /// <summary>Whether the face has shrunk in this round.</summary>
    public bool IsFaceNew => _faceRound == Round;

    /// <summary>The number of rounds that have ended.</summary>
    public int Round { get; set; }

    /// <summary>The steps of all turns so far.</summary>
    public long Spent { get; set; }

    public bool IsGeneralSolverDue => hasGeneralSolver && Spent >= Schedule.GeneralSolverStart(Face.Graph.Pass);

    public bool HasFewColors => Walks.HasFewColors;

    /// <summary>The walks, or augmenting paths where colors do not matter.</summary>
    public ITechnique Search => PlainMatching.Suffices(Face) ? new PlainMatching(Face, context) : Walks;

    private Walks Walks => _walks ??= new Walks(Face, context);

    /// <summary>Repair needs a walk's matching to mend.</summary>
    public ITechnique? StartRepair() => _walks?.Priced is { } walk ? new Repair(Face, walk, context) : null;

    /// <summary>Passes on what a turn has brought, and tells whether the face has shrunk.</summary>
    public bool Update(Entrant last)
    {
        if (!ReferenceEquals(last, Schedule.Proofs))
        {
            return false;
        }

        bool shrinks = Prover.Face is { } face && face != _proversFace
            && face.Problem.Graph.Pass < (_part?.Problem.Graph.Pass ?? long.MaxValue);
        if (shrinks)
        {
            (_proversFace, _faceRound) = (Prover.Face!, Round);
            (_part, _walks) = (_proversFace.Then(Subproblem.OfAllowedColors(_proversFace.Problem)), null);
        }

        foreach ((_, int[] edges) in Prover.Mixture.OrderByDescending(each => each.Weight).Take(Schedule.OfferedMatchings))
        {
            if (Part.Project(edges) is { } onFace)
            {
                Walks.Offer(MaximumMatching.ByVertex(Face.Graph, onFace));
            }
        }

        return shrinks;
    }

    /// <summary>Matchings of the wanted size that the prover and the walk have come closest with.</summary>
    public IEnumerable<int[]> NearMisses() => Prover.Mixture.Select(each => each.Edges)
        .Concat(_walks?.Priced?.Best is { } best ? [Part.Lift(MaximumMatching.Edges(Face.Graph, best))] : []);
}
