using System.Text.RegularExpressions;
using AtxCore.Formats.Storage;

namespace AtxCore.Formats.GraphFiles;

/// <summary>
/// Knows the DOT files of the first release, which doubled each backslash, by their exact layout: attributes, nodes and edges
/// in that order, each on a line, indented by two spaces and with every name in quotes. Later exports start with a comment.
/// </summary>
internal static partial class FirstReleaseDot
{
    private const string Quoted = """ "(?>[^"\\]+|\\["\\])*" """;
    private const string End = @";\r?\n";

    public static bool Fits(Input input)
    {
        if (Layout().Match(input.Head) is not { Success: true } start)
        {
            return false;
        }

        // Only the start of a long file is at hand, and that ends inside a statement.
        string rest = input.Head[start.Length..];
        return rest.TrimEnd() == "}" || (!input.IsShort && CutStatement().IsMatch(rest));
    }

    [GeneratedRegex(
        $$"""
        \Agraph\ \{\r?\n
        (?>(\ \ (counts|targetWeight|colors|dataKeys|integerKeys)={{Quoted}}{{End}})*)
        (?>(\ \ {{Quoted}}(\ \[("vertexName"={{Quoted}}(,\ )?)?("bipartite"=[01])?\])?{{End}})*)
        (?>((?<="{{End}}|\]{{End}})\ \ {{Quoted}}\ --\ {{Quoted}}
            \ \[color={{Quoted}}(,\ {{Quoted}}=({{Quoted}}|[-.0-9]+))*\]{{End}})*)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Layout();

    [GeneratedRegex($$"""\A( {0,2}\z|  (?!.*{{End}})["a-z])""", RegexOptions.Singleline)]
    private static partial Regex CutStatement();
}
