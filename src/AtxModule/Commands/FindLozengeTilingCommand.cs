using AtxCore;
using AtxCore.Applications;
using AtxCore.Solving;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Tiles a region of the triangular grid by lozenges, or says why that cannot be done.</summary>
/// <remarks>
/// A lozenge is Vertical (a ^ on a v), Left (v^) or Right (^v). All tilings of a plane region have the same counts, and
/// the Reason of a refusal names them; on a torus they vary. The result holds the tiling as Lozenges and Counts.
/// </remarks>
/// <example>
/// <code>Find-LozengeTiling -Hexagon 3, 4, 5 | ForEach-Object Counts</code>
/// Tiles a hexagon, and counts the lozenges of each orientation.
/// </example>
/// <example>
/// <code>Find-LozengeTiling -Torus 6, 4 -Count @{ Vertical = 8; Left = 10; Right = 6 }</code>
/// Tiles a torus with prescribed counts.
/// </example>
/// <example>
/// <code>'^v^', 'v^v' | Find-LozengeTiling | ForEach-Object Lozenges</code>
/// Tiles a region that is piped line by line, as Get-Content gives it.
/// </example>
/// <example>
/// <code>Find-LozengeTiling -Hexagon 12, 12, 12 -Random | Export-AtxPicture tiling.svg</code>
/// Draws one of a hexagon's tilings, each as likely as any other.
/// </example>
[Cmdlet(VerbsCommon.Find, "LozengeTiling", DefaultParameterSetName = nameof(Region))]
[OutputType(typeof(LozengeTilingResult))]
public sealed class FindLozengeTilingCommand : SolverCommand, IDrawParameters
{
    private readonly List<object?> _lines = [];
    private Dictionary<string, int>? _counts;
    private int? _samples;

    /// <summary>Lines of ^ and v, with a space or a dot for no triangle. All piped lines make one region.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Region))]
    [AllowEmptyString]
    [Alias("R")]
    public object? Region { get; set; }

    /// <summary>
    /// The sides a, b, c of a hexagon, clockwise from the top. It takes bc Vertical, ab Left and ac Right lozenges.
    /// </summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Hexagon))]
    public object? Hexagon { get; set; }

    /// <summary>The width and the height of a parallelogram whose opposite sides are glued together.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Torus))]
    public object? Torus { get; set; }

    /// <summary>The numbers of Vertical, Left and Right lozenges, as a table. Those that are not named are free.</summary>
    [Parameter]
    public object? Count { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public SwitchParameter Random { get; set; }

    /// <inheritdoc/>
    [Parameter]
    public object? Samples { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        _counts = Arguments.ToCounts(Count, "-Count");
        _samples = this.CountDraws();
    }

    private protected override void Process() => _lines.AddRange(Arguments.Items(Region));

    private protected override void End()
    {
        SolverOptions options = _samples is null ? Options : this.Seeded(Options);
        var quantity = new Quantity(Samples: _samples);
        foreach (LozengeTilingResult tiling in LozengeTiling.Solve(ReadRegion(), _counts, quantity, options))
        {
            WriteResult(tiling);
        }
    }

    private TriangleRegion ReadRegion()
    {
        switch (ParameterSetName)
        {
            case nameof(Hexagon):
                int[] sides = Lengths(Hexagon, "-Hexagon", 3, "three sides, such as 3,4,5");
                return TriangleRegion.Hexagon(sides[0], sides[1], sides[2]);
            case nameof(Torus):
                int[] extent = Lengths(Torus, "-Torus", 2, "a width and a height, such as 6,4");
                return TriangleRegion.Torus(extent[0], extent[1]);
            default:
                return _lines is [var only] && Properties.Unwrap(only) is TriangleRegion region
                    ? region
                    : TriangleRegion.Parse(_lines.Select(ReadLine));
        }
    }

    private static string ReadLine(object? line, int index) =>
        Arguments.To<string>(line, $"Line {index + 1} of -Region", "a text of ^ and v");

    private static int[] Lengths(object? value, string parameter, int count, string expected)
    {
        Array numbers = Numbers.ToIntegers(value, parameter);
        return numbers.Length == count
            ? [.. numbers.Cast<object>().Select((number, i) => Arguments.ToInt32(number, $"{parameter}[{i}]"))]
            : throw new AtxException(
                ErrorId.InvalidRegion, $"{parameter} has {Wording.Count(numbers.Length, "number")}. Give {expected}.");
    }
}
