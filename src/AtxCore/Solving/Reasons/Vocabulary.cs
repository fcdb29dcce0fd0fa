namespace AtxCore.Solving;

/// <summary>The nouns of a reason, so that an application can speak of tilings and lozenges. Each must fit after "a".</summary>
internal sealed record Vocabulary
{
    public static Vocabulary OfGraphs { get; } = new();

    public string Graph { get; init; } = "graph";

    public string Matching { get; init; } = "matching";

    public string PerfectMatching { get; init; } = "perfect matching";

    public string Edge { get; init; } = "edge";

    public string Edges { get; init; } = "edges";

    public string Vertex { get; init; } = "vertex";

    public string Vertices { get; init; } = "vertices";

    public string Color { get; init; } = "color";

    public string Colors { get; init; } = "colors";
}
