using AtxCore.Graphs;

namespace AtxCore.Applications;

/// <summary>Collects the edges of an encoding whose vertices are known by number. Names are spelled only on demand.</summary>
/// <param name="sourceCount">The number of sources.</param>
/// <param name="targetCount">The number of targets.</param>
/// <param name="token">Stops the encoding.</param>
internal sealed class BipartiteDraft(int sourceCount, int targetCount, CancellationToken token)
{
    private readonly Dictionary<string, int> _colorNumbers = [];
    private readonly List<string> _colors = [];
    private readonly List<int> _source = [];
    private readonly List<int> _target = [];
    private readonly List<int> _color = [];

    /// <summary>Adds an edge. Each side numbers its vertices from 0.</summary>
    public void Add(int source, int target, string color)
    {
        token.ThrowIfCancellationRequested();
        if (!_colorNumbers.TryGetValue(color, out int number))
        {
            _colorNumbers[color] = number = _colors.Count;
            _colors.Add(color);
        }

        _source.Add(source);
        _target.Add(sourceCount + target);
        _color.Add(number);
    }

    /// <summary>The graph, with all sources before all targets.</summary>
    public ColoredGraph Build(Func<int, string> sourceName, Func<int, string> targetName)
    {
        int firstTarget = sourceCount;
        var vertices = new NameList(
            sourceCount + targetCount, vertex => vertex < firstTarget ? sourceName(vertex) : targetName(vertex - firstTarget));
        var isTargetSide = new bool[vertices.Count];
        isTargetSide.AsSpan(firstTarget).Fill(true);
        return new ColoredGraph(vertices, _colors, [.. _source], [.. _target], [.. _color]) { IsTargetSide = isTargetSide };
    }

    /// <summary>The graph of a matrix, whose sources are "row 0", "row 1", ... and whose targets are "column 0", ...</summary>
    public ColoredGraph BuildMatrix() => Build(row => $"row {row}", column => $"column {column}");
}
