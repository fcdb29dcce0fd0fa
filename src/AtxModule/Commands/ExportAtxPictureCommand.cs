using AtxCore;
using AtxCore.Counting;
using AtxCore.Graphs;
using AtxCore.Pictures;
using AtxCore.Solving;
using AtxCore.Transversals;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Draws a graph, a result or a profile as an SVG file.</summary>
/// <remarks>
/// <para>
/// The file is self-contained, has a legend, and follows the reader's light or dark theme. A color that is named
/// like one, such as red, is drawn so, on a card that stays light. A result without a solution is drawn as its instance, under
/// the reason, with its culprits marked. What would be too large to read is refused with the limit.
/// </para>
/// <para>One file holds one picture: one graph, one result, or all the count vectors of one profile.</para>
/// </remarks>
/// <example>
/// <code>Find-AdditiveTransversal 0, 2, 2, 3, 5 0, 1, 4, 5, 6 7 | Export-AtxPicture transversal.svg</code>
/// Draws a transversal on the addition table modulo 7.
/// </example>
/// <example>
/// <code>Find-LozengeTiling -Hexagon 6, 6, 6 -Random | Export-AtxPicture tiling.svg</code>
/// Draws a random tiling of a hexagon.
/// </example>
[Cmdlet(VerbsData.Export, "AtxPicture", SupportsShouldProcess = true, DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(void))]
public sealed class ExportAtxPictureCommand : ExportCommand
{
    private readonly List<ProfilePoint> _profile = [];
    private string? _picture;
    private bool _hadInput;

    /// <summary>A graph, a transversal instance, a solver's result, or the output of Get-ColorCountProfile.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public object? InputObject { get; set; }

    private protected override void Begin()
    {
        string extension = System.IO.Path.GetExtension(FilePath).ToLowerInvariant();
        if (extension is ".png" or ".jpg" or ".jpeg" or ".gif" or ".bmp" or ".webp" or ".pdf")
        {
            throw new AtxException(
                ErrorId.UnsupportedFormat,
                $"Pictures are written as SVG, but the name '{FilePath}' promises another format. End it in .svg.");
        }

        base.Begin();
    }

    private protected override void Process()
    {
        foreach (object? item in Arguments.Items(InputObject))
        {
            Attempt(item, Take);
        }
    }

    private protected override void End()
    {
        _picture ??= _profile.Count > 0 ? Picture.Draw(_profile) : null;
        if (_picture is not null)
        {
            Write(writer => writer.Write(_picture));
        }

        // Where there was input but is no picture, an error has said why, and the base class need not warn.
        if (_picture is not null || !_hadInput)
        {
            base.End();
        }
    }

    /// <summary>The library reads the weights of the exact-weight graph from tables, and knows no PowerShell objects.</summary>
    private static ColoredGraph WithPlainData(ColoredGraph graph) => graph.With(edgeData: edge => new Dictionary<string, object?>
    {
        ["Weight"] = Properties.Unwrap(Properties.Find(graph.EdgeData?.Invoke(edge), "Weight")),
    });

    private void Take(object? item)
    {
        _hadInput = true;
        object? subject = Arguments.Revive(item);
        if (subject is not (ColoredGraph or TransversalInstance or Result or ProfilePoint))
        {
            throw new AtxException(
                ErrorId.NotDrawable,
                $"-InputObject is {Arguments.Describe(item)}, which has no picture. Give a graph, a result or a profile.");
        }

        if (_picture is not null || (_profile.Count > 0 && subject is not ProfilePoint))
        {
            Abort(new AtxException(
                ErrorId.NotDrawable,
                "One file holds one picture, but more than one thing was given. "
                + "Use Select-Object -First 1, or export each to a file of its own."));
        }

        if (subject is ProfilePoint point)
        {
            _profile.Add(point);
            return;
        }

        _picture = subject switch
        {
            ColoredGraph graph => Picture.Draw(WithPlainData(graph), CancellationToken),
            TransversalInstance instance => Picture.Draw(instance),
            _ => Picture.Draw((Result)subject, CancellationToken),
        };
    }
}
