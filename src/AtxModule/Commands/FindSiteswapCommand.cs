using AtxCore;
using AtxCore.Applications;
using AtxCore.Solving;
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
/// <example>
/// <code>Find-Siteswap 441 -All | ForEach-Object Pattern</code>
/// Lists every order of three throws that can be juggled.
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

    /// <summary>Streams one result for each order of the throws that can be juggled: 531, and also 315 and 153.</summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    /// <inheritdoc cref="SolverCommand.Algorithm"/>
    [Parameter]
    [Alias("A", "Al")]
    public new Algorithm Algorithm
    {
        get => base.Algorithm;
        set => base.Algorithm = value;
    }

    private protected override object? ErrorTarget => Throw;

    private protected override void Process()
    {
        if (MyInvocation.ExpectingInput && Properties.Unwrap(Throw) is ValueType)
        {
            _pipedThrows.Add(Throw);
        }
        else if (!MyInvocation.ExpectingInput || !Rows.IsBlank(Throw))
        {
            Solve(Read(Throw));
        }
    }

    private protected override void End()
    {
        if (_pipedThrows.Count > 0)
        {
            Solve(_pipedThrows.Select(Height));
        }

        base.End();
    }

    private void Solve(IEnumerable<int> heights)
    {
        foreach (SiteswapResult result in All ? Siteswap.All(heights, Options) : [Siteswap.Find(heights, Options)])
        {
            WriteResult(result);
        }
    }

    private IEnumerable<int> Read(object? throws)
    {
        if (!Rows.IsScalar(throws))
        {
            return Rows.IsList(throws)
                ? Arguments.Items(throws).Select(Height)
                : throw Arguments.Unexpected(throws, "-Throw", "heights such as 1,3,5, or notation such as '135'");
        }

        string text = Rows.Spelling(throws);
        string[] cells = Rows.Split(text);
        if (cells.Length == 1 || text.Contains('('))
        {
            return SiteswapNotation.Parse(text);
        }

        // Jugglers group the digits of a long pattern with spaces, and seldom throw higher than a letter can say.
        int[] heights = [.. cells.Select(Height)];
        if (text.AsSpan().IndexOfAny(',', ';') < 0 && heights.Any(height => height > SiteswapNotation.HighestLetter))
        {
            WriteWarning(
                $"-Throw is {Arguments.Describe(text)}, which was read as {heights.Length} throws, of the heights "
                + $"{Wording.List(heights.Select(height => $"{height}"))}. "
                + "If each digit is a throw, leave out the spaces; if these are the heights, put commas between them.");
        }

        return heights;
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
