using System.Text;
using AtxCore.Formats;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;
using AtxCore.Transversals;

namespace AtxCore.Tests.Formats;

/// <summary>Reads and writes files in memory, and keeps the warnings.</summary>
internal sealed class Files
{
    public List<string> Warnings { get; } = [];

    /// <summary>The edges of a graph as "a-b:red c-d:blue", or an instance as "0 2|1 4|7".</summary>
    public static string Show(object instance) => instance switch
    {
        ColoredGraph graph => string.Join(' ', graph.Edges.Select(edge => $"{edge.Source}-{edge.Target}:{edge.Color}")),
        TransversalInstance each =>
            $"{string.Join(' ', each.A.Cast<object>())}|{string.Join(' ', each.B.Cast<object>())}|{each.Modulus}",
        _ => throw new ArgumentException("No instance.", nameof(instance)),
    };

    public static IReadOnlyDictionary<string, object?> DataOf(Edge edge) => (IReadOnlyDictionary<string, object?>)edge.Data;

    public object[] Read(byte[] bytes, string name, ImportOptions? options = null)
    {
        options = (options ?? new()) with { Warning = Warnings.Add };
        return [.. Input.ReadStream(new MemoryStream(bytes), name, options, InstanceFile.Read)];
    }

    public object[] Read(string text, string name, ImportOptions? options = null) =>
        Read(Encoding.UTF8.GetBytes(text), name, options);

    public ColoredGraph ReadGraph(string text, string name, ImportOptions? options = null) =>
        Assert.IsType<ColoredGraph>(Assert.Single(Read(text, name, options)));

    public string Write(string name, object[] instances, ExportOptions? options = null)
    {
        using var text = new StringWriter { NewLine = "\n" };
        var writer = new InstanceWriter(name, (options ?? new()) with { Warning = Warnings.Add });
        Array.ForEach(instances, instance => writer.Add(text, instance));
        writer.Finish(text);
        return text.ToString();
    }

    public ColoredGraph RoundTrip(ColoredGraph graph, string name) => ReadGraph(Write(name, [graph]), name);

    public void AssertWarning(string part) =>
        Assert.Contains(Warnings, warning => warning.Contains(part, StringComparison.Ordinal));

    public void AssertRefusal(string text, string name, ErrorId id, string part, ImportOptions? options = null)
    {
        AtxException fault = Assert.Throws<AtxException>(() => Read(text, name, options));
        Assert.Contains(part, fault.Message);
        Assert.Equal(id, fault.Id);
    }
}
