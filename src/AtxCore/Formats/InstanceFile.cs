using AtxCore.Formats.Delimited;
using AtxCore.Formats.GraphFiles;
using AtxCore.Formats.Json;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;

namespace AtxCore.Formats;

/// <summary>Files of graphs and of transversal instances, in every <see cref="FileFormat"/>.</summary>
public static class InstanceFile
{
    /// <summary>
    /// Streams the <see cref="ColoredGraph"/> and <see cref="Transversals.TransversalInstance"/> objects of a file.
    /// </summary>
    /// <exception cref="AtxException">The file cannot be read, is malformed or ambiguous, or passes a limit.</exception>
    public static IEnumerable<object> Read(string path, ImportOptions? options = null) =>
        Input.ReadFile(path, options ?? new ImportOptions(), Read);

    /// <summary>Writes graphs and transversal instances. The file is replaced whole or not at all.</summary>
    /// <exception cref="AtxException">The file cannot be written, or its format cannot hold these instances.</exception>
    public static void Write(string path, IEnumerable<object> instances, ExportOptions? options = null)
    {
        var writer = new InstanceWriter(path, options ?? new ExportOptions());
        using var file = new AtomicFile(path);
        foreach (object instance in instances)
        {
            file.Write(text => writer.Add(text, instance));
        }

        file.Write(writer.Finish);
        file.Commit(options?.CancellationToken ?? default);
    }

    internal static IEnumerable<object> Read(Input input)
    {
        FileFormat format = FormatOf(input);
        if (!FormatDetector.IsDelimited(format) && input.Options is { Header: not null } or { Delimiter: not null })
        {
            input.Warn($"-Header and -Delimiter were not used, since the format is {format}.");
        }

        if (!FormatDetector.IsDelimited(format) && format != FileFormat.MatrixMarket && input.Options.AsMatrix)
        {
            input.Warn($"-AsMatrix was not used, since the format is {format}.");
        }

        if (FormatDetector.IsDelimited(format) && input.Options.Format == FileFormat.Auto)
        {
            ForeignFormats.Refuse(input);
        }

        bool isEmpty = true;
        foreach (object instance in input.IsShort && string.IsNullOrWhiteSpace(input.Head) ? [] : ReadAs(format, input))
        {
            isEmpty = false;
            if (instance is ColoredGraph graph
                && input.Options.Warning is not null
                && format is not (FileFormat.Dimacs or FileFormat.MatrixMarket))
            {
                NameWarnings.For(graph, input.Options.CancellationToken).ToList().ForEach(input.Warn);
            }

            yield return instance;
        }

        if (isEmpty && !input.HasBadItems)
        {
            input.Line = 0;
            throw new AtxException(
                ErrorId.EmptyInput, "The file holds no graph and no instance. Check that it is the right one.");
        }
    }

    private static FileFormat FormatOf(Input input) =>
        input.Options.Format != FileFormat.Auto ? input.Options.Format : FormatDetector.Detect(input);

    private static IEnumerable<object> ReadAs(FileFormat format, Input input) => format switch
    {
        FileFormat.Json or FileFormat.JsonLines => InstanceJson.Read(input, format == FileFormat.JsonLines),
        FileFormat.Csv or FileFormat.Tsv or FileFormat.EdgeList =>
            DelimitedReader.Read(input, input.Options.Delimiter ?? FormatDetector.DelimiterOf(format)),
        FileFormat.GraphML => GraphMLReader.Read(input),
        FileFormat.Gml => GmlReader.Read(input),
        FileFormat.Dot => DotReader.Read(input),
        FileFormat.Dimacs => [Dimacs.Read(input)],
        FileFormat.MatrixMarket => [MatrixMarket.Read(input)],
        _ => throw new AtxException(
            ErrorId.UnsupportedFormat, "LP models can be written but not read. Import the instance from another format."),
    };
}
