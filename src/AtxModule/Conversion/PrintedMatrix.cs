using System.Text.RegularExpressions;

namespace AtxModule.Conversion;

/// <summary>Takes from a matrix what a program or a writer has printed around its cells: brackets, rules and comments.</summary>
internal static partial class PrintedMatrix
{
    private const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    /// <summary>The rows of a matrix as Python, NumPy, Sage, GAP, Mathematica or MATLAB print it; null if it is none.</summary>
    public static string[][]? ReadBracketed(string[] lines)
    {
        string text = Call().Replace(string.Join('\n', lines), "").Trim();
        string[]? single = null;
        foreach (Regex innermost in (Regex[])[InSquareBrackets(), InBraces(), InParentheses()])
        {
            string[] rows = [.. innermost.Matches(text).Select(row => row.Groups[1].Value)];
            string around = innermost.Replace(text, "*");
            if (rows.Length == 0 || !OnlyBrackets().IsMatch(around))
            {
                continue;
            }

            // Several bracketed things on a line are symbols, such as (0,1), unless one more bracket holds them all.
            bool areRows = around[0] != '*' || around.Split('\n').All(line => line.Count(mark => mark == '*') == 1);
            if (rows.Length > 1 && areRows)
            {
                return Array.ConvertAll(rows, Cells);
            }

            single ??= rows.Length == 1 && text[0] == '[' ? rows[0].Split([';', '\n'], Trimmed) : null;
        }

        return single is null ? null : Array.ConvertAll(single, Cells);
    }

    /// <summary>The lines without Markdown's fences, and without comments unless # is a symbol.</summary>
    public static string[] WithoutComments(string[] lines)
    {
        bool hasComments = !lines.Any(line => line.LastIndexOf('#') > 0 && line[0] != '#')
            && lines.Any(line => !line.Contains('#'));
        return Array.FindAll(lines, line =>
            !line.StartsWith("```", StringComparison.Ordinal) && !(hasComments && line.StartsWith('#')));
    }

    /// <summary>The lines without the rules between them, and with spaces for the bars within them.</summary>
    public static string[] WithoutRules(string[] lines)
    {
        string[] kept = Array.FindAll(lines, line => !Rule().IsMatch(line));
        if (!kept.Any(line => line.Any(char.IsLetterOrDigit)))
        {
            return lines;
        }

        return kept.All(line => Bar().IsMatch(line)) ? Array.ConvertAll(kept, line => Bar().Replace(line, " ")) : kept;
    }

    private static string[] Cells(string row) =>
        [.. Cell().Matches(row).Select(cell => cell.Value is ['\'' or '"', .. var quoted, '\'' or '"'] ? quoted : cell.Value)];

    /// <summary>What names the matrix or its type: "m :=", "array(", ", dtype=int32)" and a closing semicolon.</summary>
    [GeneratedRegex(@"\A\s*(?:\w+\s*:?=\s*)?(?:[\w.]+(?=\(\s*\[))?|,\s*dtype=[^)]*(?=\)\s*\z)|;+\s*\z", RegexOptions.Singleline)]
    private static partial Regex Call();

    [GeneratedRegex(@"\[([^\[\]]*)\]")]
    private static partial Regex InSquareBrackets();

    [GeneratedRegex(@"\{([^{}]*)\}")]
    private static partial Regex InBraces();

    [GeneratedRegex(@"\(([^()]*)\)")]
    private static partial Regex InParentheses();

    [GeneratedRegex(@"\A[\s\[\](){},*]*\z")]
    private static partial Regex OnlyBrackets();

    [GeneratedRegex(@"'[^']*'|""[^""]*""|(?:\([^()]*\))+|[^\s,]+")]
    private static partial Regex Cell();

    [GeneratedRegex(@"\A(?=.*(?:[-=_]{2}|[\u2500-\u257F]))[-=_+|:\s\u2500-\u257F]*\z")]
    private static partial Regex Rule();

    [GeneratedRegex(@"[|\u2502\u2503\u2551]")]
    private static partial Regex Bar();
}
