using System.Text;
using AtxCore.Formats;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;

namespace AtxCore.Tests.Formats;

/// <summary>Delimited text as people save it gives the result of a clean file, or says why it cannot.</summary>
public sealed class DelimitedTests
{
    private const string Clean = "Source,Target,Color\nZoë,b,red\n007,Ann Lee,blue\n";
    private const string Edges = "Zoë-b:red 007-Ann Lee:blue";

    private readonly Files _files = new();

    [Theory]
    [InlineData(Clean)]
    [InlineData("Source,Target,Color\r\nZoë,b,red\r\n007,Ann Lee,blue")]
    [InlineData("Source,Target,Color\rZoë,b,red\r007,Ann Lee,blue\r\u001A")]
    [InlineData("\uFEFF\uFEFFSOURCE;target;COLOUR\nZoë;b;red\r\n007;Ann Lee;blue\n")]
    [InlineData("From\tTo\tColour\nZoë\tb\tred\n007\tAnn Lee\tblue\n")]
    [InlineData("color|to|from\nred|b|Zoë\nblue|Ann Lee|007\n")]
    [InlineData("Source  Target\tColor\n Zoë b red\n007 \"Ann Lee\" blue\n")]
    [InlineData(" Source , Target , Color ,\n\n Zoë ,b\u00A0, \"red\" ,\n,,,\n  \n007, Ann Lee,blue,\n,,,\n")]
    [InlineData("sep=;\nSource;Target;Color\nZoë;b;red\n007;Ann Lee;blue\n")]
    [InlineData(
        "#TYPE System.Management.Automation.PSCustomObject\n\"Source\",\"Target\",\"Color\"\n"
        + "\"Zoë\",\"b\",\"red\"\n=\"007\",\"Ann Lee\",\"blue\"\n")]
    [InlineData("# Source,Target,Color\nZoë,b,red\n# a remark\n007,Ann Lee,blue\n")]
    public void SpellingsOfOneTableReadAlikeAndInSilence(string text)
    {
        Assert.Equal(Edges, Files.Show(_files.ReadGraph(text, "t.csv")));
        Assert.Empty(_files.Warnings);
    }

