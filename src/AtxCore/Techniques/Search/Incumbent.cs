using AtxCore.Graphs;
using AtxCore.Techniques.Matching;

namespace AtxCore.Techniques.Search;

/// <summary>A matching of the wanted size whose counts are still off, while it is being repaired.</summary>
internal sealed class Incumbent(Problem problem, int[] matched)
{
    /// <summary>Each vertex's edge, or -1.</summary>
    public int[] Matched { get; } = matched;

    public int[] Counts { get; } = problem.CountColors(MaximumMatching.Edges(problem.Graph, matched));

    /// <summary>By how much a color's count has to change, up or down, after it has changed by so much.</summary>
    public int Need(int color, int change = 0) =>
        Math.Clamp(Counts[color] + change, problem.Lower[color], problem.Upper[color]) - (Counts[color] + change);

    /// <summary>A color that meets the condition, or null if none does.</summary>
    public int? RandomColor(ref Rng rng, Func<int, bool> condition)
    {
        int start = rng.Next(Counts.Length);
        for (int i = 0; i < Counts.Length; i++)
        {
            if (condition((start + i) % Counts.Length))
            {
                return (start + i) % Counts.Length;
            }
        }

        return null;
    }

    public void Replace(IEnumerable<int> leaving, IEnumerable<int> joining)
    {
        DenseGraph graph = problem.Graph;
        foreach (int edge in leaving)
        {
            Matched[graph.Source[edge]] = Matched[graph.Target[edge]] = -1;
            Counts[graph.Color[edge]]--;
        }

        foreach (int edge in joining)
        {
            Matched[graph.Source[edge]] = Matched[graph.Target[edge]] = edge;
            Counts[graph.Color[edge]]++;
        }
    }
}
