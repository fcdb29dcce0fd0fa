using AtxCore.Formats.Tables;

namespace AtxCore.Formats.GraphFiles;

/// <summary>A graph or subgraph of DOT. One with a name may be opened again, and still has its nodes and its defaults.</summary>
internal sealed class DotScope(DotScope? parent)
{
    private readonly DotScope? _parent = parent;
    private readonly HashSet<int> _known = [];
    private readonly Dictionary<string, DotScope> _named = [];
    private readonly AttributeBag _ownDefaults = new();

    /// <summary>1 for the graph itself.</summary>
    public int Depth { get; } = 1 + (parent?.Depth ?? 0);

    /// <summary>The nodes that a subgraph mentions, itself or within its own subgraphs.</summary>
    public List<int> Nodes { get; } = [];

    public AttributeBag EdgeDefaults { get; private set; } = new();

    /// <summary>The subgraph of this name, or a new one.</summary>
    public DotScope Open(string? name)
    {
        DotScope scope = name is null ? new(this) : _named.GetValueOrDefault(name) ?? (_named[name] = new(this));
        scope.EdgeDefaults = EdgeDefaults.Copy();
        scope._ownDefaults.WriteTo(scope.EdgeDefaults.Replace);
        return scope;
    }

    public void SetEdgeDefault(string name, Cell value)
    {
        _ownDefaults.Replace(name, value);
        EdgeDefaults.Replace(name, value);
    }

    public void Mention(int node)
    {
        for (DotScope scope = this; scope._parent is not null && scope._known.Add(node); scope = scope._parent)
        {
            scope.Nodes.Add(node);
        }
    }
}
