using AtxCore.Graphs;

namespace AtxCore.Techniques.Matching;

/// <summary>
/// Claimants that each need a vertex of their own, and have too few between them: a violator of the marriage condition of
/// P. Hall (1935). Each claimant that a maximum matching leaves out reaches a minimal one by alternating paths.
/// </summary>
/// <param name="Claimants">The claimants, ascending.</param>
/// <param name="Vertices">All vertices that any of them can have, ascending.</param>
internal sealed record HallViolator(int[] Claimants, int[] Vertices)
{
    /// <summary>A small violator whose excess passes the spare claimants; null if none is small enough.</summary>
    /// <param name="claimantCount">The number of claimants.</param>
    /// <param name="vertexCount">The number of vertices.</param>
    /// <param name="claims">Which claimant can have which vertex.</param>
    /// <param name="spare">How many claimants may go without.</param>
    /// <param name="most">The most vertices in a violator that is of use.</param>
    /// <param name="context">The solve's limits.</param>
    public static HallViolator? Find(
        int claimantCount, int vertexCount, (int Claimant, int Vertex)[] claims, int spare, int most, SolveContext context)
    {
        var graph = new DenseGraph(
            claimantCount + vertexCount,
            Array.ConvertAll(claims, claim => claim.Claimant),
            Array.ConvertAll(claims, claim => claimantCount + claim.Vertex),
            new int[claims.Length]);
        int[] matched = MaximumMatching.Find(graph, context);
        HallViolator[] smallest = [.. Enumerable.Range(0, claimantCount)
            .Where(claimant => matched[claimant] < 0)
            .Select(Reach)
            .OfType<HallViolator>()
            .OrderBy(violator => violator.Vertices.Length)
            .Take(spare + 1)];
        int[] vertices = [.. smallest.SelectMany(each => each.Vertices).Distinct().Order()];
        return smallest.Length > spare && vertices.Length <= most
            ? new HallViolator([.. smallest.SelectMany(each => each.Claimants).Distinct().Order()], vertices)
            : null;

        HallViolator? Reach(int root)
        {
            context.Checkpoint();
            (List<int> claimants, HashSet<int> reached) = ([root], []);
            for (int i = 0; i < claimants.Count; i++)
            {
                foreach (Arc arc in graph.Adjacency[claimants[i]])
                {
                    if (reached.Add(arc.To - claimantCount))
                    {
                        claimants.Add(graph.Source[matched[arc.To]]);
                    }

                    if (reached.Count > most)
                    {
                        return null;
                    }
                }
            }

            return new HallViolator([.. claimants], [.. reached]);
        }
    }
}
