using System.Text.Json;
using AtxCore.Formats;
using AtxCore.Graphs;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Formats;

/// <summary>NetworkX, Graphviz and GLPK read each export as the graph that was written.</summary>
public sealed class PeerTests : IDisposable
{
    private const string ReadWithNetworkX = """
        import json, sys, networkx as nx
        def read(path):
            if path.endswith(".json"):
                data = json.load(open(path, encoding="utf-8"))
                try:
                    return nx.node_link_graph(data, edges="edges")
                except TypeError:
                    return nx.node_link_graph(data, link="edges")
            if path.endswith(".edgelist"):
                return nx.read_edgelist(path, create_using=nx.MultiGraph, data=[("color", str), ("note", str)])
            return nx.read_gml(path) if path.endswith(".gml") else nx.read_graphml(path)
        for graph in map(read, sys.argv[1:]):
            print(json.dumps([[name] for name in graph] + [[u, v, d["color"]] for u, v, d in graph.edges(data=True)]))
        """;

    private const string ReadWithGraphviz = """
        N { printf("%s\036", $.name); }
        E { printf("%s\037%s\037%s\036", $.tail.name, $.head.name, $.color); }
        """;

    private static readonly string[] PlainNames = ["a", "007", "7", "Zoë", @"b\c", "1.0", "Source", "=x"];

    private static readonly string[] OddNames =
    [
        .. PlainNames, @"b\\c", @"d\", @"d\\", "\\\"", "<e>\\", "f\\\ng", "Ann \"A\" Lee", "R&D", "&amp;", "node", "#1", "😀",
    ];

    private readonly string _folder = Directory.CreateTempSubdirectory("atx").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [PeerFact("NetworkX", "python3", "-c", "import networkx")]
    public void NetworkXReadsTheSameGraph()
    {
        (string Name, ColoredGraph Graph)[] exports =
        [
            ("g.json", Ring(OddNames)), ("g.graphml", Ring(OddNames)), ("g.gml", Ring(OddNames)),
            ("g.edgelist", Ring(PlainNames)),
        ];
        string[] paths = [.. exports.Select(export => Write(export.Name, export.Graph))];
        string[] lines = PeerFactAttribute.Output(["python3", "-c", ReadWithNetworkX, .. paths]).TrimEnd().Split('\n');
        Assert.Equal(
            exports.Select(export => Describe(export.Graph)),
            lines.Select(line => Describe(JsonSerializer.Deserialize<string[][]>(line))));
    }

    [PeerFact("Graphviz", "gvpr", "-V")]
    public void GraphvizReadsTheSameGraph()
    {
        ColoredGraph graph = Ring(OddNames);
        string output = PeerFactAttribute.Output("gvpr", ReadWithGraphviz, Write("g.dot", graph));
        Assert.Equal(Describe(graph), Describe(output.Split('\u001E')[..^1].Select(item => item.Split('\u001F'))));
    }

    /// <summary>GLPK's command line reads no DIMACS graphs, so its library is called from Python.</summary>
    [PeerFact("GLPK's library", "python3", "-c", "import ctypes.util; assert ctypes.util.find_library('glpk')")]
    public void GlpkReadsTheSameGraph()
    {
        const string Rewrite = """
            import ctypes, ctypes.util, sys
            glpk = ctypes.CDLL(ctypes.util.find_library("glpk"))
            glpk.glp_create_graph.restype = ctypes.c_void_p
            graph = ctypes.c_void_p(glpk.glp_create_graph(8, 8))
            path = sys.argv[1].encode()
            if path.endswith(b".asn"):
                sys.exit(glpk.glp_read_asnprob(graph, 0, 0, path) or glpk.glp_write_asnprob(graph, 0, 0, path))
            sys.exit(glpk.glp_read_ccdata(graph, -1, path) or glpk.glp_write_ccdata(graph, -1, path))
            """;
        var builder = new GraphBuilder(bipartite: true);
        builder.AddEdge("a", "a\u007F", "5");
        builder.AddEdge("a", "b", "-7");
        builder.AddEdge("Zoë", "b", "5");
        Assert.Equal(["a 1 2 5", "a 1 3 -7", "a 4 3 5", "n 1", "n 4", "p asn 4 3"], Again("g.asn", builder.Build()));
        builder.AddEdge("Zoë", "b", "red");
        Assert.Equal(["a 1 2 1", "a 1 3 2", "a 4 3 1", "a 4 3 3", "n 1", "n 4", "p asn 4 4"], Again("g.asn", builder.Build()));
        Assert.Equal(["e 1 2", "e 1 3", "e 4 3", "e 4 3", "p edge 4 4"], Again("g.col", builder.Build()));

        IEnumerable<string> Again(string name, ColoredGraph graph)
        {
            string path = Write(name, graph);
            Assert.Equal(Files.Show(graph), Files.Show(InstanceFile.Read(path).Single()));
            PeerFactAttribute.Output("python3", "-c", Rewrite, path);
            return File.ReadAllLines(path).Where(line => line[0] != 'c').Order(StringComparer.Ordinal);
        }
    }

    [PeerFact("GLPK", "glpsol", "--version")]
    public void GlpkSolvesTheModel()
    {
        string path = Write("g.lp", Ring(OddNames), new MatchingGoal { Maximum = true });
        PeerFactAttribute.Output("glpsol", "--lp", path, "-o", path + ".out");
        Assert.Matches($@"INTEGER OPTIMAL\s+Objective: +\w+ = {OddNames.Length / 2} ", File.ReadAllText(path + ".out"));
    }

    /// <summary>A cycle with every edge twice, whose copies have the same key.</summary>
    private static ColoredGraph Ring(string[] names)
    {
        var builder = new GraphBuilder();
        for (int edge = 0; edge < 2 * names.Length; edge++)
        {
            builder.AddEdge(
                names[edge / 2], names[((edge / 2) + 1) % names.Length], names[edge % names.Length], new { key = "k" });
        }

        return builder.Build(names.ToDictionary(name => name, _ => 1));
    }

    private static string Describe(ColoredGraph graph) => Describe(
        graph.Edges.Select(string[] (edge) => [edge.Source, edge.Target, edge.Color]).Concat(graph.Vertices.Chunk(1)));

    private static string Describe(IEnumerable<string[]> items) => string.Join('\n', items
        .Select(item => string.Join(" | ", item.Take(2).Order(StringComparer.Ordinal).Concat(item.Skip(2))))
        .Order(StringComparer.Ordinal));

    private string Write(string name, ColoredGraph graph, MatchingGoal goal = null)
    {
        string path = Path.Combine(_folder, name);
        InstanceFile.Write(path, [graph], new ExportOptions { Goal = goal });
        return path;
    }
}
