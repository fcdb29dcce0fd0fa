using AtxCore;
using AtxCore.Formats;
using AtxCore.Graphs;
using AtxCore.Transversals;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>
/// Writes graphs, transversal instances and tables with quotas to a file, or one of them as an integer program.
/// </summary>
/// <remarks>
/// <para>
/// The extension chooses the format: .json, .jsonl, .csv, .tsv, .edges, .graphml, .gml, .dot, .dimacs, .mtx or .lp.
/// What a format cannot hold gets a warning. The file is written whole or not at all.
/// </para>
/// <para>
/// The parameters that say what is wanted of a matching are stored in the file, in place of the graph's own Counts and
/// Goal. They come back as its Goal, which a solver uses when nothing else is asked.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// New-DiagonalGraph 0,2,2,3,5 0,1,4,5,6 7 | Export-AtxInstance diagonal.graphml
/// </code>
/// Writes a graph with its counts and its two sides.
/// </example>
/// <example>
/// <code>
/// New-ColoredGraph ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red') |
///     Export-AtxInstance model.lp -Perfect -AtLeast @{ red = 1 }
/// </code>
/// Writes an integer program whose solutions are the perfect matchings with a red edge.
/// </example>
/// <example>
/// <code>
/// New-ColoredGraph ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red') | Export-AtxInstance path.json -Perfect
/// Import-AtxInstance path.json | Invoke-ColorCountedMatching
/// </code>
/// Writes a file that says what is asked of its graph.
/// </example>
[Cmdlet(VerbsData.Export, "AtxInstance", DefaultParameterSetName = nameof(Path), SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportAtxInstanceCommand : ExportCommand, IGoalParameters, ICostParameters
{
    private InstanceWriter _writer = null!;
    private int _format;

    /// <summary>Graphs, objects that have A, B and Modulus, or tables with quotas, such as an assignment's Instance.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    [Alias("Graph")]
    public object? InputObject { get; set; }

    /// <summary>The format; by default the one that the extension names.</summary>
    [Parameter]
    public FileFormat Format
    {
        get => (FileFormat)_format;
        set => _format = (int)value;
    }

    /// <summary>The delimiter of delimited text, such as ';', in place of the format's own.</summary>
    [Parameter]
    public char? Delimiter { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [Alias("C", "Co")]
    public object? Count { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [Alias("S")]
    public object? Size { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public SwitchParameter Perfect { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public SwitchParameter Maximum { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public SwitchParameter Rainbow { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public object? AtLeast { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public object? AtMost { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? CostProperty { get; set; }

    /// <inheritdoc/>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? ScoreProperty { get; set; }

    private protected override void Begin()
    {
        _writer = new InstanceWriter(
            FilePath, Options with { Format = Format, Delimiter = Delimiter, Goal = Arguments.ToGoal(this) });
        base.Begin();
    }

    private protected override void Process()
    {
        foreach (object? item in Arguments.Items(InputObject))
        {
            Attempt(item, Add);
        }
    }

    private protected override void End()
    {
        Write(_writer.Finish);
        base.End();
    }

    private void Add(object? item)
    {
        object instance = Arguments.Revive(item) switch
        {
            (ColoredGraph or TransversalInstance) and { } known => known,
            not AtxCore.Solving.Result when Properties.TryGet(item, "Modulus", out _) =>
                TransversalReader.Read(parameters: null, item, CancellationToken),
            _ when AssignmentArguments.IsInstance(item) => AssignmentArguments.ToInstance(item, WriteWarning, CancellationToken),
            _ => throw Arguments.Unexpected(
                item, "-InputObject", "a graph, an assignment's Instance, or an object with A, B and Modulus; "
                + "Export-AtxResult saves results"),
        };
        try
        {
            _writer.RefuseOverflow(instance);
        }
        catch (AtxException fault)
        {
            Abort(fault);
        }

        Write(text => _writer.Add(text, instance));
    }
}
