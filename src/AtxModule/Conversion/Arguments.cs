using System.Collections;
using System.Data;
using System.Globalization;
using System.Numerics;
using System.Xml;
using AtxCore;
using AtxCore.Graphs;
using AtxModule.Engine;

namespace AtxModule.Conversion;

/// <summary>Turns what users pass into the library's types. Parameters bind as objects and are converted here.</summary>
internal static class Arguments
{
    /// <summary>The module's own object behind an argument, live or deserialized; anything else just unwrapped.</summary>
    public static object? Revive(object? value) =>
        Serialization.IsCopy(value) ? Serialization.Revive(value) : Properties.Unwrap(value);

    /// <summary>A graph, a result or a certificate.</summary>
    /// <param name="value">The argument.</param>
    /// <param name="place">Where it was given, as in "-Graph".</param>
    /// <param name="expected">What is needed and where to get it, as in "a graph from New-ColoredGraph".</param>
    public static T To<T>(object? value, string place, string expected)
        where T : class =>
        Revive(value) as T ?? throw Unexpected(value, place, expected);

    public static ColoredGraph ToGraph(object? value) =>
        To<ColoredGraph>(value, "-Graph", "a graph from New-ColoredGraph, New-DiagonalGraph or Import-AtxInstance");

    /// <summary>
    /// The elements of a collection, or else the value alone. Strings and dictionaries are single values, and so is an XML
    /// element that holds a row's cells rather than rows.
    /// </summary>
    public static IEnumerable<object?> Items(object? value) => Properties.Unwrap(value) switch
    {
        string or IDictionary or IDictionary<string, object?> => [value],
        DataTable table => table.Rows.Cast<object?>(),
        XmlElement element => IsXmlRow(element) ? [value] : element.ChildNodes.OfType<XmlElement>(),
        IEnumerable items => items.Cast<object?>(),
        _ => [value],
    };

    /// <summary>A name as text, the same in every culture; null for null.</summary>
    public static string? ToText(object? value) => Properties.Unwrap(value) switch
    {
        null => null,
        string text => text,
        IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
        _ => LanguagePrimitives.ConvertTo<string>(value),
    };

    public static long ToInt64(object? value, string place) =>
        (long)InRange(value, place, long.MinValue, long.MaxValue, ErrorId.InvalidNumber);

    public static int ToInt32(object? value, string place) =>
        (int)InRange(value, place, int.MinValue, int.MaxValue, ErrorId.InvalidNumber);

    /// <summary>A number of things: whole, and not negative.</summary>
    public static int ToCount(object? value, string place) => (int)InRange(value, place, 0, int.MaxValue, ErrorId.InvalidCount);

    /// <summary>A table from name to count, given as a hashtable or a custom object; null for null.</summary>
    public static Dictionary<string, int>? ToCounts(object? value, string parameter)
    {
        if (value is null)
        {
            return null;
        }

        if (Properties.Unwrap(value) is not (IDictionary or PSObject))
        {
            throw Unexpected(value, parameter, "a table from name to number, such as @{ red = 2; blue = 1 }");
        }

        Dictionary<string, int> counts = [];
        foreach ((string name, object? count) in Properties.All(value))
        {
            if (!counts.TryAdd(name, ToCount(count, $"{parameter}['{name}']")))
            {
                throw new AtxException(ErrorId.AmbiguousColor, $"Two keys of {parameter} are both '{name}' as text. Keep one.");
            }
        }

        return counts;
    }

    public static MatchingGoal ToGoal(IGoalParameters parameters)
    {
        var goal = new MatchingGoal
        {
            Count = ToCounts(parameters.Count, "-Count"),
            AtLeast = ToCounts(parameters.AtLeast, "-AtLeast"),
            AtMost = ToCounts(parameters.AtMost, "-AtMost"),
            Size = parameters.Size is null ? null : ToCount(parameters.Size, "-Size"),
            Perfect = parameters.Perfect,
            Maximum = parameters.Maximum,
            Rainbow = parameters.Rainbow,
            CostProperty = (parameters as ICostParameters)?.CostProperty,
            ScoreProperty = (parameters as ICostParameters)?.ScoreProperty,
        };
        goal.Validate();
        return goal;
    }

    /// <summary>The error for a value of the wrong kind.</summary>
    public static AtxException Unexpected(object? value, string place, string expected) =>
        new(ErrorId.InvalidInput, $"{place} is {Describe(value)}. Give {expected}.");

    /// <summary>A value in a few words, for a message.</summary>
    public static string Describe(object? value) => Properties.Unwrap(value) switch
    {
        null => "$null",
        string text => $"the text '{(text.Length <= 40 ? text : text[..40] + "...")}'",
        PSObject => $"an object with the properties {Wording.List(Properties.Names(value!))}",
        object other => $"of type {other.GetType().Name}",
    };

    private static bool IsXmlRow(XmlElement element) =>
        (element.HasAttributes || element.HasChildNodes)
        && !element.ChildNodes.OfType<XmlElement>()
            .Any(child => child.HasAttributes || child.ChildNodes.OfType<XmlElement>().Any());

    private static BigInteger InRange(object? value, string place, long least, long most, ErrorId id)
    {
        BigInteger number = Numbers.ToInteger(value, place);
        return number >= least && number <= most
            ? number
            : throw new AtxException(
                id,
                string.Create(CultureInfo.InvariantCulture, $"{place} is {number}. Use a whole number from {least} to {most}."));
    }
}
