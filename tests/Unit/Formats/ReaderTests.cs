using AtxCore.Formats;
using AtxCore.Graphs;
using AtxCore.Tests.Support;

namespace AtxCore.Tests.Formats;

/// <summary>The structured formats, as other programs write them.</summary>
public sealed class ReaderTests
{
    private const string Matrix = "%%MatrixMarket matrix ";

    private readonly Files _files = new();

    public static TheoryData<string, string> Samples { get; } = new()
    {
        { """{"links": [{"source": 1, "target": "b", "colour": "red"}], "nodes": [{"id": "1"}, {"id": "b"}]}""", "1-b:red" },
        { """{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}""", "b-a:default" },
        { """{"graph": {"edges": [["a", "2020-01-01T00:00:00Z", "red"],]}} // it's "007""", "a-2020-01-01T00:00:00Z:red" },
        {
            """[{"From": "a", "To": "b", "Color": 1e-07}, /* it's 007 */ {"from": " 007\" 007", "to": 0, "color": true}]""",
            "a-b:1E-07  007\" 007-0:true"
        },
        { "{\"source\": \"a\", \"target\": \"b\"}\r\n\r\n{\"source\": \"c\", \"target\": \"d\"}", "a-b:default c-d:default" },
        {
            "strict digraph G { a -> b -> c [color=red]; /* x */ edge [color=\"bl\" + \"ue\"]\n# y\n "
            + "a:p:n -> <<i>d</i>> // z\n}",
            "a-b:red b-c:red a-<i>d</i>:blue"
        },
        {
            "graph { edge [color=x] subgraph s { edge [color=y]; a -- b } {a b} -- c; -1.5 -- \"q\\\"\\\nr\" }",
            "a-b:y a-c:x b-c:x -1.5-q\"r:x"
        },
        {
            "Creator \"x\" graph [ # y\n edge [ source 7 target 3 color \"R&amp;D\" graphics [ w 1 ] ] "
            + "node [ id 3 label \"a\" ] node [ id 7 label \"b\" ] ]",
            "b-a:R&D"
        },
        { "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a\" ] edge [ source 1 target 2 ] ]", "1-2:default" },
        {
            """<graphml><key id="k" for="edge" attr.name="color"><default>red</default></key><graph>"""
            + """<node id="a"><data key="ID">7</data><graph><node id="b"/></graph></node><edge source="a" target="b"/>"""
            + """<edge source="b" target="a"><data key="k"> <![CDATA[<x>]]> </data></edge></graph></graphml>""",
            "a-b:red b-a:<x>"
        },
        {
            """<graphml xmlns:y="y"><graph><node id="n0">"""
            + """<data key="d"><y:ShapeNode><y:NodeLabel>Ann</y:NodeLabel></y:ShapeNode></data></node>"""
            + """<edge source="n0" target="n0"/></graph></graphml>""",
            "Ann-Ann:default"
        },
        { "# x\n1 2 {'color': \"it's True\", 'open': True, 'to': None}\n2 3 {}\n", "1-2:it's True 2-3:default" },
        { "c x\np edge 3 2\ne 1 2\n\ne 2 3\n", "1-2:default 2-3:default" },
        { "p sp 2 1\na 2 1 40\n", "2-1:40" },
        { Matrix + "coordinate real general\n% x\n2 3 2\n1 3 0.5\n2 1 -1\n", "1-3:0.5 2-1:-1" },
        { Matrix + "coordinate pattern symmetric\n2 2 1\n2 1\n", "2-1:default" },
        { Matrix + "array integer general\n2 2\n0\n5\n6\n0\n", "2-1:5 1-2:6" },
    };

    [Theory]
    [MemberData(nameof(Samples))]
    public void TheContentTellsTheFormat(string text, string edges)
    {
        ColoredGraph graph = _files.ReadGraph(text, "download");
        Assert.Equal(edges, Files.Show(graph));
        Assert.DoesNotContain(_files.Warnings, warning => warning.Contains("list of nodes lacks"));
    }

    [Fact]
    public void NestedDataIsKeptAsItsJson()
    {
        ColoredGraph graph = _files.ReadGraph(
            """{"edges": [{"tags": [ {"a": [], /* x */ "b": {}}, 1.5, null ], "source": 1, "target": 2}]}""", "t.json");
        Assert.Equal("""[{"a":[],"b":{}},1.5,null]""", Files.DataOf(graph.Edges[0])["tags"]);
    }

