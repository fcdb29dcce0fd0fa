using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Transversals;
using Newtonsoft.Json;

namespace AtxCore.Formats.Json;

/// <summary>A transversal instance in JSON. While an object is read, this gathers its lists.</summary>
internal sealed class TransversalJson
{
    private readonly Dictionary<string, Column> _lists = new(StringComparer.OrdinalIgnoreCase);

    public bool HasLists => _lists.Count > 0;

    public static void Write(TextWriter text, TransversalInstance instance, ExportOptions options)
    {
        text.Write($"{{\"modulus\":{JsonText.Of(Cell.Of(instance.Modulus))},\"a\":");
        WriteElements(text, instance.A, options);
        text.Write(",\"b\":");
        WriteElements(text, instance.B, options);
        text.Write('}');
    }

    public static void WriteElements(TextWriter text, Array elements, ExportOptions options)
    {
        string separator = "";
        text.Write('[');
        foreach (Cell number in IntegerText.CellsOf(elements, options))
        {
            text.Write(separator);
            text.Write(JsonText.Of(number));
            separator = ",";
        }

        text.Write(']');
    }

    /// <summary>Reads the property's value if it is the list A or B.</summary>
    public bool TryReadProperty(JsonSource json, string name)
    {
        if (name is not ("a" or "A" or "b" or "B") || json.Token != JsonToken.StartArray)
        {
            return false;
        }

        _lists[name] = !_lists.ContainsKey(name)
            ? json.ReadSpellings(name)
            : throw Input.Malformed($"'{name}' occurs twice. Keep one.");
        return true;
    }

    /// <summary>Makes the instance.</summary>
    /// <param name="find">The text of one of the object's other properties, or null.</param>
    /// <param name="names">The names of those.</param>
    /// <param name="input">The file.</param>
    public TransversalInstance Build(Func<string, string?> find, IEnumerable<string> names, Input input)
    {
        return IntegerText.ToInstance(List("a"), List("b"), Demand("modulus"), input);

        Column List(string name) => _lists.GetValueOrDefault(name) ?? IntegerText.Split(Demand(name), new Column(name));

        string Demand(string name) => find(name) ?? throw new AtxException(
            ErrorId.MissingProperty,
            $"The instance has no '{name}'; it has {ColumnRoles.List([.. _lists.Keys, .. names])}. Add it.");
    }
}
