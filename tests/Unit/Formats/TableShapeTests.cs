using AtxCore.Formats;
using AtxCore.Graphs;

namespace AtxCore.Tests.Formats;

/// <summary>Decoration is no data, data is no decoration, and a table of another shape is no list of edges.</summary>
public sealed class TableShapeTests
{
    private const string Path = "a-b:default b-c:default";

    private readonly Files _files = new();

    public static TheoryData<string> Printed { get; } =
    [
        "\nSource  Target Color\n------  ------ -----\nAnn Lee      7 red\nBob         12 blue\n\n",
        "| Source | Target | Color |\n|:--|--:|---|\n| Ann Lee | 7 | red |\n| Bob | 12 | blue |\n",
        "Source|Target|Color\n-|-|-\nAnn Lee|7|red\nBob|12|blue\n",
        "+---------+----+------+\n| from | to | color |\n+---+---+---+\n| Ann Lee | 7 | red |\n| Bob | 12 | blue |\n+---+\n"
            + "2 rows in set (0.00 sec)\n",
        " source | target | color\n--------+--------+------\n Ann Lee |  7 | red\n Bob | 12 | blue\n(2 rows)\n",
        "┌───┬───┬───┐\n│ u │ v │ color │\n├───┼───┼───┤\n│ Ann Lee │ 7 │ red │\n│ Bob │ 12 │ blue │\n└───┴───┴───┘\n",
        "======= == =====\nFrom    To Color\n======= == =====\nAnn Lee 7  red\nBob     12 blue\n======= == =====\n",
        "```csv\nSource,Target,Color\n------,------,-----\nAnn Lee,7,red\n==========\nBob,12,blue\n```",
    ];