    [Fact]
    public void ASymmetricMatrixWithSidesHasBothTriangles()
    {
        const string Text = Matrix + "coordinate integer skew-symmetric\n2 2 1\n2 1 4\n";
        Assert.Equal("2-1:4 1-2:-4", Files.Show(_files.ReadGraph(Text, "m.mtx", new() { Bipartite = true })));
    }

    [Theory]
    [InlineData("""{"nodes": [{"id": 1, "size": 3}], "edges": []}""", "the nodes' 'size' was left out")]
    [InlineData("graph { a [shape=box] }", "the nodes' 'shape' was left out")]
    [InlineData("""{"nodes": [{"id": 1}], "edges": [[1, 2]]}""", "1 vertex that the list of nodes lacks")]
    [InlineData("""{"nodes": [1, 1], "edges": []}""", "listed again")]
    [InlineData(
        """{"nodes": [{"id": 1, "bipartite": 0}, {"id": 2, "bipartite": 1}], "edges": [[2, 1]]}""",
        "not every edge runs from side 0")]
    [InlineData("strict graph { a -- b -- a }", "kept as parallel edges")]
    [InlineData("graph { a -- b [label=x] }", "taken from 'label'")]
    [InlineData("p edge 2 2\ne 1 2\n", "both directions")]
    public void NothingIsDroppedOrGuessedInSilence(string text, string warning)
    {
        _files.Read(text, "download");
        Assert.Contains(warning, Assert.Single(_files.Warnings));
    }

    [Theory]
    [InlineData("t.json", "{\"edges\": [\n[1, 2],\n[010, 3]]}", ErrorId.MalformedFile, "line 3: The number at column")]
    [InlineData("t.json", "{\"edges\": [\n[1, 2],\n[3", ErrorId.MalformedFile, "line 3")]
    [InlineData("t.json", """[{"source": 1, "target": 2}""", ErrorId.MalformedFile, "cut short")]
    [InlineData("t.json", """{"nodes": []}""", ErrorId.MissingProperty, "'edges' or 'links'")]
    [InlineData("t.json", """{"a": [1], "b": [2]}""", ErrorId.MissingProperty, "no 'modulus'")]
    [InlineData("t.json", """{"a": [1.5], "b": [2], "modulus": 7}""", ErrorId.InvalidNumber, "A[0] is '1.5'")]
    [InlineData("t.json", """{"a": [1], "b": [2], "modulus": 1e30}""", ErrorId.InvalidNumber, "all its digits")]
    [InlineData("t.json", """{"edges": [], "graph": {"counts": {"red": -1}}}""", ErrorId.InvalidCount, "counts['red']")]
    [InlineData("t.json", """{"formatVersion": 1, "kind": "count"}""", ErrorId.UnsupportedFormat, "Import-AtxResult")]
    [InlineData("t.dot", "graph {\na -- \n}", ErrorId.MalformedFile, "line 3: A name is expected")]
    [InlineData("t.gml", "graph [\nnode [ id 1 ]\n", ErrorId.MalformedFile, "cut short")]
    [InlineData("t.gml", "graph [\nnode [ label \"a\" ] ]", ErrorId.MalformedFile, "line 2: Node 1 has no id")]
    [InlineData(
        "t.xml",
        "<graphml><graph>\n<edge source='a'/></graph></graphml>",
        ErrorId.MalformedFile,
        "line 2: The edge has no 'target'")]
    [InlineData("t.xml", "<graphml><graph><hyperedge/></graph></graphml>", ErrorId.UnsupportedFormat, "hyperedge")]
    [InlineData("t.xml", "<gexf/>", ErrorId.UnsupportedFormat, "not GraphML")]
    [InlineData(
        "t.xml",
        "<!DOCTYPE graphml [<!ENTITY e 'x'>]><graphml><graph><node id='&e;'/></graph></graphml>",
        ErrorId.MalformedFile,
        "entity")]
    [InlineData("t.col", "p edge 2 1\ne 1 3\n", ErrorId.MalformedFile, "line 2: The vertex is '3'")]
    [InlineData("t.col", "p edge 2 50000000\ne 1 2\n", ErrorId.MalformedFile, "but there are 1")]
    [InlineData("t.col", "p edge 99999999999999999999 1\n", ErrorId.LimitExceeded, "The header claims")]
    [InlineData("t.cnf", "p cnf 2 1\n1 2 0\n", ErrorId.UnsupportedFormat, "formula")]
    [InlineData("t.mtx", Matrix + "coordinate pattern general\n2 2 2\n1 1\n", ErrorId.MalformedFile, "but there are 1")]
    [InlineData("t.mtx", Matrix + "array real general\n40000000 40000000\n", ErrorId.LimitExceeded, "The header claims")]
    [InlineData("t.lp", "Minimize\n", ErrorId.UnsupportedFormat, "written but not read")]
    public void FaultsNameTheirLineAndRemedy(string name, string text, ErrorId id, string message) =>
        _files.AssertRefusal(text, name, id, message);

