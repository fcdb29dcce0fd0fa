using AtxCore.Counting;
using AtxCore.Formats.Json;
using AtxCore.Formats.Results;
using AtxCore.Formats.Storage;
using AtxCore.Solving;

namespace AtxCore.Formats;

/// <summary>Saved results: JSON Lines, with one self-contained result on each line.</summary>
public static class ResultFile
{
    /// <summary>
    /// Streams the results, and the points of profiles, that a file holds. Each solution and each certificate is checked
    /// again, and one that fails is a bad item.
    /// </summary>
    public static IEnumerable<object> Read(string path, ImportOptions? options = null) =>
        Input.ReadFile(path, options ?? new ImportOptions(), Read);

    /// <summary>Saves results and points of profiles. The file is replaced whole or not at all.</summary>
    public static void Write(string path, IEnumerable<object> results, ExportOptions? options = null)
    {
        using var file = new AtomicFile(path);
        foreach (object result in results)
        {
            file.Write(text => WriteLine(text, result, options ?? new ExportOptions()));
        }

        file.Commit(options?.CancellationToken ?? default);
    }

    internal static IEnumerable<object> Read(Input input) =>
        JsonSource.ReadObjects(input, expectsLines: true, ResultReader.Parse);

    internal static void WriteLine(TextWriter text, object result, ExportOptions options)
    {
        if (result is not (Result or ProfilePoint))
        {
            throw new AtxException(
                ErrorId.InvalidInput,
                $"An object of type {result.GetType().Name} is no result. Save graphs and instances with Export-AtxInstance.");
        }

        ResultWriter.Write(text, result, options);
        text.WriteLine();
    }

    /// <summary>A result, a point of a profile, a certificate, a graph or a transversal instance as one line.</summary>
    internal static string ToText(object item, ExportOptions options)
    {
        using var text = new StringWriter();
        ResultWriter.Write(text, item, options);
        return text.ToString();
    }

    /// <summary>The object that <see cref="ToText"/> was given.</summary>
    internal static object FromText(string text, ImportOptions options) =>
        Input.ReadText(text, "The serialized object", options, Read).FirstOrDefault()
        ?? throw Input.Malformed("The serialized object is empty.");
}
