using System.Globalization;
using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Reductions;
using AtxCore.Tests.Support;
using AtxCore.Transversals;
using CsCheck;

namespace AtxCore.Tests.Formats;

/// <summary>What is written is read back the same, or its loss was announced.</summary>
public sealed class RoundTripTests
{
    private static readonly string[] Pieces =
    [
        "a", "A", "007", "7", "1.0", "-1", "=1+1", "+", "@x", "'", "\"", "\\", "\\n", ",", ";", "|", " ", "\t", "\n", "\r",
        "\r\n", "#", "%", "//", "/*", "<b>", "&amp;", "&#65;", "]]>", "[", "]", "{", "}", "--", "Source", "Target", "default",
        "null", "true", "node", "sep=;", "a_1", "\tsource\ttarget\n", "Zoë", "Досе", "瓣励", "שלום", "😀",
        "\u00A0", "\u0085", "\u2028", "\uFEFF", "\uFFFF", "\u0001", "\u001A",
    ];

    private static readonly Gen<string> Names =
        Gen.Int[0, Pieces.Length - 1].Select(piece => Pieces[piece]).Array[1, 3].Select(pieces => string.Concat(pieces));

    private static readonly Gen<string> NamesOrEmpty = Gen.Frequency((9, Names), (1, Gen.Const("")));

    private readonly Files _files = new();

    public static TheoryData<string> Tables { get; } = ["g.csv", "g.tsv", "g.edges"];

    public static TheoryData<string> Rich { get; } = ["g.json", "g.jsonl", "g.graphml", "g.gml", "g.dot"];

    public static TheoryData<string> Numbered { get; } = ["g.dimacs", "g.mtx", "g.asn"];

    [Theory]
    [MemberData(nameof(Rich))]
    [MemberData(nameof(Numbered))]
    public void NamesOrderSidesAndCountsSurvive(string name) => Graphs(NamesOrEmpty).ForAll(400, graph =>
    {
        ColoredGraph back = new Files().RoundTrip(graph, name);
        Assert.Equal(graph.Vertices, back.Vertices, StringComparer.Ordinal);
        Assert.Equal(graph.Colors, back.Colors, StringComparer.Ordinal);
        Assert.Equal([graph.EdgeSource, graph.EdgeTarget, graph.EdgeColor], [back.EdgeSource, back.EdgeTarget, back.EdgeColor]);
        Assert.Equal(graph.IsTargetSide, back.IsTargetSide);
        Assert.Equal(graph.Counts, back.Counts);
    });

    [Theory]
    [MemberData(nameof(Tables))]
    public void TablesKeepTheEdges(string name) => Graphs(Names).ForAll(1000, graph => Assert.Equal(
        graph.Edges.Select(edge => (edge.Source, edge.Target, edge.Color)),
        new Files().RoundTrip(graph, name).Edges.Select(edge => (edge.Source, edge.Target, edge.Color))));

    [Theory]
    [MemberData(nameof(Rich))]
    public void DataKeepsItsNamesAndValues(string name) => Gen.Select(Names, Names).ForAll(200, pair =>
    {
        var data = new Dictionary<string, object?>
        {
            [$"{pair.Item1}."] = pair.Item2,
            ["Source"] = "elsewhere",
            ["Colour"] = "red",
            ["id"] = "007",
            ["Hours per week"] = 37.5,
            ["Weight"] = BigInteger.Pow(10, 30),
            ["Rank"] = -3L,
            ["Note"] = null,
        };
        Assert.Equal(data.ToArray(), Files.DataOf(new Files().RoundTrip(OneEdge("a", data), name).Edges[0]).ToArray());
    });

    [Theory]
    [MemberData(nameof(Rich))]
    public void AWeightedGraphKeepsItsTarget(string name)
    {
        long[] residues = [.. Enumerable.Range(0, 20).Select(i => (long)i)];
        var instance = new TransversalInstance([.. residues], [.. residues], 23);
        ColoredGraph weighted = Reduction.ToExactWeightGraph(DiagonalGraph.Build(instance));
        ColoredGraph back = _files.RoundTrip(weighted, name);
        Assert.True(weighted.TargetWeight > long.MaxValue);
        Assert.Equal(weighted.TargetWeight, back.TargetWeight);
        Assert.Equal(
            weighted.Edges.Select(edge => $"{Files.DataOf(edge)["Weight"]}"),
            back.Edges.Select(edge => $"{Files.DataOf(edge)["Weight"]}"));
    }

