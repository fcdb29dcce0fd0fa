using System.Globalization;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Tables;

/// <summary>Reads the members of a JSON object by their types. A null counts as absent.</summary>
/// <param name="json">The object.</param>
/// <param name="wrong">Makes the error for a member that is missing or of another type.</param>
internal sealed class JsonMembers(JObject json, Func<string, AtxException> wrong)
{
    public AtxException Wrong(string name) => wrong(name);

    public bool Has(string name) => json[name] is not (null or { Type: JTokenType.Null });

    public T? Optional<T>(string name)
        where T : JToken => Has(name) ? json[name] as T ?? throw wrong(name) : null;

    public T Required<T>(string name)
        where T : JToken => Optional<T>(name) ?? throw wrong(name);

    public JsonMembers? Nested(string name) => Optional<JObject>(name) is { } nested ? new JsonMembers(nested, wrong) : null;

    public string Text(string name) => Cell.Of(Required<JValue>(name).Value).Text;

    public bool? Flag(string name) => Optional<JValue>(name) is { } flag ? flag.Value as bool? ?? throw wrong(name) : null;

    public int? Count(string name) => Optional<JValue>(name) is { } count ? JsonText.ToCount(count, name) : null;

    public Dictionary<string, int>? Counts(string name) =>
        Optional<JObject>(name) is { } table ? JsonText.ToCounts(table, name) : null;

    public double Number(string name, double most) =>
        double.TryParse(Text(name), CultureInfo.InvariantCulture, out double number) && number >= 0 && number <= most
            ? number
            : throw wrong(name);

    public T Choice<T>(string name)
        where T : struct, Enum =>
        Text(name) is var text && Enum.GetNames<T>().Contains(text) ? Enum.Parse<T>(text) : throw wrong(name);
}
