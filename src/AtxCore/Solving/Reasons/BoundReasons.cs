using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Techniques.Proving;
using static AtxCore.Solving.Narrator;

namespace AtxCore.Solving;

/// <summary>Sentences for a bound: on the size, on the total of some colors, or on a score.</summary>
internal static class BoundReasons
{
    public static string Explain(Narrator narrator, BoundStep step)
    {
        (long[] prices, long sizePrice) = narrator.Simplify(step);
        int[] priced = [.. narrator.UsableColors.Where(color => prices[color] != 0)];
        if (priced.Length == 0)
        {
            return OfSize(narrator, step, sizePrice);
        }

        // The priced counts are worth at most the limit, and a solution's would be worth what is needed.
        Int128 limit = Facts.Capacity(step) - ((Int128)sizePrice * narrator.Problem.Size);
        Int128 needed = limit - narrator.Facts.Gap(step);
        bool holdsAtAnySize = sizePrice == 0 && !narrator.IsRestricted && !narrator.Problem.IsPerfect;
        string matching = holdsAtAnySize ? narrator.Words.Matching : narrator.Wanted;
        long price = prices[priced[0]];
        if (Array.Exists(priced, color => prices[color] != price))
        {
            long factor = CertificateStep.CommonFactor(0, prices);
            string scoring = narrator.Scoring(Array.ConvertAll(prices, each => each / factor));
            string atLeast = narrator.Problem.HasExactCounts ? "" : "at least ";
            return narrator.Sentence(
                $"{scoring}, no {matching} scores more than {Number(Floor(limit, factor))}; "
                + $"the counts asked for score {atLeast}{Number(Ceiling(needed, factor))}");
        }

        if (price < 0)
        {
            return narrator.Sentence(
                $"at least {narrator.Edges(Ceiling(-limit, -price))} of a {narrator.Wanted} must be {narrator.AnyOf(priced)}; "
                + narrator.Asked(priced, isLower: false, Floor(-needed, -price)));
        }

        string asked = narrator.Asked(priced, isLower: true, Ceiling(needed, price));
        Int128 most = Floor(limit, price);
        if (most < 0)
        {
            return OfSize(narrator, step, 0);
        }

        if (priced.Sum(color => narrator.Supply[color]) <= most)
        {
            return OfSupply(narrator, priced, asked);
        }

        string amount = most == 0 ? $"no {narrator.Words.Edge}" : $"at most {narrator.Edges(most)}";
        return narrator.Sentence($"{amount} of a {matching} can be {narrator.AnyOf(priced)}; {asked}")
            + (holdsAtAnySize && Cover(step, price) is { Length: > 0 and <= MostNames } cover
                ? narrator.AllTouch(cover)
                : "");
    }

    /// <summary>The sentence for a color that has fewer edges than are asked for, or null if there is none.</summary>
    public static string? OfScarcestColor(Narrator narrator)
    {
        (int[] supply, int[] lower) = (narrator.Supply, narrator.Problem.Lower);
        int[] scarcest = [.. Enumerable.Range(0, lower.Length)
            .Where(color => supply[color] < lower[color])
            .OrderBy(color => supply[color])
            .Take(1)];
        return scarcest is [int only]
            ? OfSupply(narrator, scarcest, narrator.Asked(scarcest, isLower: true, lower[only]))
            : null;
    }

    private static string OfSupply(Narrator narrator, int[] colors, string asked)
    {
        (DenseGraph graph, Vocabulary words) = (narrator.Problem.Graph, narrator.Words);
        int supply = colors.Sum(color => narrator.Supply[color]);
        bool hasLoops = Enumerable.Range(0, graph.EdgeCount)
            .Where(graph.IsLoop)
            .Select(edge => graph.Color[edge])
            .Intersect(colors)
            .Any();
        return $"{(supply == 0 ? $"No {words.Edge}" : $"Only {narrator.Edges(supply)}")} of the {words.Graph} "
            + $"{(supply <= 1 ? "is" : "are")} {narrator.AnyOf(colors)}{(hasLoops ? ", loops aside" : "")}; {asked}.";
    }

