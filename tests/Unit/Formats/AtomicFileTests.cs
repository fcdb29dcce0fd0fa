using AtxCore.Formats;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;

namespace AtxCore.Tests.Formats;

/// <summary>A file is replaced whole or not at all.</summary>
public sealed class AtomicFileTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("atx").FullName;
    private readonly string _path;

    public AtomicFileTests() => File.WriteAllText(_path = Path.Combine(_folder, "old.csv"), "old");

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public void AnInterruptedExportLeavesTheOldFileAndNoOther()
    {
        var builder = new GraphBuilder(bipartite: true);
        builder.AddEdge("a", "b");
        using var stop = new CancellationTokenSource();
        var options = new ExportOptions { CancellationToken = stop.Token, Warning = _ => stop.Cancel() };
        Assert.Throws<OperationCanceledException>(() => InstanceFile.Write(_path, [builder.Build()], options));
        AssertOnlyFileIs("old");
    }

    [Fact]
    public void AFailedWriteCannotBeCommitted()
    {
        using (var file = new AtomicFile(_path))
        {
            file.Write(text => text.Write("new"));
            AtxException fault = Assert.Throws<AtxException>(() => file.Write(_ => throw new IOException("The disk is full.")));
            Assert.Equal(ErrorId.FileAccessFailed, fault.Id);
            Assert.Throws<AtxException>(() => file.Commit());
        }

        AssertOnlyFileIs("old");
    }

    [Fact]
    public void ABadItemIsTakenBack()
    {
        using (var file = new AtomicFile(_path))
        {
            file.Write(text => text.Write("one "));
            Assert.Throws<AtxException>(() => file.Write(text =>
            {
                text.Write(new string('x', 100_000));
                throw new AtxException(ErrorId.InvalidInput, "Bad.");
            }));
            file.Write(text => text.Write("two"));
            Assert.Equal("old", File.ReadAllText(_path));
            file.Commit();
        }

        AssertOnlyFileIs("one two");
    }

    [Fact]
    public void AFileThatAppearsMeanwhileIsNotClobbered()
    {
        File.Delete(_path);
        using (var file = new AtomicFile(_path, ExistingFile.Refuse))
        {
            file.Write(text => text.Write("new"));
            File.WriteAllText(_path, "other");
            Assert.Throws<AtxException>(() => file.Commit());
        }

        AssertOnlyFileIs("other");
    }

    [Fact]
    public void WritersThatAppendAtOnceLoseNoLine()
    {
        string[] lines = [.. Enumerable.Range(0, 16).Select(i => new string((char)('a' + i), 100_000))];
        Parallel.ForEach(lines, line =>
        {
            using var file = new AtomicFile(_path, ExistingFile.Append);
            file.Write(text => text.WriteLine(line));
            file.Commit();
        });
        Assert.Equal(lines.Append("old").Order(), File.ReadAllLines(_path).Order());
    }

    [Fact]
    public void WritersThatShareTheFileWithAReaderLoseNoLine()
    {
        using var reader = new FileStream(_path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        string[] lines = [.. Enumerable.Range(0, 16).Select(i => new string((char)('a' + i), 3_000_000))];
        Parallel.ForEach(lines, line =>
        {
            using var file = new AtomicFile(_path, ExistingFile.Append);
            file.Write(text => text.WriteLine(line));
            file.Commit();
        });
        Assert.Equal(lines.Append("old").Order(), new StreamReader(reader).ReadToEnd().TrimEnd().Split('\n').Order());
    }

    [Theory]
    [InlineData("n")]
    [InlineData("new")]
    [InlineData("a longer text")]
    public void CopyingInLeavesJustTheNewText(string text)
    {
        using (var file = new FileStream(_path, FileMode.Open))
        {
            FileCopy.Overwrite(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), file, () => { });
        }

        AssertOnlyFileIs(text);
    }

    private void AssertOnlyFileIs(string text) =>
        Assert.Equal(text, File.ReadAllText(Assert.Single(Directory.GetFiles(_folder))));
}
