using AtxCore.Formats.Storage;
using AtxCore.Graphs;

namespace AtxCore.Formats;

/// <summary>Files of graphs and of transversal instances, in every <see cref="FileFormat"/>.</summary>
public static class InstanceFile
{
    /// <summary>Streams the <see cref="ColoredGraph"/> and <see cref="Transversals.TransversalInstance"/> objects of a file.</summary>
    /// <exception cref="AtxException">The file cannot be read, is malformed or ambiguous, or passes a limit.</exception>
    public static IEnumerable<object> Read(string path, ImportOptions? options = null) =>
        Input.ReadFile(path, options ?? new ImportOptions(), Read);

    internal static IEnumerable<object> Read(Input input)
    {
        bool isEmpty = true;
        foreach (object instance in input.IsShort && string.IsNullOrWhiteSpace(input.Head) ? [] : ReadAs(FormatOf(input), input))
        {
            isEmpty = false;
            foreach (string warning in instance is ColoredGraph graph && input.Options.Warning is not null ? NameWarnings.For(graph) : [])
            {
                input.Warn(warning);
            }

            yield return instance;
        }

        if (isEmpty && !input.HasBadItems)
        {
            input.Line = 0;
            throw new AtxException(ErrorId.EmptyInput, "The file holds no graph and no instance. Check that it is the right one.");
        }
    }

    private static FileFormat FormatOf(Input input) => input.Options switch
    {
        { Format: not FileFormat.Auto } => input.Options.Format,
        { Header: not null } or { Delimiter: not null } => FileFormat.Csv,
        _ => FormatDetector.Detect(input),
    };

    private static IEnumerable<object> ReadAs(FileFormat format, Input input) => format switch
    {
        FileFormat.Json or FileFormat.JsonLines => InstanceJson.Read(input, format == FileFormat.JsonLines),
        _ => throw new AtxException(ErrorId.UnsupportedFormat, "LP models can be written but not read. Import the instance from another format."),
    };
}
