using System.Collections.ObjectModel;
using System.Runtime.InteropServices;

namespace AtxCore.Graphs;

/// <summary>Collects named edges into a <see cref="ColoredGraph"/>. Names are case-sensitive text.</summary>
public sealed class GraphBuilder
{
    /// <summary>The one color of a graph whose edges name none.</summary>
    public const string DefaultColor = "default";

    private readonly Dictionary<string, int> _sourceNumbers = [];
    private readonly Dictionary<string, int> _targetNumbers;
    private readonly Dictionary<string, int> _colorNumbers = [];
    private readonly List<string> _vertices = [];
    private readonly List<string> _colors = [];
    private readonly List<bool>? _isTargetSide;
    private readonly List<int> _source = [];
    private readonly List<int> _target = [];
    private readonly List<int> _color = [];
    private List<object?>? _data;

    /// <summary>Starts an empty graph.</summary>
    /// <param name="bipartite">Keeps a source and a target of the same name apart.</param>
    public GraphBuilder(bool bipartite = false)
    {
        _targetNumbers = bipartite ? [] : _sourceNumbers;
        _isTargetSide = bipartite ? [] : null;
    }

    /// <summary>The number of edges so far.</summary>
    public int EdgeCount => _source.Count;

    /// <summary>Adds a vertex unless it is there already, and returns its number.</summary>
    /// <param name="name">The vertex's name.</param>
    /// <param name="targetSide">In a bipartite graph, puts the vertex among the targets.</param>
    public int AddVertex(string name, bool targetSide = false)
    {
        RefuseAtLimit(_vertices.Count, "vertices");
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(
            targetSide ? _targetNumbers : _sourceNumbers, name, out bool known);
        if (!known)
        {
            number = _vertices.Count;
            _vertices.Add(name);
            _isTargetSide?.Add(targetSide);
        }

        return number;
    }

    /// <summary>Whether a vertex of this name exists, on either side.</summary>
    public bool HasVertex(string name) => _sourceNumbers.ContainsKey(name) || _targetNumbers.ContainsKey(name);

    /// <summary>Adds an edge, and its ends where they are new.</summary>
    public void AddEdge(string source, string target, string color = DefaultColor, object? data = null)
    {
        RefuseAtLimit(EdgeCount, "edges");
        (int from, int to) = (AddVertex(source), AddVertex(target, targetSide: true));
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(_colorNumbers, color, out bool known);
        if (!known)
        {
            number = _colors.Count;
            _colors.Add(color);
        }

        if (data is not null)
        {
            _data ??= [.. new object?[EdgeCount]];
        }

        _data?.Add(data);
        _source.Add(from);
        _target.Add(to);
        _color.Add(number);
    }

    /// <summary>The graph so far.</summary>
    /// <param name="counts">The targets to store in it.</param>
    public ColoredGraph Build(IReadOnlyDictionary<string, int>? counts = null)
    {
        object?[]? data = _data?.ToArray();
        return new ColoredGraph(_vertices.ToArray(), _colors.ToArray(), [.. _source], [.. _target], [.. _color])
        {
            Counts = counts is null ? ReadOnlyDictionary<string, int>.Empty : new ColorTable(_colors).Spell(counts, "-Count"),
            EdgeData = data is null ? null : edge => data[edge],
            IsTargetSide = _isTargetSide?.ToArray(),
        };
    }

    private static void RefuseAtLimit(int count, string what)
    {
        if (count >= ColoredGraph.SizeLimit)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"A graph may have at most {Wording.Count(ColoredGraph.SizeLimit, what, what)}. "
                + "Split it, or leave out those that cannot be used.");
        }
    }
}