    [Theory]
    [InlineData("t.json", "{\"x\": ", "[")]
    [InlineData("t.dot", "graph ", "{")]
    [InlineData("t.gml", "graph [ ", "x [ ")]
    [InlineData("t.xml", "<graphml><graph>", "<node id='a'><graph>")]
    [InlineData("t.csv", "Source,Target", ",x")]
    [InlineData("t.json", "{\"edges\": [{", "\"x\": 1, ")]
    [InlineData("t.json", "{\"modulus\": ", "9")]
    public void DepthWidthAndDigitsHaveLimits(string name, string start, string piece) =>
        _files.AssertRefusal(start + string.Concat(Enumerable.Repeat(piece, 5000)), name, ErrorId.LimitExceeded, "limit");

    [Fact]
    public void ASmallFileCannotStandForAHugeGraph()
    {
        string side = string.Join(' ', Enumerable.Range(0, 1000));
        _files.AssertRefusal(
            $"graph {{ {{{side}}} -- {{{side}}} [color={new string('x', 10_000)}] }}",
            "t.dot",
            ErrorId.LimitExceeded,
            "times as large");
    }

    [Theory]
    [InlineData("""{"modulus": 7, "a": [0,""")]
    [InlineData("""{"modulus": 7, "a": [0], "b": [1, 2]}""")]
    [InlineData("not JSON")]
    public void ABadLineCostsOnlyItself(string bad)
    {
        const string Good = """{"Modulus": "100000000000000000000", "A": "1, 2", "B": [-1, 99999999999999999998]}""";
        List<AtxException> faults = [];
        object[] read = _files.Read($"{bad}\n{Good}\n{bad}\n{Good}\n", "t.jsonl", new ImportOptions { BadItem = faults.Add });
        Assert.Equal(
            Enumerable.Repeat("1 2|99999999999999999999 99999999999999999998|100000000000000000000", 2), read.Select(Files.Show));
        Assert.Equal(["t.jsonl, line 1", "t.jsonl, line 3"], faults.Select(fault => fault.Message.Split(':')[0]));
    }

    [Fact]
    public void ReadingStopsWhenItIsCanceled()
    {
        using var stop = new CancellationTokenSource();
        var options = new ImportOptions { CancellationToken = stop.Token, BadItem = _ => stop.Cancel() };
        Assert.Throws<OperationCanceledException>(
            () => _files.Read("bad\n{\"modulus\": 7, \"a\": [0], \"b\": [1]}\n", "t.jsonl", options));
    }

    [SharedTheory]
    [InlineData("london.connections.csv", "line", null, 302, 406, 13)]
    [InlineData("openflights-routes.dat", null, "Color,H2,Source,H4,Target", 3425, 67663, 568)]
    [InlineData("celegans-herm_full_edgelist.csv", "Type", null, 448, 7379, 2)]
    [InlineData("CS-Aarhus_multiplex.edges", null, "Color,Source,Target", 61, 620, 5)]
    [InlineData("galFiltered.gml", null, null, 331, 362, 2)]
    [InlineData("graphify-httpx.json", "relation", null, 144, 330, 6)]
    [InlineData("yFilesSample.xml", "LineStyle.color", null, 3, 3, 1)]
    [InlineData("cytoscape-exptest.graphml", "interaction", null, 41, 118, 1)]
    [InlineData("Petersen.gv", null, null, 10, 15, 3)]
    [InlineData("fsm.gv", null, null, 9, 14, 8)]
    [InlineData("chesapeake.mtx", null, null, 39, 170, 1)]
    [InlineData("Ragusa16.mtx", null, null, 24, 81, 6)]
    public void PublicGraphsHaveTheirPublishedSizes(
        string name, string? color, string? header, int vertices, int edges, int colors)
    {
        var options = new ImportOptions { ColorProperty = color, Header = header?.Split(',') };
        var graph = (ColoredGraph)InstanceFile.Read(SharedData.PathOf($"data/graphs/{name}"), options).Single();
        Assert.Equal((vertices, edges, colors), (graph.VertexCount, graph.EdgeCount, graph.Colors.Count));
    }
}
