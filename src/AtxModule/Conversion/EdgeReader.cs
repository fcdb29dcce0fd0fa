using System.Collections;
using System.Runtime.CompilerServices;
using System.Xml;
using AtxCore;
using AtxCore.Graphs;

namespace AtxModule.Conversion;

/// <summary>Reads the names of an edge from an object, a hashtable or a (source, target, color) array.</summary>
/// <param name="sourceProperty">The property that holds the first end.</param>
/// <param name="targetProperty">The property that holds the second end.</param>
/// <param name="colorProperty">The property that holds the color; null means Color, where there is one.</param>
internal sealed class EdgeReader(string sourceProperty = "Source", string targetProperty = "Target", string? colorProperty = null)
{
    /// <summary>The names; the color is null if the edge has none.</summary>
    /// <param name="item">The edge.</param>
    /// <param name="place">Its place in the input, for messages.</param>
    public (string Source, string Target, string? Color) Read(object? item, long place) => Properties.Unwrap(item) switch
    {
        IList { Count: 2 or 3 } names => (
            Name(names[0], "source", place),
            Name(names[1], "target", place),
            names.Count == 3 ? Color(names[2], place) : null),
        IList names => throw Invalid(place, $"has {Wording.Count(names.Count, "element")}. Give a source, a target and a color."),
        ITuple { Length: 2 or 3 } names when !Properties.TryGet(item, sourceProperty, out _) =>
            Read(Enumerable.Range(0, names.Length).Select(index => names[index]).ToArray(), place),
        null or string or ValueType when !Properties.TryGet(item, sourceProperty, out _) => throw Invalid(
            place,
            $"is {Arguments.Describe(item)}. "
            + "Give an object, a hashtable or an array; to pipe one array whole, put a comma before it."),
        _ => (
            Name(Property(item!, sourceProperty, "-SourceProperty", place), sourceProperty, place),
            Name(Property(item!, targetProperty, "-TargetProperty", place), targetProperty, place),
            Color(ColorValue(item!, place), place)),
    };

    /// <summary>The edges in an argument, which is one edge or a list of them.</summary>
    public IEnumerable<object?> Edges(object? value) => IsTuple(value) || IsXmlEdge(value) ? [value] : Arguments.Items(value);

    /// <summary>Whether an item says what its ends are called.</summary>
    public bool HasNames(object? item) =>
        Properties.Unwrap(item) is IList or ITuple || Properties.TryGet(item, sourceProperty, out _);

    public static AtxException Invalid(long place, string fault) => new(ErrorId.InvalidEdge, $"Edge[{place}] {fault}");

    /// <summary>Whether a value is a list of names, and so one edge, rather than a list of edges.</summary>
    private static bool IsTuple(object? value) =>
        Properties.Unwrap(value) is IList { Count: > 0 } list && Properties.IsPlain(list[0]);

    private static string? Color(object? value, long place) =>
        Properties.Unwrap(value) is null or "" or DBNull ? null : Name(value, "color", place);

    private static object? Property(object item, string name, string parameter, long place) =>
        Properties.TryGet(item, name, out object? value)
            ? value
            : throw new AtxException(
                ErrorId.MissingProperty,
                $"Edge[{place}] has no property '{name}'; it has {Wording.List(Properties.Names(item))}. "
                + $"Name the right one with {parameter} of New-ColoredGraph.");

    private static string Name(object? value, string role, long place) => Properties.Unwrap(value) switch
    {
        null or "" or DBNull => throw Invalid(place, $"has an empty {role}. Fill it in, or filter the edge out."),
        string text => text,
        IEnumerable => throw Invalid(place, $"has a collection as its {role}. Give one name."),
        object other => Arguments.ToText(other)!,
    };

    /// <summary>Whether a value is an XML element that is one edge, rather than the parent of edges.</summary>
    private bool IsXmlEdge(object? value) => Properties.Unwrap(value) is XmlElement element
        && Properties.Find(element, sourceProperty) is string;

    private object? ColorValue(object item, long place) => colorProperty is null
        ? Properties.Find(item, nameof(Edge.Color))
        : Property(item, colorProperty, "-ColorProperty", place);
}
