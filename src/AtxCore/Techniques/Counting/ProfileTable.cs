using AtxCore.Graphs;
using AtxCore.Techniques.Decomposition;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Counting;

/// <summary>Finds a profile by dynamic programming: along the frontier of each component, and then over their sums.</summary>
internal sealed class ProfileTable(Problem problem, int smallest, SolveContext context)
{
    /// <summary>All vectors; null until they are known, and for ever if a table does not fit in memory.</summary>
    public List<int[]>? Vectors { get; private set; }

    /// <summary>Covers every size from the smallest to the problem's.</summary>
    public IEnumerable<long> Run()
    {
        Problem usable = smallest == problem.Size ? UsableEdges.Restrict(problem, context).Problem : problem;
        var partition = new Partition(usable, smallest, context);
        foreach (long steps in partition.Describe(_ => long.MaxValue, trail: null))
        {
            yield return steps;
            if (partition.Rest.Count > 0)
            {
                yield break;
            }
        }

        Bundle[] bundles = Bundle.Of(partition.Pieces);
        int width = SumTable.MostWidth(partition.Goal);
        var table = new SumTable(bundles, new int[bundles.Length], partition.Goal, width, trail: null);
        foreach (long steps in table.Run().TakeWhile(_ => table.IsExact))
        {
            yield return steps;
        }

        if (table.IsExact && partition.Rest.Count == 0)
        {
            Vectors = [.. table.SumsInTarget()];
            Vectors.ForEach(vector => vector[^1] -= vector[..^1].Sum());
        }
    }
}
