using System.Text;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;

namespace AtxCore.Formats.GraphFiles;

/// <summary>
/// Streams the DOT language of Graphviz: chains of edges, subgraphs as their ends, ports, and default attributes by
/// scope. The descent is no deeper than <see cref="FileLimits.Nesting"/>.
/// </summary>
internal sealed class DotReader(Input input, DotLexer tokens)
{
    private readonly GraphDraft _draft = new(input) { LikelyColor = "label" };
    private readonly NameTable _nodes = new(input.Options.CancellationToken);

    public static IEnumerable<object> Read(Input input)
    {
        using LineReader text = input.Open();
        var tokens = new DotLexer(input, text, halvesBackslashes: FirstReleaseDot.Fits(input));
        while (tokens.Kind != DotLexer.End)
        {
            yield return new DotReader(input, tokens).ReadGraph();
        }
    }

    private ColoredGraph ReadGraph()
    {
        bool isStrict = tokens.Accept("strict");
        bool isDirected = tokens.Accept("digraph");
        if (!isDirected && !tokens.Accept("graph"))
        {
            throw tokens.Unexpected("'graph' or 'digraph'");
        }

        ReadBlock(parent: null);
        tokens.Accept(';');
        input.Line = 0;
        ColoredGraph graph = _draft.Build();
        if (isStrict && ParallelEdges.Exist(graph, isDirected, input.Options.CancellationToken))
        {
            input.Warn(
                "The graph is strict, but repeats an edge. "
                + "Graphviz would merge the repeats; here they were kept as parallel edges.");
        }

        return graph;
    }

    /// <summary>Reads an optional name and the statements in braces.</summary>
    private DotScope ReadBlock(DotScope? parent)
    {
        string? scopeName = tokens.Kind is DotLexer.Word or DotLexer.Quoted ? tokens.TakeName() : null;
        DotScope scope = parent?.Open(scopeName) ?? new DotScope(parent: null);
        FileLimits.RefuseDeeper(scope.Depth);
        tokens.Expect('{');
        while (!tokens.Accept('}'))
        {
            if (tokens.Accept("edge"))
            {
                ReadAttributes(scope.SetEdgeDefault);
            }
            else if (tokens.Accept("node"))
            {
                ReadAttributes((name, _) => _draft.LeaveOut(name));
            }
            else if (tokens.Accept("graph"))
            {
                ReadAttributes((name, value) => SetGraphAttribute(name, value.Text, scope));
            }
            else if (!tokens.Accept(';'))
            {
                ReadChain(scope);
            }
        }

        return scope;
    }

    /// <summary>Reads a statement that lists nodes, joins them, or sets an attribute of the graph.</summary>
    private void ReadChain(DotScope scope)
    {
        int line = input.Line;
        string? firstName = OpensSubgraph() ? null : tokens.TakeName();
        if (firstName is not null && tokens.Accept('='))
        {
            SetGraphAttribute(firstName, tokens.TakeName(), scope);
            return;
        }

        int known = _nodes.Count;
        List<List<int>> links = [ReadLink(firstName, scope)];
        while (tokens.Accept(DotLexer.Arrow))
        {
            links.Add(ReadLink(OpensSubgraph() ? null : tokens.TakeName(), scope));
        }

        AttributeBag attributes = links.Count > 1 ? scope.EdgeDefaults.Copy() : new AttributeBag();
        ReadAttributes(attributes.Replace);
        (int nextLine, input.Line) = (input.Line, line);
        if (links is [List<int> nodes])
        {
            SetNodeAttributes(attributes, isNew: firstName is not null && nodes is [int node] && node == known);
        }

        for (int link = 1; link < links.Count; link++)
        {
            Join(links[link - 1], links[link], attributes);
        }

        input.Line = nextLine;
    }

    private void SetNodeAttributes(AttributeBag attributes, bool isNew)
    {
        foreach ((string name, Cell value) in attributes.Entries)
        {
            if (isNew && name is GraphDraft.NodeName or GraphDraft.NodeSide)
            {
                _draft.SetNode(name, value);
            }
            else
            {
                _draft.LeaveOut(name);
            }
        }
    }

    private bool OpensSubgraph() => tokens.Accept("subgraph") || tokens.Kind == '{';

    /// <summary>The nodes of a subgraph if there is no name, and else that node and those listed with it.</summary>
    private List<int> ReadLink(string? name, DotScope scope)
    {
        if (name is null)
        {
            return ReadBlock(scope).Nodes;
        }

        List<int> nodes = [];
        for (; name is not null; name = tokens.Accept(',') ? tokens.TakeName() : null)
        {
            nodes.Add(_nodes.Number(Encoding.UTF8.GetBytes(name)));
            scope.Mention(nodes[^1]);
            if (_draft.Nodes.Count < _nodes.Count)
            {
                _draft.Nodes.AddRow();
                _draft.SetNode(GraphDraft.NodeId, Cell.OfText(name));
            }

            // A port says only where on the node an edge is drawn to.
            while (tokens.Accept(':'))
            {
                tokens.TakeName();
            }
        }

        return nodes.Count == 1 ? nodes : [.. nodes.Distinct()];
    }

    private void Join(List<int> sources, List<int> targets, AttributeBag attributes)
    {
        if (_draft.Edges.Count + ((long)sources.Count * targets.Count) > ColoredGraph.SizeLimit)
        {
            throw FileLimits.Exceeded(ColoredGraph.SizeLimit, "edges");
        }

        foreach (int source in targets.Count > 0 ? sources : [])
        {
            foreach (int target in targets)
            {
                _draft.AddEdge(_nodes.Names[source], _nodes.Names[target], attributes);
            }
        }
    }

    private void ReadAttributes(Action<string, Cell> set)
    {
        while (tokens.Accept('['))
        {
            while (!tokens.Accept(']'))
            {
                string name = tokens.TakeName();
                set(name, tokens.Accept('=') ? ReadValue() : Cell.Of(true));
                _ = tokens.Accept(',') || tokens.Accept(';');
            }
        }
    }

    private Cell ReadValue() => tokens.Kind == DotLexer.Word ? Cell.OfNumber(tokens.TakeName()) : Cell.OfText(tokens.TakeName());

    private void SetGraphAttribute(string name, string value, DotScope scope)
    {
        if (scope.Depth == 1)
        {
            _draft.Attributes.Set(name, value);
        }
    }
}
