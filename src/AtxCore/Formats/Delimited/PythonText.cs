using System.Text.RegularExpressions;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Delimited;

/// <summary>Values as Python prints them. Nothing is evaluated: what is no literal stays text.</summary>
internal static partial class PythonText
{
    /// <summary>The entries of a dictionary, which is given with its braces.</summary>
    public static AttributeBag ReadDictionary(string text)
    {
        var attributes = new AttributeBag();
        foreach (string entry in Split(text[1..^1], ','))
        {
            (string key, string value) = Split(entry, ':') is [string left, string right]
                ? (left, right)
                : throw Input.Malformed($"The edge's data holds {Input.Quote(entry)}, which is no key with a value. Correct it.");
            attributes.Add(ReadValue(key).Text, ReadValue(value));
        }

        return attributes;
    }

    /// <summary>The parts between the separators that lie outside all strings and brackets.</summary>
    private static List<string> Split(string text, char separator)
    {
        List<string> parts = [];
        (int start, int depth, char quote) = (0, 0, '\0');
        for (int i = 0; i <= text.Length; i++)
        {
            if (i == text.Length || (quote == '\0' && depth == 0 && text[i] == separator))
            {
                parts.Add(text[start..i].Trim());
                start = i + 1;
            }
            else if (quote != '\0')
            {
                quote = text[i] == quote ? '\0' : quote;
                i += text[i] == '\\' && i + 1 < text.Length ? 1 : 0;
            }
            else
            {
                quote = text[i] is '\'' or '"' ? text[i] : quote;
                depth += text[i] switch { '(' or '[' or '{' => 1, ')' or ']' or '}' => -1, _ => 0 };
            }
        }

        parts.RemoveAll(part => part.Length == 0);
        return depth == 0 && quote == '\0'
            ? parts
            : throw Input.Malformed($"The quotes or brackets of {Input.Quote(text)} do not pair up. Correct them.");
    }

    private static Cell ReadValue(string text) => Wrapped().Replace(text, "$1") switch
    {
        "True" or "np.True_" => Cell.Of(true),
        "False" or "np.False_" => Cell.Of(false),
        "None" => Cell.Missing,
        ['[' or '{', ..] nested => ReadNested(nested),
        string plain when plain is ['\'' or '"', ..] || Cell.OfNumber(plain) == new Cell(CellKind.Number, plain) =>
            Cell.Of(((JValue)JsonText.Parse(AsJson(plain), "The edge's value")).Value),
        string other => Cell.OfText(other),
    };

    private static Cell ReadNested(string text)
    {
        try
        {
            return new Cell(CellKind.Nested, JsonText.Parse(AsJson(text), "The edge's value").ToString(Formatting.None));
        }
        catch (AtxException)
        {
            return Cell.OfText(text);
        }
    }

    // The JSON parser takes single quotes, so only Python's three constants and one of its escapes need another spelling.
    private static string AsJson(string text) => StringOrConstant().Replace(text, word => word.Value switch
    {
        "True" => "true",
        "False" => "false",
        "None" => "null",
        _ => Escape().Replace(word.Value, escape => escape.Value == @"\x" ? @"\u00" : escape.Value),
    });

    // As in np.float64(1.5) and Decimal('1.5').
    [GeneratedRegex(@"\A(?:np\.(?:u?int|float|str_)\w*|Decimal)\((.+)\)\z")]
    private static partial Regex Wrapped();

    [GeneratedRegex("""'([^'\\]|\\.)*'?|"([^"\\]|\\.)*"?|True|False|None""", RegexOptions.ExplicitCapture)]
    private static partial Regex StringOrConstant();

    [GeneratedRegex(@"\\.")]
    private static partial Regex Escape();
}
