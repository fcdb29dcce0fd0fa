using System.Collections;
using AtxCore;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Makes one edge-colored graph from objects, hashtables or (source, target, color) arrays.</summary>
/// <remarks>
/// <para>
/// Each edge keeps what it came from as its Data, so that a matching leads back to the rows. Parallel edges and loops
/// are kept. An edge without a color gets the color 'default', with a warning if others have one. A bad edge gets an
/// error and is left out; a column that no row has gets one error in all. Index counts only the edges that were kept, so
/// find an edge's row by its Data.
/// </para>
/// <para>
/// Names are text, so 1 and '1' are one vertex. They are case-sensitive and never trimmed, with one warning where two
/// differ by case alone and one where a name is padded.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// New-ColoredGraph -Edge ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red'), ('d', 'a', 'blue')
/// </code>
/// Makes a square whose sides alternate in color.
/// </example>
/// <example>
/// <code>
/// 'Person,Shift,Grade', 'Ann,early,senior', 'Ann,late,senior', 'Bob,early,junior' | ConvertFrom-Csv |
///     New-ColoredGraph -SourceProperty Person -TargetProperty Shift -ColorProperty Grade -Bipartite
/// </code>
/// Makes a graph of people and shifts from the rows of a table.
/// </example>
[Cmdlet(VerbsCommon.New, "ColoredGraph")]
[OutputType(typeof(ColoredGraph))]
public sealed class NewColoredGraphCommand : AtxCommand
{
    private GraphBuilder _builder = null!;
    private EdgeReader _reader = null!;
    private Action<object?> _add = null!;
    private Dictionary<string, int>? _counts;
    private int _colorless;
    private (object Row, long Place) _firstColorless;
    private long _itemCount;
    private long _unreported;
    private bool _lacksColumn;
    private bool _isTooLarge;
    private object? _lastRow;

    /// <summary>The edges: objects, hashtables or (source, target, color) arrays.</summary>
    [Parameter(Position = 0, ValueFromPipeline = true)]
    public object? Edge { get; set; }

    /// <summary>The property that holds an edge's first end; Source by default.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string SourceProperty { get; set; } = "Source";

    /// <summary>The property that holds an edge's second end; Target by default.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string TargetProperty { get; set; } = "Target";

    /// <summary>The property that holds an edge's color; Color by default.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ColorProperty { get; set; }

    /// <summary>Keeps a source and a target of the same name apart.</summary>
    [Parameter]
    public SwitchParameter Bipartite { get; set; }

    /// <summary>Names of vertices to add where no edge has them. With -Bipartite they join the sources.</summary>
    [Parameter]
    public object? Vertex { get; set; }

    /// <summary>Targets to store in the graph, as in @{ red = 2 }. A solver uses them when nothing else is asked.</summary>
    [Parameter]
    public object? Count { get; set; }

    private protected override void Begin()
    {
        _builder = new GraphBuilder(Bipartite);
        _reader = new EdgeReader(SourceProperty, TargetProperty, ColorProperty);
        _counts = Arguments.ToCounts(Count, "-Count");
        _add = Add;
    }

    private protected override void Process()
    {
        if (!_isTooLarge && (Edge is not null || MyInvocation.ExpectingInput))
        {
            foreach (object? item in _reader.Edges(Edge).TakeWhile(_ => !_isTooLarge))
            {
                CancellationToken.ThrowIfCancellationRequested();
                Attempt(item, _add);
            }
        }
    }

    private protected override void End()
    {
        if (_isTooLarge || (_itemCount > 0 && _builder.EdgeCount == 0))
        {
            return;
        }

        foreach (object? vertex in Vertex is null ? [] : Arguments.Items(Vertex))
        {
            CancellationToken.ThrowIfCancellationRequested();
            Attempt(vertex, AddVertex);
        }

        WarnOfRows();
        WarnOfColorlessEdges();
        ColoredGraph graph = _builder.Build(_counts);
        IEnumerable<string> warnings = graph.VertexCount == 0
            ? ["No edge was given, so the graph is empty."]
            : NameWarnings.For(graph, CancellationToken);
        foreach (string warning in warnings)
        {
            WriteWarning(warning);
        }

        WriteObject(graph);
    }

    private void Add(object? item)
    {
        try
        {
            AddEdge(item, _itemCount++);
        }
        catch (AtxException fault) when (fault.Id == ErrorId.MissingProperty && _builder.EdgeCount == 0)
        {
            // Until some row has the column, its name is probably misspelled.
            if (!_lacksColumn)
            {
                _lacksColumn = true;
                throw;
            }

            _unreported++;
        }
        catch (Exception fault) when (fault is AtxException { Id: ErrorId.LimitExceeded } || MemoryLimit.RanOut(fault))
        {
            // The rows that fit are not the user's graph, so they are let go.
            (_isTooLarge, _builder) = (true, null!);
            throw;
        }
    }

    private void AddEdge(object? item, long place)
    {

        (string source, string target, string? color) = _reader.Read(item, place);

        // A text or a number has its added properties only on its wrapper.
        object row = _lastRow = Properties.IsPlain(item) ? item! : Properties.Unwrap(item)!;
        if (color is null && _colorless++ == 0)
        {
            _firstColorless = (row, place);
        }

        _builder.AddEdge(source, target, color ?? GraphBuilder.DefaultColor, row is Edge edge ? edge.Data : row);
    }

    private void AddVertex(object? vertex)
    {
        string name = Arguments.ToText(vertex) is { Length: > 0 } text
            ? text
            : throw Arguments.Unexpected(vertex, "An element of -Vertex", "a name");
        if (!_builder.HasVertex(name))
        {
            _builder.AddVertex(name);
        }
    }

    private void WarnOfRows()
    {
        if (_unreported > 0)
        {
            WriteWarning($"The graph also leaves out {Wording.Count(_unreported, "more row")} with a missing column.");
        }

        string[] cells = _lastRow is PSObject row
            ? [.. row.Properties.OfType<PSNoteProperty>().Select(cell => cell.Value as string ?? "")]
            : [];
        if (RowKinds.Of(cells) == RowKind.Total)
        {
            WriteWarning($"The last row starts with '{RowKinds.LabelOf(cells)}', and became an edge. Remove it if it is none.");
        }
    }

    private void WarnOfColorlessEdges()
    {
        if (_colorless > 0 && _colorless < _builder.EdgeCount)
        {
            WriteWarning(
                $"There is no color on {Wording.Count(_colorless, "edge")}, the first being Edge[{_firstColorless.Place}]. "
                + $"Those have the color '{GraphBuilder.DefaultColor}'.");
        }
        else if (_colorless > 0 && _firstColorless.Row is not IList)
        {
            WarnOfUnusedProperties(_firstColorless.Row);
        }
    }

    private void WarnOfUnusedProperties(object row)
    {
        string[] others =
            [.. Properties.Names(row).Except([SourceProperty, TargetProperty, "Weight"], StringComparer.OrdinalIgnoreCase)];
        if (others.Length > 0)
        {
            WriteWarning(
                $"The edges have no Color, so all get the color '{GraphBuilder.DefaultColor}'. "
                + $"-ColorProperty can name one of {Wording.List(others)}.");
        }
    }
}
