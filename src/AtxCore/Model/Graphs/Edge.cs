using Newtonsoft.Json;

namespace AtxCore.Graphs;

/// <summary>An edge of a <see cref="ColoredGraph"/>.</summary>
public sealed class Edge : IEquatable<Edge>
{
    internal Edge(ColoredGraph graph, int index) => (Graph, Index) = (graph, index);

    /// <summary>The name of the first end.</summary>
    public string Source => Graph.Vertices[Graph.EdgeSource[Index]];

    /// <summary>The name of the second end.</summary>
    public string Target => Graph.Vertices[Graph.EdgeTarget[Index]];

    /// <summary>The name of the color.</summary>
    public string Color => Graph.Colors[Graph.EdgeColor[Index]];

    /// <summary>The edge's place in the input, from 0, not counting rows that were rejected.</summary>
    public int Index { get; }

    /// <summary>The row or the attributes that the edge came from.</summary>
    [JsonIgnore]
    public object? Data => Graph.EdgeData?.Invoke(Index);

    internal ColoredGraph Graph { get; }

    /// <inheritdoc/>
    public bool Equals(Edge? other) => other is not null && other.Graph == Graph && other.Index == Index;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Edge);

    /// <inheritdoc/>
    public override int GetHashCode() => Index;

    /// <inheritdoc/>
    public override string ToString() => $"{Source}-{Target} ({Color})";
}
