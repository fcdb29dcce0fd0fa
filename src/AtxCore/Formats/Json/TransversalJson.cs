using System.Globalization;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Transversals;
using Newtonsoft.Json;

namespace AtxCore.Formats.Json;

/// <summary>A transversal instance in JSON. While an object is read, this gathers its lists.</summary>
internal sealed class TransversalJson
{
    private const string ClassSize = "classSize";

    private readonly Dictionary<string, Column> _lists = new(StringComparer.OrdinalIgnoreCase);

    public bool HasLists => _lists.Count > 0;

    /// <summary>The earliest version of the saved results that holds an instance whole.</summary>
    public static int VersionOf(TransversalInstance instance) =>
        instance.Moduli.IsCyclic && instance is not TransversalClass ? 1 : 2;

    public static void Write(TextWriter text, TransversalInstance instance, ExportOptions options)
    {
        text.Write($"{{\"modulus\":{Spell(instance.Modulus)},\"a\":");
        WriteElements(text, instance.A, options);
        text.Write(",\"b\":");
        WriteElements(text, instance.B, options);
        text.Write(instance is TransversalClass { ClassSize: long size } ? $",\"{ClassSize}\":{Spell(size)}}}" : "}");
    }

    public static void WriteElements(TextWriter text, Array elements, ExportOptions options)
    {
        string separator = "";
        text.Write('[');
        foreach (string element in ElementText.Spell(elements, Spell, options))
        {
            text.Write(separator);
            text.Write(element);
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
        Moduli moduli = ElementText.ParseModuli(Demand("modulus"));
        TransversalInstance instance = ElementText.ToInstance(List("a"), List("b"), moduli, input);

        // Another program may mean something else by that name.
        return long.TryParse(find(ClassSize), NumberStyles.None, CultureInfo.InvariantCulture, out long size) && size > 0
            ? new TransversalClass(moduli, instance.CodesOfA, instance.CodesOfB, size)
            : instance;

        Column List(string name) =>
            _lists.GetValueOrDefault(name) ?? ElementText.Split(Demand(name), new Column(name), areTuples: !moduli.IsCyclic);

        string Demand(string name) => find(name) ?? throw new AtxException(
            ErrorId.MissingProperty,
            $"The instance has no '{name}'; it has {ColumnRoles.List([.. _lists.Keys, .. names])}. Add it.");
    }

    private static string Spell(object value) =>
        value is Array tuple ? $"[{string.Join(',', tuple.Cast<object>().Select(Spell))}]" : JsonText.Of(Cell.Of(value));
}