    [Theory]
    [MemberData(nameof(Tables))]
    [InlineData("g.json")]
    [InlineData("g.jsonl")]
    public void TransversalsSurviveWithAllTheirDigits(string name)
    {
        BigInteger huge = BigInteger.Pow(10, 500) + 1;
        object[] instances =
        [
            new TransversalInstance([3L], [4L], 7), new TransversalInstance([5L], [6L], 7),
            new TransversalInstance([huge - 1, 2], [0, huge - 2], huge),
            new TransversalInstance([long.MaxValue - 1, 1], [0L, 1L], long.MaxValue),
        ];
        Assert.Equal(instances.Select(Files.Show), _files.Read(_files.Write(name, instances), name).Select(Files.Show));
        Assert.Empty(_files.Warnings);
    }

    [Fact]
    public void JsonSpellsLargeIntegersAsStrings() => Assert.Equal(
        """{"modulus":"9007199254740994","a":[9007199254740992],"b":["9007199254740993"]}""" + "\n",
        _files.Write("t.json", [new TransversalInstance([1L << 53], [(1L << 53) + 1], (1L << 53) + 2)]));

    [Fact]
    public void FormulasAreDisarmedForSpreadsheets()
    {
        Assert.Equal(
            "Source,Target,Color,Gain,Note\n'=1+1,b,red,-2.5,\"'@a;=b\"\n",
            _files.Write("g.csv", [OneEdge("=1+1", new { Gain = -2.5, Note = "@a;=b" })]));
        _files.AssertWarning("apostrophe");
    }

    [Fact]
    public void EdgesWithTheColumnsOfATransversalStayEdges() =>
        Assert.Equal("a-b:red", Files.Show(_files.RoundTrip(OneEdge("a", new { A = 1, B = 2, Modulus = 7 }), "g.csv")));

    [Theory]
    [InlineData("g.csv", "its Counts", "1 isolated vertex", "its two sides")]
    [InlineData("g.dimacs", "'Hours' is left out")]
    [InlineData("g.mtx", "'Hours' is left out", "Parallel edges")]
    [InlineData("g.graphml")]
    public void LossesAreAnnounced(string name, params string[] losses)
    {
        var builder = new GraphBuilder(bipartite: true);
        builder.AddEdge("a", "b", "red", new { Hours = 1 });
        builder.AddEdge("a", "b", "red");
        builder.AddVertex("alone");
        _files.Write(name, [builder.Build(new Dictionary<string, int> { ["red"] = 1 })]);
        Assert.Equal(losses.Length, _files.Warnings.Count);
        Array.ForEach(losses, _files.AssertWarning);
    }

    [Fact]
    public void NamesThatAFormatCannotHoldAreRefused()
    {
        (string, string)[] cases =
            [("g.csv", ""), ("g.csv", "a\0"), ("g.dot", "a\0"), ("g.json", "\uD83D"), ("g.graphml", "\uDE00")];
        foreach ((string name, string vertex) in cases)
        {
            Assert.Throws<AtxException>(() => _files.Write(name, [OneEdge(vertex, null)]));
        }

        Assert.Equal("a\0", _files.RoundTrip(OneEdge("a\0", null), "g.json").Vertices[0]);
    }

    [Theory]
    [MemberData(nameof(Tables))]
    [MemberData(nameof(Rich))]
    [MemberData(nameof(Numbered))]
    [InlineData("g.lp")]
    public void FilesAreTheSameInEveryCulture(string name)
    {
        object[] graph = [OneEdge("I", new { Gain = -2.5, Rank = -3 })];
        string invariant = _files.Write(name, graph);
        CultureInfo before = CultureInfo.CurrentCulture;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "\u2212");
        CultureInfo.CurrentCulture = odd;
        string local = _files.Write(name, graph);
        CultureInfo.CurrentCulture = before;
        Assert.Equal(invariant, local);
    }

    private static ColoredGraph OneEdge(string source, object? data)
    {
        var builder = new GraphBuilder();
        builder.AddEdge(source, "b", "red", data);
        return builder.Build(new Dictionary<string, int> { ["red"] = 1 });
    }

    private static Gen<ColoredGraph> Graphs(Gen<string> names) =>
        Gen.Select(names.Array[5], Gen.Int[0, 124].Array[1, 6], Gen.Bool, (pool, edges, bipartite) =>
        {
            var builder = new GraphBuilder(bipartite);
            builder.AddVertex(pool[0], targetSide: true);
            Array.ForEach(edges, edge => builder.AddEdge(pool[edge % 5], pool[edge / 5 % 5], pool[edge / 25]));
            return builder.Build(new Dictionary<string, int> { [pool[edges[0] / 25]] = edges.Length });
        });
}
