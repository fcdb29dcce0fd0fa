using System.Collections.ObjectModel;
using AtxCore.Assignments;
using AtxCore.Formats.Assignments;
using AtxCore.Formats.Delimited;
using AtxCore.Formats.GraphFiles;
using AtxCore.Formats.Json;
using AtxCore.Graphs;
using AtxCore.Transversals;

namespace AtxCore.Formats;

/// <summary>Writes the instances of one file as they come, in one format.</summary>
internal sealed class InstanceWriter
{
    private readonly FileFormat _format;
    private readonly ExportOptions _options;
    private readonly string _extension;
    private object? _first;
    private bool _hasSeveral;

    public InstanceWriter(string path, ExportOptions options)
    {
        (_options, _extension) = (options, Path.GetExtension(path).ToLowerInvariant());
        _format = options.Format != FileFormat.Auto ? options.Format : FormatDetector.FromExtension(path);
        if (_format == FileFormat.Auto)
        {
            throw new AtxException(
                ErrorId.UnsupportedFormat,
                $"The extension of '{path}' names no format. Use one of {FormatDetector.Extensions}, or give -Format.");
        }

        if (options.Delimiter is { } delimiter)
        {
            if (!IsDelimited)
            {
                throw new AtxException(
                    ErrorId.InvalidInput, $"-Delimiter does not apply to {_format}. Leave it out, or write delimited text.");
            }

            DelimitedLayout.Validate(delimiter);
        }
    }

    private bool IsDelimited => FormatDetector.IsDelimited(_format);

    /// <summary>A .txt file is as likely to be meant for Import-Csv, which needs a plain header.</summary>
    private bool IsEdgeList => _format == FileFormat.EdgeList && Delimiter == DelimitedRecords.WhiteSpace && _extension != ".txt";

    private char Delimiter => _options.Delimiter ?? FormatDetector.DelimiterOf(_format) ?? ',';

    /// <summary>Refuses an instance that cannot be in one file with those before it.</summary>
    public void RefuseOverflow(object instance)
    {
        bool areRows = IsDelimited && _first is TransversalInstance && instance is TransversalInstance;
        if (_first is not null && _format is not (FileFormat.Json or FileFormat.JsonLines) && !areRows)
        {
            throw new AtxException(
                ErrorId.UnsupportedFormat,
                $"A file in the format {_format} holds one graph, and more were given. Use JSON Lines, or a file for each.");
        }
    }

    public void Add(TextWriter text, object instance)
    {
        if (instance is not (ColoredGraph or TransversalInstance or AssignmentInstance))
        {
            throw new AtxException(
                ErrorId.InvalidInput,
                $"An object of type {instance.GetType().Name} is no instance. Give a graph or a transversal instance.");
        }

        RefuseOverflow(instance);
        instance = instance is AssignmentInstance table ? table.With(_options.Goal, _options.Warning) : WithGoal(instance);
        if (_format != FileFormat.Json)
        {
            Write(text, instance);
        }
        else if (_first is not null)
        {
            // Only the second instance shows that an array is needed.
            if (!_hasSeveral)
            {
                // If the first turns out to be bad, this one takes its place.
                (object held, _first) = (_first, instance);
                text.WriteLine('[');
                InstanceJson.Write(text, held, _options);
                _first = held;
            }

            text.WriteLine(',');
            InstanceJson.Write(text, instance, _options);
        }

        (_hasSeveral, _first) = (_first is not null, _first ?? instance);
    }

    public void Finish(TextWriter text)
    {
        if (_format == FileFormat.Json && _hasSeveral)
        {
            text.WriteLine("\n]");
        }
        else if (_format == FileFormat.Json && _first is not null)
        {
            Write(text, _first);
        }
    }

    /// <summary>A graph with the options' goal in place of its own counts and goal. A model is told the goal itself.</summary>
    private object WithGoal(object instance)
    {
        if (_options.Goal is not { IsEmpty: false } goal || _format == FileFormat.Lp)
        {
            return instance;
        }

        ColoredGraph graph = instance as ColoredGraph ?? throw MatchingGoal.Conflict(
            "Only a graph or an LP model holds what is wanted of a matching. Leave those parameters out, or use a .lp file.");

        // A goal that no solver would take is refused now, and not when the file is read.
        return graph.With(counts: ReadOnlyDictionary<string, int>.Empty, goal: Resolve(goal, graph));
    }

    private MatchingGoal Resolve(MatchingGoal goal, ColoredGraph graph)
    {
        MatchingGoal whole = new MatchingInstance(graph, goal, admitsAnySize: true).Goal;
        _ = EdgeCosts.Read(graph, whole, _options.DescribeRow, cancellation: _options.CancellationToken);
        return whole;
    }

    private void Write(TextWriter text, object instance)
    {
        switch (instance)
        {
            case not null when _format is FileFormat.Json or FileFormat.JsonLines:
                InstanceJson.Write(text, instance, _options);
                text.WriteLine();
                break;
            case TransversalInstance transversal when IsDelimited:
                new DelimitedWriter(text, Delimiter).Write(transversal, withHeader: _first is null, _options);
                break;
            case TransversalInstance transversal when _format == FileFormat.Lp:
                MatchingLp.Write(text, DiagonalGraph.Build(transversal, _options.CancellationToken), _options);
                break;
            case AssignmentInstance table when _format == FileFormat.Lp:
                AssignmentLp.Write(text, table, _options);
                break;
            case AssignmentInstance:
                throw new AtxException(ErrorId.UnsupportedFormat, $"The format {_format} cannot hold quotas. Use .json or .lp.");
            case ColoredGraph graph:
                GraphWriter(text, graph, _options);
                break;
            default:
                throw new AtxException(
                    ErrorId.UnsupportedFormat,
                    $"The format {_format} holds only graphs. Use JSON or CSV, or pipe the instance through New-DiagonalGraph.");
        }
    }

    private Action<TextWriter, ColoredGraph, ExportOptions> GraphWriter => _format switch
    {
        FileFormat.GraphML => GraphMLWriter.Write,
        FileFormat.Gml => GmlWriter.Write,
        FileFormat.Dot => DotWriter.Write,
        FileFormat.Dimacs => _extension == ".asn" ? Dimacs.WriteAssignment : Dimacs.Write,
        FileFormat.MatrixMarket => MatrixMarket.Write,
        FileFormat.Lp => MatchingLp.Write,
        _ => (text, graph, options) => new DelimitedWriter(text, Delimiter).Write(graph, options, IsEdgeList),
    };
}
