using AtxCore.Formats.Storage;

namespace AtxCore.Formats.Tables;

/// <summary>The vertices of a graph that is being read, and the ends of its edges.</summary>
internal sealed record Skeleton(NameList Vertices, int[] Source, int[] Target)
{
    public bool[]? IsTargetSide { get; init; }

    /// <summary>Takes the sides that the file declares if every edge joins them, and lets each run from the first.</summary>
    public Skeleton WithSides(bool[] isTargetSide, Input input)
    {
        for (int edge = 0; edge < Source.Length; edge++)
        {
            input.Checkpoint();
            if (isTargetSide[Source[edge]] == isTargetSide[Target[edge]])
            {
                input.Warn(
                    "The two sides were left out, since not every edge runs from side 0 to side 1, or back: "
                    + $"{Input.Quote(Vertices[Source[edge]])} and {Input.Quote(Vertices[Target[edge]])} are on the same side.");
                return this;
            }
        }

        int turned = 0;
        for (int edge = 0; edge < Source.Length; edge++)
        {
            if (isTargetSide[Source[edge]])
            {
                (Source[edge], Target[edge]) = (Target[edge], Source[edge]);
                turned++;
            }
        }

        if (turned > 0)
        {
            input.Warn(
                $"Since not every edge runs from side 0 to side 1, the ends of {Wording.Count(turned, "edge")} were swapped.");
        }

        return this with { IsTargetSide = isTargetSide };
    }

    /// <summary>
    /// Gives each name one vertex as a source and another as a target, in the order in which
    /// <see cref="Graphs.GraphBuilder"/> would. Vertices without edges come last, among the sources.
    /// </summary>
    public Skeleton SplitSides(CancellationToken cancellation)
    {
        var numbersPlusOne = new int[2 * Vertices.Count];
        List<int> origins = [];
        for (int edge = 0; edge < Source.Length; edge++)
        {
            cancellation.ThrowIfCancellationRequested();
            Source[edge] = Number(2 * Source[edge]);
            Target[edge] = Number((2 * Target[edge]) + 1);
        }

        for (int vertex = 0; vertex < Vertices.Count; vertex++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (numbersPlusOne[(2 * vertex) + 1] == 0)
            {
                Number(2 * vertex);
            }
        }

        return new Skeleton(Renumber(Vertices, [.. origins]), Source, Target)
        {
            IsTargetSide = [.. origins.Select(origin => origin % 2 == 1)],
        };

        int Number(int origin)
        {
            if (numbersPlusOne[origin] == 0)
            {
                origins.Add(origin);
                numbersPlusOne[origin] = origins.Count;
            }

            return numbersPlusOne[origin] - 1;
        }
    }

    private static NameList Renumber(NameList names, int[] origins) => new(origins.Length, vertex => names[origins[vertex] / 2]);
}
