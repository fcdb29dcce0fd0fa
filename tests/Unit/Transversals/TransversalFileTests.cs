using AtxCore.Formats;
using AtxCore.Tests.Formats;
using AtxCore.Transversals;

namespace AtxCore.Tests.Transversals;

public class TransversalFileTests
{
    private readonly Files _files = new();

    [Theory]
    [InlineData("t.json", """{"a": [[0, 1], [-1, 5]], "b": [[0, 0], ["1", 3.0]], "modulus": [3, 9]}""")]
    [InlineData("t.json", """{"modulus": "3,9", "a": ["(0,1)", "(2,5)"], "b": "(0,0) (1,3)"}""")]
    [InlineData("t.csv", "A;B;Modulus\n(0,1) (2,5);[[0, 0], [1, 3]];3 9\n")]
    [InlineData("t.csv", "A,B,Modulus\n\"(0,1)\",\"(0,0)\",\"(3,9)\"\n\"(2,5)\",\"(1,3)\",\n")]
    [InlineData("t.csv", "A,B,Modulus\n0 1,0 0,3 9\n2 5,1 3,3 9\n")]
    public void TuplesAreReadInEachSpelling(string name, string text) =>
        Assert.Equal("(0,1) (2,5)|(0,0) (1,3)|(3,9)", Show(Assert.Single(_files.Read(text, name))));

    [Theory]
    [InlineData("t.jsonl")]
    [InlineData("t.csv")]
    [InlineData("t.tsv")]
    public void TuplesSurviveWithAllTheirDigits(string name)
    {
        object[] instances =
        [
            new TransversalInstance([[1L, 2]], [[0L, 5]], [3, 9]), new TransversalInstance([[2L, 2]], [[1L, 5]], [3, 9]),
            new TransversalInstance([[-1L, 0, 1], [2, 1, 0]], [[0L, 0, 0], [1, 1, -1]], [long.MaxValue, 2, 1L << 54]),
        ];
        Assert.Equal(instances.Select(Show), _files.Read(_files.Write(name, instances), name).Select(Show));
    }

    [Theory]
    [InlineData("""{"a": [0, 1], "b": [0, 1], "modulus": [3, 9]}""", "A[0] has 1 coordinate, but there are 2 moduli")]
    [InlineData("""{"a": [[0, 1]], "b": [[0, 1, 2]], "modulus": [3, 9]}""", "B[0] has 3 coordinates")]
    [InlineData("""{"a": [[0, 1]], "b": [[0, 1]], "modulus": 9}""", "A[0] is '[0,1]'")]
    [InlineData("""{"a": [[0, 1]], "b": [[0, 1]], "modulus": "10,007"}""", "Modulus is '10,007'")]
    public void ElementsMustFitTheModuli(string text, string message) =>
        _files.AssertRefusal(text, "t.json", ErrorId.InvalidNumber, message);

    [Theory]
    [InlineData("0,0,4\n1,1,4\n3,3x,4\n")]
    [InlineData("0,0,4\n1,,4\n,1,4\n")]
    [InlineData("0,0,4\n1,1,4x\n2,2,4\n")]
    [InlineData("0,0,4x\n1,1,4\n2,2,4\n")]
    public void AMistypedRowSpoilsItsWholeInstance(string rows)
    {
        List<AtxException> faults = [];
        Assert.Empty(_files.Read($"A,B,Modulus\n{rows}", "t.csv", new ImportOptions { BadItem = faults.Add }));
        Assert.Equal(ErrorId.InvalidNumber, Assert.Single(faults).Id);
    }

    private static string Show(object item)
    {
        var instance = (TransversalInstance)item;
        return $"{List(instance.A)}|{List(instance.B)}|{TupleText.Of((long[])instance.Modulus)}";

        static string List(Array tuples) => string.Join(' ', ((long[][])tuples).Select(TupleText.Of));
    }
}