    public static TheoryData<string, string> Matrices { get; } = new()
    {
        { ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", Path },
        { "Name;c;a;b\na;;;1\nb;1;1;-\nc;NA;0;1,0\n", Path },
        { "a b c\na FALSE TRUE FALSE\nb TRUE FALSE TRUE\nc FALSE TRUE FALSE\n", Path },
        { "\ta\tb\tc\na\t\t1\nb\t\t\t1\nc\n", Path },
        { "Friends,,,\n,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", Path },
        { "\"\",\"V1\",\"V2\",\"V3\"\n\"a\",0,1,0\n\"b\",1,0,1\n\"c\",0,1,0\n", Path },
        { ",0,1,2\n0,0.0,2.50,0.0\n1,2.5,0.0,1.0\n2,0.0,1.0,0.0\n", "0-1:2.5 1-2:1" },
        { ";a;b;c\na;;1,5\nb;1,5;;1.200\nc;;1.200\n", "a-b:1,5 b-c:1.200" },
        { ",u,v\nu,0,3\nv,4,0\n", "u-v:3 v-u:4" },
    };

    [Theory]
    [MemberData(nameof(Printed))]
    public void RulesAreNoRows(string text)
    {
        Assert.Equal("Ann Lee-7:red Bob-12:blue", Files.Show(_files.ReadGraph(text, "t.txt")));
        Assert.Empty(_files.Warnings);
    }

    [Theory]
    [InlineData("U V\n- -\na b\nb c\n", Path)]
    [InlineData("Source Target\n------ ------\na b\nb c\n", Path)]
    [InlineData("Source  Target Color\n------  ------ -----\nAnn Lee b\n", "Ann Lee-b:default")]
    [InlineData("Source,Target\n-,--\n", "----:default")]
    [InlineData("Source Target Color\n--- -- |\n| + ===\n", "------:| |-+:===")]
    [InlineData("1 2\n3 4\n5 6 red\n7 8 blue\n9 1 red\n", "1-2:default 3-4:default 5-6:red 7-8:blue 9-1:red")]
    [InlineData("a b\n# colored ones\nb c red\nc d red\n", "a-b:default b-c:red c-d:red")]
    [InlineData("1 2 # the first one\n2 3\n3 1 % the last\n", "1-2:default 2-3:default 3-1:default")]
    [InlineData("x y\n# source target color\na b red\n", "x-y:default a-b:red")]
    [InlineData("Ann,Mon,red\nSource,Target,Color\nZoe,Tue,red\n", "Ann-Mon:red Zoe-Tue:red")]
    [InlineData("My own graph\n1 2\n2 3\n", "1-2:default 2-3:default")]
    [InlineData("V1,V2,V3\n1,2,1\n2,3,2\n3,4,1\n", "1-2:default 2-3:default 3-4:default")]
    [InlineData(",V1,V2,V3\n1,1,2,1\n2,2,3,2\n3,3,4,1\n", "1-2:default 2-3:default 3-4:default")]
    [InlineData("1 2 1\n2 3 1\n1 3 1\n", "1-2:1 2-3:1 1-3:1")]
    public void EdgesStayEdges(string text, string edges) => Assert.Equal(edges, Files.Show(_files.ReadGraph(text, "t.txt")));

    [Theory]
    [InlineData("Source,Target\na,b\nb,c\n\nTotal,2\n", Path, "'Total' on line 5 was taken for a total")]
    [InlineData("Source,Target\na,b\nb,c\nGrand total:,\n", Path, "'Grand total:' on line 4 was taken for a total")]
    [InlineData("Source,Target\nTotal,b\nb,c\n", "Total-b:default b-c:default", "'Total' on line 2 was read as data")]
    [InlineData("Source,Target\na,b\nSum,c\n", "a-b:default Sum-c:default", "'Sum' on line 3 was read as data")]
    [InlineData("Source,Target\n1,2.0\n2,3\n", "1-2.0:default 2-3:default", "'2' and '2.0' are the same number")]
    [InlineData("Source,Target,Color\na,b,1.5\nb,c,1.50\n", "a-b:1.5 b-c:1.50", "colors '1.50' and '1.5'")]
    [InlineData("Person,Shift,From,To,Color\nAnn,Mon,8,16,x\n", "8-16:x", "from 'From' and 'To'. -SourceProperty")]
    [InlineData("Person,Shift,From,To,Color\nAnn,Mon,8,16,x\n", "8-16:x", "such as 'Person', 'Shift'.")]
    [InlineData("a;b;c\nb;d\nc;d;e\n", "a-b:c b-d:default c-d:e", "adjacency list")]
    [InlineData("Source,Target\na,Mon\nb,Mon.\n", "a-Mon:default b-Mon.:default", "'Mon' and 'Mon.' look alike")]
    [InlineData("Source,Target\na,b # first\n", "a-b # first:default", "comment")]
    [InlineData(",V1,V2\n1,1,2\n2,2,3\n", "1-2:default 2-3:default", "-AsMatrix")]
    [InlineData(",a,b,c\na,0,2,0\nb,2,0,3\nc,0,3,0\n", "a-b:2 b-c:3", "-KeepZeros")]
    [InlineData("Source Target\n------ ------\nAnn L… b\n", "Ann L…-b:default", "cut when printed")]
    public void AGuessIsSaid(string text, string edges, string warning)
    {
        Assert.Equal(edges, Files.Show(_files.ReadGraph(text, "t.csv")));
        _files.AssertWarning(warning);
    }

    [Theory]
    [MemberData(nameof(Matrices))]
    public void ASquareUnderItsOwnNamesIsAMatrix(string text, string edges)
    {
        static IEnumerable<string> Sorted(string list) => list.Split(' ').Order();
        Assert.Equal(Sorted(edges), Sorted(Files.Show(_files.ReadGraph(text, "t.csv"))));
    }

    [Fact]
    public void AMatrixMayBeLongerThanTheSample()
    {
        int[] places = [.. Enumerable.Range(0, 300)];
        IEnumerable<string> rows = places.Select(i => $"n{i}," + string.Join(',', places.Select(j => (i ^ j) == 1 ? 1 : 0)));
        string text = string.Join('\n', rows.Prepend("," + string.Join(',', places.Select(j => $"n{j}"))));
        ColoredGraph graph = _files.ReadGraph(text, "t.csv");
        Assert.Equal((300, 150), (graph.VertexCount, graph.EdgeCount));
        _files.AssertRefusal(text[..text.LastIndexOf('\n')], "t.csv", ErrorId.AmbiguousFile, "not have the same names");
    }

    [Fact]
    public void ParametersSettleAMatrix()
    {
        const string Square = ",a,b\na,0,1\nb,1,0\n";
        Assert.Equal("0-1:default 1-0:default", Read(Square, new() { SourceProperty = "a", TargetProperty = "b" }));
        Assert.Equal("a-b:default b-a:default", Read(Square, new() { Bipartite = true }));
        Assert.Equal("1-2:default 2-3:default", Read("0 1 0\n1 0 1\n0 1 0\n", new() { AsMatrix = true }));
        Assert.Equal(Path, Read("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", new() { AsMatrix = true }));
        Assert.Equal("Ann-x:0 Ann-y:2 Bob-x:1", Read("Who,x,y\nAnn,0,2\nBob,1,\n", new() { AsMatrix = true, KeepZeros = true }));

        string Read(string text, ImportOptions options) => Files.Show(_files.ReadGraph(text, "t.csv", options));
    }

    [Theory]
    [InlineData("Person,Mon,Tue\nAnn,senior,senior\nBob,,junior\n", "ConvertFrom-WideTable")]
    [InlineData("Paper,Ann,Bob,Cy\nP1,3,1,2\nP2,5,4,9\n", "ConvertFrom-WideTable")]
    [InlineData("0 1 0\n1 0 1\n0 1 0\n", "-AsMatrix")]
    [InlineData("V1,V2,V3,V4\n0,2,0,0\n2,0,1,0\n0,1,0,1\n0,0,1,0\n", "-AsMatrix")]
    [InlineData("0 1 2 3\n1 2\n2 3\n3\n", "adjacency list")]
    [InlineData("a: b\nb: c\n", "adjacency list")]
    [InlineData("a -> b\nb -> c\n", "-Header Source,Sign,Target")]
    [InlineData("(1, 2)\n(2, 3)\n", "brackets")]
    [InlineData("X Y\n- -\na b\n", "-SourceProperty")]
    public void AnotherShapeIsRefusedByItsName(string text, string advice) =>
        _files.AssertRefusal(text, "t.csv", ErrorId.AmbiguousFile, advice);
}
