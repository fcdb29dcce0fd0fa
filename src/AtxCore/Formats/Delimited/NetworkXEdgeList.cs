using System.Text.RegularExpressions;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;

namespace AtxCore.Formats.Delimited;

/// <summary>
/// The edge list that NetworkX writes by default: two names and a Python dictionary, as in 1 2 {'color': 'red'}. A name
/// may be a tuple, as those of its grids are, and the dictionary may then be left out.
/// </summary>
internal static partial class NetworkXEdgeList
{
    /// <summary>What separates the names, if the text is such a list; a space stands for any white space.</summary>
    public static char? SeparatorIn(string head) => FirstEdge().Match(head) is { Success: true } edge
        ? edge.Groups["separator"].Value[0] is (',' or ';') and char separator ? separator : DelimitedRecords.WhiteSpace
        : null;

    public static ColoredGraph Read(Input input, char separator)
    {
        using LineReader text = input.Open();
        var draft = new GraphDraft(input);
        string separators = separator == DelimitedRecords.WhiteSpace ? " \t" : $"{separator}";
        for (input.Line = text.Line; text.ReadLine()?.Trim() is { } line; input.Line = text.Line)
        {
            if (line is [] or ['#', ..])
            {
                continue;
            }

            string rest = line;
            (string source, string target) = (TakeName(ref rest, separators), TakeName(ref rest, separators));
            if (rest is not ['{', .., '}'] && (rest.Length > 0 || target is not ['(', .., ')']))
            {
                throw Input.Malformed(
                    $"The line is {Input.Quote(line)}, where two names without spaces and a dictionary are expected. "
                    + "Correct it, or use GraphML.");
            }

            draft.AddEdge(Cell.OfText(source), Cell.OfText(target), PythonText.ReadDictionary(rest.Length > 0 ? rest : "{}"));
        }

        input.Line = 0;
        return draft.Build();
    }

    private static string TakeName(ref string rest, string separators)
    {
        int start = Tuple().Match(rest).Length;
        int end = rest.AsSpan(start).IndexOfAny(separators) is >= 0 and int found ? start + found : rest.Length;
        string name = rest[..end].TrimEnd();
        rest = rest[Math.Min(rest.Length, end + 1)..].TrimStart();
        return name;
    }

    [GeneratedRegex(
        """
        \A(?>\s+|\#[^\r\n]*)*
        ( (\(.{0,200}\)|[^\s,;"]+) (?<separator>[ \t,;]) (\(.{0,200}\)|[^\s,;"]+) \k<separator> \{(['}]|\d+:)
        | \([^\r\n,]{1,100},.{0,200}\) (?<separator>[ \t]) \(.{0,200}\) [ \t]*(\r|\n|\z) )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex FirstEdge();

    [GeneratedRegex(@"\A\((?>[^()]+|(?<open>\()|(?<-open>\)))*(?(open)(?!))\)")]
    private static partial Regex Tuple();
}
