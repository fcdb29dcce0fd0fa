using System.Text;
using AtxCore.Formats;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;
using AtxCore.Transversals;

namespace AtxCore.Tests.Formats;

/// <summary>
/// Damaged files give a result or the module's own error, and nothing else. The variable ATX_FUZZ_ROUNDS makes a run longer.
/// </summary>
public sealed class FuzzTests
{
    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("ATX_FUZZ_ROUNDS"), out int rounds)
        ? rounds
        : 1500;

    private static readonly byte[][] Tokens =
    [
        .. new[]
        {
            "\"", "'", "\\", "{", "}", "[", "]", "<", ">", ",", ";", ":", "=", "\t", " ", "\n", "\r", "#", "%", "/*", "*/",
            "//", "--", "-", "&#0;", "&#xD800;", "0", "1", "2", "-1", "1e999", "2147483647", "99999999999999999999", "null",
            "true", "[]", "{}", "\"\"", "NaN", "undefined", "new X(", "\0", "\uFEFF", "é",
        }.Select(Encoding.UTF8.GetBytes),
        [0xFF],
    ];

    [Theory]
    [MemberData(nameof(RoundTripTests.Tables), MemberType = typeof(RoundTripTests))]
    [MemberData(nameof(RoundTripTests.Rich), MemberType = typeof(RoundTripTests))]
    [MemberData(nameof(RoundTripTests.Numbered), MemberType = typeof(RoundTripTests))]
    public void OurOwnFiles(string name)
    {
        var builder = new GraphBuilder(bipartite: true);
        builder.AddEdge("a", "a", "red", new { Weight = long.MaxValue, From = "a", Tags = new List<int> { 1 } });
        builder.AddEdge("b \"c\"", "=d", "blue", new { Weight = 2.5 });
        string text = new Files().Write(name, [builder.Build(new Dictionary<string, int> { ["red"] = 1 })]);
        Fuzz([text], Rounds, (bytes, round) => ReadInstances(bytes, name, round));
    }

    [Fact]
    public void OtherProgramsFiles()
    {
        string[] texts =
        [
            .. ReaderTests.Samples.Concat<object[]>(OtherProgramsTests.Samples).Select(sample => (string)sample[0]),
            "sep=;\nTitle\n\nFrom;To;Colour\n\"a\nb\";c;red\n# x\nc;d;\n",
            "1 2 3\n2 3 4\n",
            "A,B,Modulus\n0 2,\"1,4\",7\n1,2,5\n2,3,\n",
            """{"rows": [{"a": 1, "c": 2}], "quotas": [{"per": ["a"], "exactly": 1}], "costProperty": "c"}""",
            "{\"modulus\": 7, \"a\": [0, \"2\"], \"b\": \"1 4\"}\n{\"edges\": [[1, 2]], \"counts\": {\"default\": 1}}\n",
        ];
        Fuzz(texts, 8 * Rounds, (bytes, round) => ReadInstances(bytes, "download", round));
    }

    [Fact]
    public void TablesOfOtherShapes()
    {
        string[] texts =
            [.. TableShapeTests.Printed.Concat<object[]>(TableShapeTests.Matrices).Select(sample => (string)sample[0])];
        Fuzz(texts, 2 * Rounds, (bytes, round) => ReadInstances(bytes, "download", round));
    }

    [Fact]
    public void CompressedFiles()
    {
        byte[] packed = GzipTests.Pack("Source,Target\na,b\nb,c\n");
        Fuzz([packed], Rounds, (bytes, _) => new Files().Read(bytes, "download.gz"));
    }

    [Fact]
    public void SavedResults()
    {
        string[] lines = [.. File.ReadLines(SavedResultTests.Version1), .. File.ReadLines(SavedResultTests.Version2)];
        Fuzz(lines, 6 * Rounds, (bytes, _) =>
        {
            foreach (object result in Input.ReadStream(new MemoryStream(bytes), "results", new ImportOptions(), ResultFile.Read))
            {
                ResultFile.ToText(result, new ExportOptions());
            }
        });
    }

    private static void ReadInstances(byte[] bytes, string name, int round)
    {
        var files = new Files();
        var options = new ImportOptions
        {
            Bipartite = round % 4 == 1,
            AsMatrix = round % 16 == 3,
            Header = round % 16 == 2 ? ["Color", "Source", "Target"] : null,
        };
        object[] instances = files.Read(bytes, name, options);
        foreach (object instance in
            instances.Where(instance => instance is ColoredGraph { VertexCount: <= 1000 } or TransversalInstance))
        {
            // What was accepted must be sound enough to be written and read again.
            string text = files.Write("again.json", [instance]);
            Assert.Null(Record.Exception(
                () => Assert.Equal(Files.Show(instance), Files.Show(files.Read(text, "again.json")[0]))));
            _ = (instance as ColoredGraph)?.Edges.Select(edge => edge.Data).ToList();
        }
    }

    private static void Fuzz(string[] texts, int rounds, Action<byte[], int> read) =>
        Fuzz([.. texts.Select(Encoding.UTF8.GetBytes)], rounds, read);

    private static void Fuzz(byte[][] files, int rounds, Action<byte[], int> read)
    {
        var random = new Random(1);
        int accepted = 0;
        for (int round = 0; round < rounds; round++)
        {
            List<byte> bytes = [.. files[random.Next(files.Length)]];
            for (int changes = random.Next(1, 4); changes > 0; changes--)
            {
                Damage(bytes, random);
            }

            Exception? fault = Record.Exception(() => read([.. bytes], round));
            accepted += fault is null ? 1 : 0;
            if (fault is not (null or AtxException))
            {
                Assert.Fail($"Round {round}:\n{Encoding.UTF8.GetString([.. bytes])}\n{fault}");
            }
        }

        Assert.InRange(accepted, rounds / 100, rounds - 1);
    }

    private static void Damage(List<byte> bytes, Random random)
    {
        int place = random.Next(bytes.Count + 1);
        int length = Math.Min(bytes.Count - place, random.Next(1, random.Next(2) == 0 ? 3 : 40));
        switch (random.Next(6))
        {
            case 0:
                bytes.RemoveRange(place, random.Next(8) == 0 ? bytes.Count - place : length);
                break;
            case 1:
                bytes.InsertRange(random.Next(bytes.Count + 1), bytes.GetRange(place, length));
                break;
            case 2:
                bytes.InsertRange(place, Tokens[random.Next(Tokens.Length)]);
                break;
            case 3:
                bytes.RemoveRange(place, length);
                bytes.InsertRange(place, Tokens[random.Next(Tokens.Length)]);
                break;
            default:
                // Another digit leaves the syntax whole, and so reaches the checks behind the parser.
                if (bytes.FindIndex(place, next => char.IsAsciiDigit((char)next)) is >= 0 and int digit)
                {
                    bytes[digit] = (byte)('0' + random.Next(10));
                }

                break;
        }
    }
}
