using AtxCore.Applications;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Rearranges throws into a valid juggling pattern, or says why there is none.</summary>
/// <remarks>
/// In a valid pattern no two throws land on the same beat. By Hall's theorem one exists exactly when the average height
/// is a whole number, which is then the number of balls. The result has Throws, Pattern and Balls.
/// </remarks>
/// <example>
/// <code>Find-Siteswap 1, 3, 5, 7, 9 | ForEach-Object Pattern</code>
/// Orders five heights into a pattern for five balls.
/// </example>
/// <example>
/// <code>'05555a', '543', '542' | Find-Siteswap</code>
/// Rearranges three sets of throws that are written in siteswap notation. The last has no pattern.
/// </example>
[Cmdlet(VerbsCommon.Find, "Siteswap")]
[OutputType(typeof(SiteswapResult))]
public sealed class FindSiteswapCommand : SolverCommand
{
    private readonly List<object?> _pipedThrows = [];

    /// <summary>
    /// A list of heights, or siteswap notation with a to z for 10 to 35. A lone number is notation, so 531 is three
    /// throws. Each piped string or array is an instance; piped numbers or characters together make one.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object? Throw { get; set; }

    private protected override object? ErrorTarget => Throw;

    private protected override void Process()
    {
        if (MyInvocation.ExpectingInput && Properties.Unwrap(Throw) is ValueType)
        {
            _pipedThrows.Add(Throw);
        }
        else if (!MyInvocation.ExpectingInput || !Rows.IsBlank(Throw))
        {
            WriteResult(Siteswap.Find(Read(Throw), Options));
        }
    }

    private protected override void End()
    {
        if (_pipedThrows.Count > 0)
        {
            WriteResult(Siteswap.Find(_pipedThrows.Select(Height), Options));
        }

        base.End();
    }

    private static IEnumerable<int> Read(object? throws)
    {
        if (!Rows.IsScalar(throws))
        {
            return Rows.IsList(throws)
                ? Arguments.Items(throws).Select(Height)
                : throw Arguments.Unexpected(throws, "-Throw", "heights such as 1,3,5, or notation such as '135'");
        }

        string text = Rows.Spelling(throws);
        string[] cells = Rows.Split(text);
        return cells.Length == 1 || text.Contains('(') ? SiteswapNotation.Parse(text) : cells.Select(Height);
    }

    private static int Height(object? value, int index)
    {
        if (Properties.Unwrap(value) is char or string
            && Arguments.ToText(value) is [char digit] text
            && char.IsAsciiLetterOrDigit(digit))
        {
            return SiteswapNotation.Parse(text)[0];
        }

        return Arguments.ToInt32(value, $"Throw[{index}]");
    }
}
