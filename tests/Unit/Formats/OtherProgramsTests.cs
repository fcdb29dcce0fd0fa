using AtxCore.Graphs;

namespace AtxCore.Tests.Formats;

/// <summary>A file means here what it means to the program that wrote it, or is refused by the name of its format.</summary>
public sealed class OtherProgramsTests
{
    private const string Dense = "%%MatrixMarket matrix array real general\n2 2\n0\n5.0\n6e0\n0.0\n";

    private readonly Files _files = new();

    public static TheoryData<string, string, int> Samples { get; } = new()
    {
        { "(0, 0) (1, 0) {}\n(1, 0) ((1, 1), 2) {'color': 'r'}\n", "(0, 0)-(1, 0):default (1, 0)-((1, 1), 2):r", 3 },
        { "(0, 0) (1, 0)\n(0, 0) (0, 1)\n", "(0, 0)-(1, 0):default (0, 0)-(0, 1):default", 3 },
        { "1,2,{'color': 'r', 'w': 1}\n2,3,{}\n", "1-2:r 2-3:default", 3 },
        { "1 2 {'color': np.str_('a, b\\x21'), 'at': (1, 2), 'w': inf}\nit's 3 {'color': nan}\n", "1-2:a, b! it's-3:nan", 4 },
        { """{"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}""", "b-a:default", 2 },
        { """{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "b", "target": "a"}]}""", "b-a:default", 2 },
        { """{"nodes": [{"name": "1"}, {"name": "0"}, {"name": "2"}], "links": [["0", "2"]]}""", "0-2:default", 3 },
        { """{"nodes": [{"key": "a"}, {"key": "b"}], "edges": [["a", "b"]]}""", "a-b:default", 2 },
        { """{"nodes": [{"id": 7, "name": "a"}, {"id": 8, "name": "b"}], "edges": [["b", "a"]]}""", "8-7:default", 2 },
        {
            "graph { subgraph s { edge [color=r] a b } x -- subgraph s { } subgraph s { c -- d } }",
            "x-a:default x-b:default c-d:r", 5
        },
        { """graph { "a\\b" -- c; "a\b" -- "d" + <\> }""", @"a\\b-c:default a\b-d\:default", 4 },
        { "graph {\n  \"a\\\\b\";\n  \"c\";\n  \"a\\\\b\" -- \"c\" [color=\"\\\\\"];\n}\n", @"a\b-c:\", 2 },
        { "c x\np tw 4 2\n1 2\n3 4\n", "1-2:default 3-4:default", 4 },
        { "p edge 2 1\ne 1 2\ns 2\n", "1-2:default", 2 },
        { "p sp 3 2\na 1 2 1.0\na 2 3 +1\n", "1-2:1 2-3:1", 3 },
        { "%%MatrixMarket matrix coordinate unsigned-integer general\n3 3 1\n1 2 1\n", "1-2:1", 3 },
        { "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1e0\n2 3 1.0000000000000001e-01\n", "1-2:1 2-3:0.1", 3 },
    };

    [Theory]
    [MemberData(nameof(Samples))]
    public void TheGraphIsTheWriters(string text, string edges, int vertices)
    {
        ColoredGraph graph = _files.ReadGraph(text, "download");
        Assert.Equal((edges, vertices), (Files.Show(graph), graph.VertexCount));
    }

    [Theory]
    [InlineData("""
        {"nodes": [{"id": 1, "bipartite": 0}, {"id": 2, "bipartite": 1}, {"id": 3, "bipartite": 0}], "edges": [[1, 2], [2, 3]]}
        """)]
    [InlineData("""
        graph [ node [ id 1 bipartite 0 ] node [ id 2 bipartite 1 ] node [ id 3 bipartite 0 ]
        edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]
        """)]
    [InlineData("""
        <graphml><key id="s" attr.name="bipartite" attr.type="boolean"><default>false</default></key><graph><node id="1"/>
        <node id="2"><data key="s">True</data></node><node id="3"/><edge source="2" target="1"/><edge source="2" target="3"/>
        </graph></graphml>
        """)]
    [InlineData("p asn 3 2\nn 1\nn 3\na 1 2 5\na 3 2 7\n")]
    [InlineData("% bip unweighted\n% 2 3 2\n1\t2\n3\t2\n")]
    public void SidesThatAFileDeclaresHold(string text)
    {
        foreach (bool bipartite in new[] { false, true })
        {
            ColoredGraph graph = _files.ReadGraph(text, "download", new() { Bipartite = bipartite });
            Assert.Equal([("1", "2"), ("3", "2")], graph.Edges.Select(edge => (edge.Source, edge.Target)));
            Assert.Equal([false, true, false], graph.IsTargetSide);
        }
    }

    [Theory]
    [InlineData("1.E-07", 1e-7)]
    [InlineData(".5", 0.5)]
    [InlineData("-.5", -0.5)]
    [InlineData("+1.5", 1.5)]
    [InlineData("5.", 5.0)]
    [InlineData("1e+3", 1000.0)]
    [InlineData("+5", 5L)]
    [InlineData("007", "007")]
    [InlineData("1.2.", "1.2.")]
    public void ANumberIsANumberInAnySpelling(string spelling, object value)
    {
        string[] texts = [$"graph [ edge [ source 1 target 2 w {spelling} ] ]", $"graph {{ 1 -- 2 [w={spelling}] }}"];
        foreach (ColoredGraph graph in texts.Select(text => _files.ReadGraph(text, "download")))
        {
            Assert.Equal(value, Files.DataOf(graph.Edges[0])["w"]);
            Assert.Equal(value, Files.DataOf(_files.RoundTrip(graph, "again.dot").Edges[0])["w"]);
        }
    }

    [Fact]
    public void NumPysNumbersAreNumbers() => Assert.Equal(
        [1.5, 3L, true],
        Files.DataOf(_files.ReadGraph("1 2 {'w': np.float64(1.5), 'n': np.int64(3), 'b': np.True_}", "t").Edges[0])
            .Values.Skip(2));

    [Fact]
    public void TheZerosOfADenseMatrixAreEdgesOnRequest()
    {
        Assert.Equal("1-1:0 2-1:5 1-2:6 2-2:0", Files.Show(_files.ReadGraph(Dense, "m.mtx", new() { KeepZeros = true })));
        Assert.DoesNotContain(_files.Warnings, warning => warning.Contains("zero"));
        Assert.Equal("2-1:5 1-2:6", Files.Show(_files.ReadGraph(Dense, "m.mtx")));
        _files.AssertWarning("2 zeros, and a zero is no edge. If zeros are costs, give -KeepZeros");
    }

    [Theory]
    [InlineData("t.sif", "a binds b\n", "SIF")]
    [InlineData("t.txt", "a\tpp\tb\nc\tpd\td\n", "SIF")]
    [InlineData("t.net", "% x\n*Vertices 2\n1 \"a\"\n2 \"b\"\n*Edges\n1 2\n", "Pajek")]
    [InlineData("t.csv", "nodedef>name VARCHAR,label VARCHAR\na,A\nedgedef>node1 VARCHAR,node2 VARCHAR\na,a\n", "GDF")]
    [InlineData("t.lgf", "@nodes\nlabel\n0\n1\n@arcs\n\t\tcost\n0 1 5\n", "LEMON")]
    [InlineData("t.cyjs", """{"data": [], "elements": {"nodes": [], "edges": []}}""", "Cytoscape JSON")]
    [InlineData("t.json", """{"nodes": [{"data": {"id": 1}}], "edges": [{"data": {"source": 1, "target": 1}}]}""", "Cytoscape")]
    [InlineData("t.json", """[{"group": "edges", "data": {"source": 1, "target": 1}}]""", "Cytoscape JSON")]
    [InlineData("t.txt", "IheA@GUAo\n", "graph6")]
    [InlineData("t.txt", "1 First\n2 Second\n#\n1 2\n", "Trivial Graph Format")]
    [InlineData("t.graph", "3 2\n2\n1 3\n2\n", "METIS")]
    [InlineData("t.gr", "p hs 3 1\n1 2\n", "PACE")]
    public void AnotherFormatIsRefusedByItsName(string name, string text, string format) =>
        _files.AssertRefusal(text, name, ErrorId.UnsupportedFormat, format);

    [Fact]
    public void AHeaderMakesATableOfSif() => Assert.Equal(
        "a-b:pp", Files.Show(_files.ReadGraph("a pp b\n", "t.sif", new() { Header = ["Source", "Color", "Target"] })));

    [Fact]
    public void ALongDotFileOfTheFirstReleaseIsKnownWhereverItsStartEnds()
    {
        for (int shift = 0; shift < 40; shift++)
        {
            string edges = string.Concat(Enumerable.Repeat("  \"a\\\\\" -- \"a\\\\\" [color=\"r\"];\n", 2200));
            ColoredGraph graph =
                _files.ReadGraph($"graph {{\n  \"a\\\\\";\n  \"{new string('b', shift)}\";\n{edges}}}\n", "t.dot");
            Assert.Equal(@"a\", graph.Vertices[0]);
        }
    }
}