    [Theory]
    [InlineData("Offers from May to June\n\n" + Clean, "taken for a title")]
    [InlineData("Offers,,\n,,\n" + Clean, "taken for a title")]
    [InlineData("Source,Target,Color\nZoë,b,red\nSource,Target,Color\n007,Ann Lee,blue\n", "header is repeated")]
    [InlineData("Source,Target,Color,Color\nZoë,b,red,x\n007,Ann Lee,blue,y\n", "renamed 'Color_2'")]
    public void WhatIsPassedOverGetsAWarning(string text, string warning)
    {
        Assert.Equal(Edges, Files.Show(_files.ReadGraph(text, "t.csv")));
        _files.AssertWarning(warning);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void EncodingsAreFound(string name, bool hasMark)
    {
        Encoding encoding = EncodingDetector.Find(name);
        Assert.Equal(
            Edges, Files.Show(_files.Read([.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(Clean)], "t.csv")[0]));
        Assert.Equal(encoding.IsSingleByte, _files.Warnings.Exists(warning => warning.Contains("Line 2 is not UTF-8")));
    }

    [Fact]
    public void AGivenEncodingIsUsedAndMustFit()
    {
        Encoding cyrillic = EncodingDetector.Find("1251");
        byte[] bytes = cyrillic.GetBytes("Source,Target\nДа,Нет\n");
        Assert.Equal("Да-Нет:default", Files.Show(_files.Read(bytes, "t.csv", new() { Encoding = cyrillic })[0]));
        var utf8 = new ImportOptions { Encoding = EncodingDetector.Find("utf8") };
        Assert.Contains("-Encoding", Assert.Throws<AtxException>(() => _files.Read(bytes, "t.csv", utf8)).Message);
    }

    [Theory]
    [InlineData("1,2\n3,4\n", "1-2:default 3-4:default", false)]
    [InlineData("\n\n1;2\n3;4\n", "1-2:default 3-4:default", false)]
    [InlineData("% remark\n1 2\n", "1-2:default", false)]
    [InlineData("1\t2\t5\n3\t4\t6\n", "1-2:5 3-4:6", true)]
    [InlineData("3 2\n1 2\n2 3\n", "3-2:default 1-2:default 2-3:default", true)]
    [InlineData("1 2\n2 3\n3 1\n", "1-2:default 2-3:default 3-1:default", false)]
    [InlineData("u,v\nv,w\n", "u-v:default v-w:default", true)]
    [InlineData("x,y\na,b\n", "x-y:default a-b:default", true)]
    public void TheFirstRowOfATableWithoutAHeaderIsAnEdge(string text, string edges, bool isGuess)
    {
        Assert.Equal(edges, Files.Show(_files.ReadGraph(text, "t.csv")));
        Assert.Equal(isGuess, _files.Warnings.Count > 0);
    }

    [Fact]
    public void ParametersSettleTheColumns()
    {
        const string Offers = "Person,Shift,Grade\nAnn,Ann,senior\n";
        ColoredGraph graph = _files.ReadGraph(
            Offers,
            "t.csv",
            new() { SourceProperty = "person", TargetProperty = "Shift", ColorProperty = "GRADE", Bipartite = true });
        Assert.Equal(
            ("Ann-Ann:senior", 2, "senior"), (Files.Show(graph), graph.VertexCount, Files.DataOf(graph.Edges[0])["Grade"]));

        graph = _files.ReadGraph("red,a,b,9\nblue,c,d,8\n", "t.csv", new() { Header = ["Color", "Source", "Target"] });
        Assert.Equal(("a-b:red c-d:blue", "8"), (Files.Show(graph), Files.DataOf(graph.Edges[1])["H4"]));
        _files.AssertRefusal(
            Clean,
            "t.csv",
            ErrorId.MissingProperty,
            "'Source', 'Target', 'Color'. Give one of them as -ColorProperty",
            new() { ColorProperty = "Grade" });
    }

    [Theory]
    [InlineData(
        "Person,Shift,Grade\nAnn,early,senior\n",
        ErrorId.AmbiguousFile,
        "line 1: It is not clear which columns hold the ends of an edge. The first row is 'Person', 'Shift', 'Grade'")]
    [InlineData("1,2,3,4\n2,3,4,5\n", ErrorId.AmbiguousFile, "-Header")]
    [InlineData("from,to,src,dst\n1,2,3,4\n", ErrorId.AmbiguousFile, "-SourceProperty")]
    [InlineData("Source,Target\na,\n", ErrorId.InvalidEdge, "line 2: Edge 1 has no 'Target'")]
    [InlineData("Source,Target\r\n\"a\r\nb\",c\r\n\r\nd\r\n", ErrorId.InvalidEdge, "line 5")]
    [InlineData("Source,Target\na,b\nLee, Ann,c\n", ErrorId.MalformedFile, "line 3: The row has 3 cells")]
    [InlineData("Source,Target\na,b\n\"c,d\ne,f\n", ErrorId.MalformedFile, "line 3: The quotes")]
    [InlineData(" \n", ErrorId.EmptyInput, "no graph")]
    [InlineData("PK\u0003\u0004\0\0\0\0\0\0", ErrorId.UnsupportedFormat, "not a text file")]
    public void FaultsNameTheirLineAndRemedy(string text, ErrorId id, string message) =>
        _files.AssertRefusal(text, "t.csv", id, message);

    [Theory]
    [InlineData("Source,Target,Color\na,b,\nc,d,red\n", "missing from 1 edge, first on line 2")]
    [InlineData("Source,Target,Kind\na,b,x\n", "-ColorProperty can name one of 'Kind'")]
    [InlineData("Source,Target\nann,Ann\n", "differ by case alone")]
    [InlineData("Source,Target\nZo\u00EB,Zoe\u0308\n", "look alike")]
    [InlineData("Source,Target\n\"a \",b\n", "white space")]
    public void DoubtfulContentGetsOneWarning(string text, string warning)
    {
        _files.Read(text, "t.csv");
        Assert.Contains(warning, Assert.Single(_files.Warnings));
    }

    [Theory]
    [InlineData("A,B,Modulus\n0 2,\"1, 4\",7\n[3],[-1],5.0\n", "0 2|1 4|7", "3|4|5")]
    [InlineData("modulus;a;b\n7;0;1\n;2;4\n5;3;4\n", "0 2|1 4|7", "3|4|5")]
    [InlineData("a,b,modulus\n0,1,7\n2,4,7\n3,4,5\n", "0 2|1 4|7", "3|4|5")]
    public void TransversalsAreListsOrRuns(string text, params string[] instances) =>
        Assert.Equal(instances, _files.Read(text, "t.csv").Select(Files.Show));

    [Fact]
    public void ABadInstanceCostsOnlyItsRow()
    {
        List<AtxException> faults = [];
        object[] read = _files.Read(
            "A,B,Modulus\n1 2,1 8,7\n1 2,3 4,1.23E+11\n1 2,3 4,7\n", "t.csv", new ImportOptions { BadItem = faults.Add });
        Assert.Equal("1 2|3 4|7", Files.Show(Assert.Single(read)));
        Assert.Equal([ErrorId.DuplicateResidue, ErrorId.InvalidNumber], faults.Select(fault => fault.Id));
        Assert.StartsWith("t.csv, line 2:", faults[0].Message);
    }
}
