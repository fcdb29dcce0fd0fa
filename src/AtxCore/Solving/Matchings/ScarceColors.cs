using AtxCore.Graphs;
using AtxCore.Techniques.Search;

namespace AtxCore.Solving;

/// <summary>
/// Looks for the largest matching where a few of many colors stand in each other's way. A color counts as scarce once
/// <see cref="ColorPlacement"/> finds no place for it. The scarce colors' edges are a small graph, on which the other
/// techniques find better matchings and <see cref="RoundedBound"/> a ceiling; all other colors are granted their caps.
/// </summary>
internal sealed class ScarceColors(Problem problem, int[] start, SolveContext context)
{
    private const int ManyCaps = 12;
    private const int MostRounds = 16;

    /// <summary>A cluster with more than so many edges, and one in so many of all, is hardly easier than the whole.</summary>
    private const int SmallPart = 64, LargestShare = 4;

    /// <summary>Sorting the edges cannot be interrupted.</summary>
    private const int MostEdges = 1 << 20;

    private readonly ColorPlacement _placement = new(problem, start, context);
    private readonly SortedSet<int> _scarce = [];
    private readonly int _mostEdges = Math.Max(SmallPart, problem.Graph.EdgeCount / LargestShare);

    /// <summary>The largest solution met.</summary>
    public int[] Best { get; private set; } = start;

    /// <summary>No solution is larger.</summary>
    public int Ceiling { get; private set; } = int.MaxValue;

    /// <summary>Whether many colors have an upper bound that a matching could pass.</summary>
    public static bool Suits(Problem problem) =>
        problem.Graph.EdgeCount <= MostEdges
        && problem.Upper.Count(upper => upper > 0 && upper < problem.Graph.VertexCount / 2) >= ManyCaps;

    /// <summary>
    /// Goes on until nothing changes or the size is enough. Placing, and each solve of a cluster, get about so many steps.
    /// </summary>
    public void Advance(long steps, int enough)
    {
        long lastStep = _placement.Steps + steps;
        for (int round = 0; round < MostRounds; round++)
        {
            int known = _scarce.Count;
            _scarce.UnionWith(_placement.Fill(lastStep));
            Keep();
            int[] edges = [.. _scarce.SelectMany(color => _placement.EdgesOf[color])];
            if (Best.Length >= Math.Min(enough, Ceiling) || (long)edges.Length * RoundedBound.Sweeps > steps)
            {
                return;
            }

            Cluster[] clusters = [.. Cluster.Split(problem.Graph, edges, _placement.Caps)];
            if (round == 0 || _scarce.Count > known)
            {
                long lost = clusters.Sum(
                    cluster => Math.Max(0, Problem.Sum(cluster.Caps) - RoundedBound.Of(cluster, steps, context, _mostEdges)));
                Ceiling = (int)Math.Min(Ceiling, Problem.Sum(_placement.Caps) - lost);
            }

            bool hasChanged = _scarce.Count > known;
            foreach (Cluster cluster in Best.Length < Ceiling ? clusters : [])
            {
                hasChanged |= Improve(cluster, steps);
            }

            if (!hasChanged)
            {
                return;
            }
        }
    }

    private void Keep()
    {
        bool meetsLowerBounds = _placement.Counts.Zip(problem.Lower).All(pair => pair.First >= pair.Second);
        Best = meetsLowerBounds && _placement.Counts.Sum() > Best.Length ? _placement.Edges : Best;
    }

    /// <summary>Places a larger matching of the cluster's colors, if one is found.</summary>
    private bool Improve(Cluster cluster, long steps)
    {
        int size = cluster.Colors.Sum(color => _placement.Counts[color]);
        if (size < Problem.Sum(cluster.Caps) && cluster.Graph.EdgeCount <= _mostEdges
            && Auto.Try(cluster.OfSize(size + 1), steps, context) is { Status: Status.Found } found)
        {
            _placement.Replace(cluster.Colors, cluster.Lift(found.Edges));
            return true;
        }

        return false;
    }
}
