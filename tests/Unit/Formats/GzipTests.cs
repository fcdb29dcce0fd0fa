using System.IO.Compression;
using System.Text;

namespace AtxCore.Tests.Formats;

/// <summary>A compressed file reads as its content does, and a damaged one never as a part of it.</summary>
public sealed class GzipTests
{
    private readonly Files _files = new();

    public static byte[] Pack(string text)
    {
        var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionLevel.Optimal))
        {
            packer.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    [Theory]
    [MemberData(nameof(ReaderTests.Samples), MemberType = typeof(ReaderTests))]
    public void EveryFormatMayBeCompressed(string text, string edges) =>
        Assert.Equal(edges, Files.Show(_files.Read(Pack(text), "download.gz").Single()));

    [Fact]
    public void JoinedFilesAreReadToTheEnd()
    {
        string many = string.Concat(Enumerable.Range(0, 30_000).Select(i => $"{i} {i + 1}\n"));
        string edges = Files.Show(_files.Read([.. Pack(many), .. Pack("7 9\n")], "t.edges.gz").Single());
        Assert.Equal(Files.Show(_files.ReadGraph(many + "7 9\n", "t.edges")), edges);
    }

    [Fact]
    public void AFileThatIsCutAnywhereIsRefused()
    {
        byte[] packed = Pack(string.Concat(Enumerable.Range(0, 100).Select(i => $"{i} {i * i}\n")));
        for (int length = 2; length < packed.Length; length++)
        {
            Assert.Contains("cut short", Assert.Throws<AtxException>(() => _files.Read(packed[..length], "t.gz")).Message);
        }
    }
}
