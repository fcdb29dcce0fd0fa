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
internal sealed class Board(Problem problem, SolveContext context)
{
    private Subproblem? _part;
    private Subproblem? _proversFace;
    private Walks? _walks;

    public SolveContext Context => context;

    public Prover Prover => field ??= new Prover(problem, context, () => _walks?.Priced?.Prices);

    /// <summary>The face, with the way back to the whole problem's edges.</summary>
    public Subproblem Part => _part ??= Subproblem.OfAllowedColors(problem);

    public Problem Face => Part.Problem;

    /// <summary>Whether the face has shrunk in the last turn.</summary>
    public bool IsFaceNew { get; private set; }

    /// <summary>The number of rounds that have ended.</summary>
    public int Round { get; set; }

    public bool HasFewColors => Walks.HasFewColors;

    /// <summary>The walks, or augmenting paths where colors do not matter.</summary>
    public ITechnique Search => PlainMatching.Suffices(Face) ? new PlainMatching(Face, context) : Walks;

    private Walks Walks => _walks ??= new Walks(Face, context);

    /// <summary>Repair needs a walk's matching to mend.</summary>
    public ITechnique? StartRepair() => _walks?.Priced is { } walk
        ? new Repair(Face, walk, [new CycleRepair(Face, context), new RegionRepair(Face, context)], context)
        : null;

    /// <summary>Passes on what a turn has brought.</summary>
    public void Update(Entrant last)
    {
        IsFaceNew = last == Schedule.Proofs && Prover.Face is { } face && face != _proversFace
            && face.Problem.Graph.Pass < (_part?.Problem.Graph.Pass ?? long.MaxValue);
        if (IsFaceNew)
        {
            _proversFace = Prover.Face!;
            (_part, _walks) = (_proversFace.Then(Subproblem.OfAllowedColors(_proversFace.Problem)), null);
        }

        if (last == Schedule.Proofs && Prover.Mixture.Count > 0)
        {
            foreach ((_, int[] edges) in Prover.Mixture.OrderByDescending(each => each.Weight).Take(Schedule.OfferedMatchings))
            {
                if (Part.Project(edges) is { } onFace)
                {
                    Walks.Offer(MaximumMatching.ByVertex(Face.Graph, onFace));
                }
            }
        }
    }
}