    private static string OfSize(Narrator narrator, BoundStep step, long sizePrice)
    {
        Vocabulary words = narrator.Words;
        if (sizePrice <= 0 || narrator.IsRestricted || step.Potentials.AsSpan().ContainsAnyInRange(long.MinValue, -1))
        {
            return narrator.Sentence($"there is no {narrator.Wanted}");
        }

        Int128 most = Facts.Capacity(step) / sizePrice;
        int size = narrator.Problem.Size;
        string asked = $"{Number(size)} {(size == 1 ? "was" : "were")} asked for";
        string wanted = narrator.Problem.IsPerfect ? $"a {words.PerfectMatching} has {Number(size)}" : asked;
        string limit = narrator.Sentence($"a {words.Matching} can have at most {narrator.Edges(most)}; {wanted}");
        return $"{limit} {Capitalize(Obstacle(narrator, step, sizePrice))}";
    }

    /// <summary>The violator of Hall's condition, or the set of Tutte and Berge, that the potentials mark.</summary>
    private static string Obstacle(Narrator narrator, BoundStep step, long sizePrice)
    {
        (DenseGraph graph, Vocabulary words) = (narrator.Argument.Graph, narrator.Words);
        if (!narrator.Problem.IsPerfect && Cover(step, sizePrice) is { Length: > 0 } cover)
        {
            return $"every {words.Edge} touches {narrator.OneOf(cover)}";
        }

        int[] vertices = [.. Enumerable.Range(0, graph.VertexCount)];
        int[] lonely = [.. vertices
            .Where(vertex => step.Potentials[vertex] == 0 && (step.OddSets.Length == 0 || step.InnermostSets[vertex] < 0))];
        int[] isolated = [.. lonely.Where(vertex => graph.Adjacency.Degree(vertex) == 0)];
        long spare = graph.VertexCount - (2L * narrator.Problem.Size);
        if (isolated.Length > spare)
        {
            return $"no {words.Edge} can cover {narrator.TheVertices(isolated)}";
        }

        // Every neighbor of a vertex without potential has the full one.
        int[] removed = [.. vertices.Where(vertex => step.Potentials[vertex] >= sizePrice)];
        int[] crowded = [.. lonely.Except(isolated)];
        int[] neighbors = [.. crowded
            .SelectMany(vertex => graph.Adjacency[vertex].ToArray())
            .Select(arc => arc.To)
            .Distinct()
            .Order()];
        if (crowded.Length - neighbors.Length > Math.Max(0, spare - isolated.Length))
        {
            return $"{narrator.TheVertices(crowded)} can be paired only with {narrator.TheVertices(neighbors)}";
        }

        int[] inOddPieces = OneOfEachOddPiece(graph, removed);
        string start = removed.Length == 0 ? "" : $"without {narrator.TheVertices(removed)}, ";
        return inOddPieces.Length == 1
            ? $"{start}the piece that holds {narrator.TheVertices(inOddPieces)} has an odd number of {words.Vertices}"
            : $"{start}the {words.Graph} has {Number(inOddPieces.Length)} separate pieces "
                + $"with an odd number of {words.Vertices}, "
                + $"among them those of {Join([.. inOddPieces.Take(MostNames).Select(narrator.Vertex)])}";
    }

    private static int[] OneOfEachOddPiece(DenseGraph graph, int[] removed)
    {
        var isRemoved = new bool[graph.VertexCount];
        Array.ForEach(removed, vertex => isRemoved[vertex] = true);

        int[] rest = Array.FindAll(graph.Edges, edge => !isRemoved[graph.Source[edge]] && !isRemoved[graph.Target[edge]]);
        var forest = new SpanningForest(graph.Restrict(rest), isRemoved);
        return [.. forest.Components.Where(part => part.Size % 2 == 1 && !isRemoved[part.Root]).Select(part => part.Root)];
    }

    /// <summary>The vertices with a potential, if they are a plain vertex cover of the priced edges; otherwise null.</summary>
    private static int[]? Cover(BoundStep step, long price) =>
        step.OddSets.Length == 0 && !step.Potentials.AsSpan().ContainsAnyExcept(0, price)
            ? [.. Enumerable.Range(0, step.Potentials.Length).Where(vertex => step.Potentials[vertex] != 0)]
            : null;

    private static Int128 Floor(Int128 dividend, long divisor) => (dividend / divisor) - (dividend % divisor < 0 ? 1 : 0);

    private static Int128 Ceiling(Int128 dividend, long divisor) => -Floor(-dividend, divisor);
}
