using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Reductions;

/// <summary>Brings a problem into the paper's form, which prescribes the count of every color.</summary>
internal static class ExactCounts
{
    /// <summary>The same problem with exact counts, and without the loops and the colors that no solution uses.</summary>
    public static Subproblem Of(Problem problem, Technique route)
    {
        int[] counts = Implied(problem) ?? throw new AtxException(
            ErrorId.AlgorithmNotApplicable,
            $"-Algorithm {route} needs the exact count of every color, and these conditions leave some open. "
            + "Name all colors but one in -Count, or use -Algorithm Auto.");
        int[] wanted = [.. Enumerable.Range(0, counts.Length).Where(color => counts[color] > 0)];
        DenseGraph graph = problem.Graph;
        int[] edges = [.. Enumerable.Range(0, graph.EdgeCount)
            .Where(edge => !graph.IsLoop(edge) && counts[graph.Color[edge]] > 0)];
        int[] colorOf = [.. counts.Select((_, color) => Math.Max(-1, Array.BinarySearch(wanted, color)))];
        int[] kept = Array.ConvertAll(wanted, color => counts[color]);
        return Subproblem.OnAllVertices(problem, edges, kept, kept, colorOf);
    }

    /// <summary>
    /// The one count vector that has the problem's size and lies within its bounds, or null if there is not just one.
    /// </summary>
    private static int[]? Implied(Problem problem)
    {
        (long least, long most) = (Problem.Sum(problem.Lower), Problem.Sum(problem.Upper));
        var counts = new int[problem.ColorCount];
        for (int color = 0; color < counts.Length; color++)
        {
            long lower = Math.Max(problem.Lower[color], problem.Size - (most - problem.Upper[color]));
            long upper = Math.Min(problem.Upper[color], problem.Size - (least - problem.Lower[color]));
            if (lower != upper)
            {
                return null;
            }

            counts[color] = (int)lower;
        }

        return counts;
    }
}
