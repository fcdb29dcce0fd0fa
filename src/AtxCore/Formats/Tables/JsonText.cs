using System.Globalization;
using System.Text.RegularExpressions;
using AtxCore.Formats.Storage;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Tables;

/// <summary>Small pieces of JSON, and the settings and faults of the parser.</summary>
internal static partial class JsonText
{
    public static JsonTextReader CreateReader(TextReader text) =>
        new(new DecimalJson(text))
        {
            DateParseHandling = DateParseHandling.None,
            MaxDepth = FileLimits.Nesting,
            CloseInput = false,
        };

    public static string Of(Cell cell) => cell switch
    {
        { IsMissing: true } => "null",
        { Kind: CellKind.Text } or { IsLargeInteger: true } => JsonConvert.ToString(cell.Text),
        _ => cell.Text,
    };

    public static string Of(IReadOnlyDictionary<string, int> counts) =>
        $"{{{string.Join(',', counts.Select(entry => $"{JsonConvert.ToString(entry.Key)}:{Cell.Of(entry.Value).Text}"))}}}";

    public static JToken Parse(string text, string what)
    {
        try
        {
            using JsonTextReader reader = CreateReader(new StringReader(text));
            JToken token = JToken.ReadFrom(reader);
            return !reader.Read() ? token : throw new JsonReaderException();
        }
        catch (JsonException)
        {
            throw Input.Malformed($"{what} is {Input.Quote(text)}, which is not valid JSON. Correct it.");
        }
    }

    public static Dictionary<string, int> ToCounts(JToken token, string what) => token is JObject table
        ? table.Properties()
            .ToDictionary(entry => entry.Name, entry => ToCount(entry.Value, $"{what}[{Input.Quote(entry.Name)}]"))
        : throw Input.Malformed($$"""'{{what}}' must map colors to numbers, as in {"red": 2, "blue": 1}.""");

    public static int ToCount(JToken token, string what)
    {
        if (token is JValue { Value: long plain and >= 0 and <= int.MaxValue })
        {
            return (int)plain;
        }

        string text = token.ToString(Formatting.None).Trim('"');
        return int.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out int count) && count >= 0
            ? count
            : throw new AtxException(
                ErrorId.InvalidCount, $"{what} is {Input.Quote(text)}. Use a whole number from 0 to {int.MaxValue}.");
    }

    /// <summary>The module's own error for one of the parser's.</summary>
    public static AtxException Translate(JsonException fault, int column) => fault.Message switch
    {
        string text when text.Contains("MaxDepth", StringComparison.Ordinal) =>
            FileLimits.Exceeded(FileLimits.Nesting, "levels of nesting"),
        string text when text.Contains("too large to parse", StringComparison.Ordinal) =>
            new AtxException(
                ErrorId.LimitExceeded, "A bare number has more than 380 digits, which is the limit. Put it in quotes."),
        string text when text.Contains(DecimalJson.Stop, StringComparison.Ordinal) =>
            Input.Malformed(
                $"The number at column {column} starts with 0, which JSON forbids. "
                + "Drop the zero, or put a name such as 007 in quotes."),
        string text => Input.Malformed(
            $"The JSON is not valid at column {column}: "
            + $"{Place().Replace(text[..Math.Min(text.Length, 200)], "")} Correct it, or save the file again."),
    };

    [GeneratedRegex(" Path '.*", RegexOptions.Singleline)]
    private static partial Regex Place();
}
