using System.Numerics;
using AtxCore.Counting;
using AtxCore.Graphs;
using AtxCore.Techniques.Counting;
using AtxCore.Transversals;

namespace AtxCore.Solving;

/// <summary>Counts the solutions on the diagonal graph, using the translations that map B to itself.</summary>
internal static class TransversalCounter
{
    public static CountResult Count<T>(TransversalInstance instance, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        var dispatcher = new TransversalDispatcher<T>(instance, context);
        TransversalResult first = dispatcher.Decide();
        if (first.Status == Status.Infeasible)
        {
            return new CountResult(first);
        }

        if (dispatcher.Problem.FirstValues.Length == 1)
        {
            return new CountResult(first.Verdict, 1);
        }

        BigInteger count = dispatcher.Graph.IsWithinLimit
            ? Count(dispatcher.Problem, dispatcher.Graph.Problem, context)
            : throw new AtxException(ErrorId.LimitExceeded, $"{dispatcher.Graph.Excess} Count a smaller instance.");
        Verdict verdict = count.IsZero
            ? context.Conclude(Status.Infeasible, context.Technique, dispatcher.Explain(Outcome.Infeasible(context.Technique)))
            : context.Conclude(Status.Found, context.Technique);
        return new CountResult(verdict, count);
    }

    /// <summary>
    /// A solution gives its rarest color to so many elements of B, and elements that a symmetry exchanges get it
    /// equally often. So it is enough to fix that color at one element of each orbit.
    /// </summary>
    private static BigInteger Count<T>(TransversalProblem<T> transversal, Problem problem, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        int multiplicity = problem.Lower.Min();
        int rarest = Array.IndexOf(problem.Lower, multiplicity);
        Subgroup<T> translations = FindTranslations(transversal, context);
        int symmetries = int.CreateTruncating(translations.Order);

        // Each orbit is a count of its own, which pays only if there are few orbits and the color is rare.
        if (symmetries <= multiplicity || transversal.Size / symmetries > symmetries)
        {
            return SolutionCounter.Count(problem, context);
        }

        BigInteger total = 0;
        IEnumerable<int> vertices = Enumerable.Range(0, transversal.Size);
        foreach (int vertex in vertices.DistinctBy(vertex => translations.CosetOf(transversal.B[vertex])))
        {
            total += SolutionCounter.Count(Fix(problem, (vertex * problem.ColorCount) + rarest), context);
        }

        return total * symmetries / multiplicity;
    }

    /// <summary>The elements t for which B + t is B. They form a subgroup whose order divides k, so k t is 0.</summary>
    private static Subgroup<T> FindTranslations<T>(TransversalProblem<T> problem, SolveContext context)
        where T : struct, IBinaryInteger<T>
    {
        (AbelianGroup<T> group, T[] b) = (problem.Group, problem.B);
        (var translations, var elements) = (new Subgroup<T>(group, context), ResidueMap<T>.Of(b, problem));
        foreach (T shift in b.Select(element => group.Subtract(element, b[0])))
        {
            context.Checkpoint();
            if (T.IsZero(group.Multiply(shift, T.CreateTruncating(b.Length))) && !T.IsZero(translations.CosetOf(shift))
                && b.All(element => elements.Contains(group.Add(element, shift))))
            {
                translations.Include(shift);
            }
        }

        return translations;
    }

    /// <summary>What is left to choose once an edge is taken.</summary>
    private static Problem Fix(Problem problem, int taken)
    {
        DenseGraph graph = problem.Graph;
        int[] counts = [.. problem.Lower];
        counts[graph.Color[taken]]--;
        int[] edges = [.. Enumerable.Range(0, graph.EdgeCount).Where(CanJoin)];
        return Subproblem.Of(graph, edges, counts, counts, problem.Size - 1).Problem;

        bool CanJoin(int edge) =>
            graph.Source[edge] != graph.Source[taken] && graph.Target[edge] != graph.Target[taken]
            && counts[graph.Color[edge]] > 0;
    }
}
