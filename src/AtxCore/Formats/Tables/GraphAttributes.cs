using System.Globalization;
using System.Numerics;
using System.Text.Json;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Tables;

/// <summary>
/// What a graph has beyond its vertices and edges. Every format that has attributes of the graph, or comments, carries
/// these as JSON text under the same names.
/// </summary>
internal sealed class GraphAttributes
{
    /// <summary>An object from color to number.</summary>
    public const string Counts = "counts";

    /// <summary>An object with the members of a saved result's goal.</summary>
    public const string Goal = "goal";

    /// <summary>An integer.</summary>
    public const string TargetWeight = "targetWeight";

    /// <summary>The colors in order, where that is not the order of their first edges.</summary>
    public const string Colors = "colors";

    /// <summary>An object from each property of the edges' data to the attribute that holds it.</summary>
    public const string DataKeys = "dataKeys";

    /// <summary>The attributes of edges whose digit strings stand for integers.</summary>
    public const string IntegerKeys = "integerKeys";

    private static readonly string[] Known = [Counts, Goal, TargetWeight, Colors, DataKeys, IntegerKeys];

    private readonly Dictionary<string, string> _texts = new(StringComparer.OrdinalIgnoreCase);

    public static bool IsKnown(string name) => Known.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Keeps an attribute if it is one of ours.</summary>
    public void Set(string name, string text)
    {
        if (IsKnown(name) && text.Length > 0)
        {
            _texts[name] = text;
        }
    }

    public Dictionary<string, int>? ReadCounts() => Parse(Counts) is { } table ? JsonText.ToCounts(table, Counts) : null;

    /// <summary>Other programs may use the name for something else, which is passed over with a warning.</summary>
    public MatchingGoal? ReadGoal(Input input)
    {
        if (!_texts.TryGetValue(Goal, out string? text))
        {
            return null;
        }

        if (AsMembers(text) is { } members && GoalJson.IsGoal(members))
        {
            return GoalJson.Read(members);
        }

        input.Warn($"The graph's {Goal}, {Input.Quote(text)}, does not say what is wanted of a matching, and was ignored.");
        return null;
    }

    public BigInteger? ReadTargetWeight()
    {
        if (!_texts.TryGetValue(TargetWeight, out string? text))
        {
            return null;
        }

        Cell weight = Cell.OfNumber(text.Trim().Trim('"'));
        return weight.IsInteger ? BigInteger.Parse(weight.Text, CultureInfo.InvariantCulture) : throw Input.Malformed(
            $"The graph's {TargetWeight} is {Input.Quote(text)}. "
            + $"Use a whole number of at most {Wording.Count(FileLimits.Digits, "digit")}.");
    }

    // Other programs may use these three names for something else, which is then no concern of ours.
    public IEnumerable<string> ReadList(string name) =>
        Peek(name, '[') is JArray list && list.All(item => item.Type == JTokenType.String)
            ? list.Select(item => (string)item!)
            : [];

    public (string Name, string Key)[]? ReadDataKeys() =>
        Peek(DataKeys, '{') is JObject keys ? [.. keys.Properties().Select(entry => (entry.Name, entry.Value.ToString()))] : null;

    /// <summary>An object's members, without the capitals of ConvertTo-Json; null if the text is no object.</summary>
    private static JObject? AsMembers(string text)
    {
        try
        {
            return JsonText.Parse(text, Goal) is JObject json
                ? new JObject(json.Properties()
                    .Select(member => new JProperty(JsonNamingPolicy.CamelCase.ConvertName(member.Name), member.Value))
                    .DistinctBy(member => member.Name))
                : null;
        }
        catch (AtxException)
        {
            return null;
        }
    }

    private JToken? Peek(string name, char start) =>
        _texts.GetValueOrDefault(name)?.StartsWith(start) == true ? Parse(name) : null;

    private JToken? Parse(string name) =>
        _texts.TryGetValue(name, out string? text) ? JsonText.Parse(text, $"The graph's {name}") : null;
}
