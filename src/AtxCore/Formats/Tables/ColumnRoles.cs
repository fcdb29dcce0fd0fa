using AtxCore.Formats.Storage;

namespace AtxCore.Formats.Tables;

/// <summary>Tells which columns hold the ends and the color of an edge, by the names that people give them.</summary>
internal static class ColumnRoles
{
    /// <summary>The columns' own names, by role.</summary>
    public static readonly string[] Names = ["Source", "Target", "Color"];

    private static readonly (string Source, string Target)[] EndNames =
    [
        ("source", "target"), ("from", "to"), ("src", "dst"), ("src", "dest"), ("src", "tgt"), ("source", "destination"),
        ("origin", "destination"), ("sourceid", "targetid"), ("fromid", "toid"), ("sourcenode", "targetnode"),
        ("fromnode", "tonode"), ("fromnodeid", "tonodeid"), ("node1", "node2"), ("vertex1", "vertex2"), ("v1", "v2"),
        ("u", "v"), ("tail", "head"), ("left", "right"),
    ];

    /// <summary>Columns that describe an edge, and so are none of its ends. H1 is a first column without a name.</summary>
    private static readonly string[] NoEnds = ["weight", "cost", "score", "value", "label", "key", "index", "h1"];

    /// <summary>Whether a reader would consider a column of this name for a role.</summary>
    public static bool IsNameOf(int role, string name) => Simplify(name) is var simple && role switch
    {
        0 => EndNames.Any(pair => pair.Source == simple),
        1 => EndNames.Any(pair => pair.Target == simple),
        _ => simple is "color" or "colour",
    };

    /// <summary>Whether Source and Target themselves are among these names.</summary>
    public static bool HasOwnEnds(IReadOnlyList<string> names) => IndexOf(names, Names[0]) >= 0 && IndexOf(names, Names[1]) >= 0;

    /// <summary>Whether these names look like the header of a list of edges.</summary>
    public static bool IsHeader(IReadOnlyList<string> names, ImportOptions options) =>
        Candidates(names, options).Count > 0
        || new[] { options.SourceProperty, options.TargetProperty, options.ColorProperty }
            .Any(name => name is not null && IndexOf(names, name) >= 0);

    /// <summary>The places of the two ends.</summary>
    public static (int Source, int Target) FindEnds(IReadOnlyList<string> names, Input input)
    {
        ImportOptions options = input.Options;
        Demand(names, options.SourceProperty, "-SourceProperty");
        Demand(names, options.TargetProperty, "-TargetProperty");
        List<(int Source, int Target)> candidates = Candidates(names, options);
        bool hasOwnNames = candidates is [var first, ..]
            && Simplify(names[first.Source]) == "source"
            && Simplify(names[first.Target]) == "target";
        if (candidates.Count != 1 && !hasOwnNames)
        {
            throw new AtxException(
                ErrorId.AmbiguousFile,
                "It is not clear which two columns hold the ends of an edge. "
                + $"The columns are {List(names)}. Name them with -SourceProperty and -TargetProperty.");
        }

        if (!hasOwnNames && options is not { SourceProperty: not null, TargetProperty: not null })
        {
            WarnOfOtherEnds(names, candidates[0], input);
        }

        return candidates[0];
    }

    /// <summary>The place of the color; -1 if there is none.</summary>
    /// <param name="names">The columns that hold no end.</param>
    /// <param name="fallback">The column that this format is likely to keep a color in, if it has no other.</param>
    /// <param name="input">The file.</param>
    public static int FindColor(IReadOnlyList<string> names, string? fallback, Input input)
    {
        int[] fitting = [.. Enumerable.Range(0, names.Count).Where(i => IsNameOf(2, names[i])).OrderBy(i => names[i].Length)];
        int color = fitting.FirstOrDefault(fallback is null ? -1 : IndexOf(names, fallback));
        if (names.Count > 0 && fitting.Length != 1)
        {
            string choice = color < 0
                ? "No column is named Color, so all edges have one color"
                : $"The colors were taken from {Input.Quote(names[color])}";
            bool hasNoOther = color >= 0 && names.Count == 1;
            input.Warn(hasNoOther ? $"{choice}." : $"{choice}. -ColorProperty can name one of {List(names)}.");
        }

        return color;
    }

    /// <summary>The place of a column that a parameter names; -1 if the parameter was not given.</summary>
    public static int Demand(IReadOnlyList<string> names, string? name, string parameter)
    {
        if (name is null)
        {
            return -1;
        }

        int place = IndexOf(names, name);
        return place >= 0 ? place : throw new AtxException(
            ErrorId.MissingProperty,
            $"There is no column {Input.Quote(name)}. The columns are {List(names)}. Give one of them as {parameter}.");
    }

    /// <summary>The place of a name, whatever its case and, failing that, its spaces and punctuation; or -1.</summary>
    public static int IndexOf(IReadOnlyList<string> names, string name)
    {
        IEnumerable<int> places = Enumerable.Range(0, names.Count);
        int place = places.FirstOrDefault(i => names[i].Equals(name, StringComparison.OrdinalIgnoreCase), -1);
        return place >= 0 || Simplify(name) is not { Length: > 0 } simple
            ? place
            : places.FirstOrDefault(i => Simplify(names[i]) == simple, -1);
    }

    public static string List(IEnumerable<string> names) => Wording.List(names.Select(Input.Quote), most: 30);

    /// <summary>From and To may be times, if the table has other columns that could be the ends.</summary>
    private static void WarnOfOtherEnds(IReadOnlyList<string> names, (int Source, int Target) ends, Input input)
    {
        int color = input.Options.ColorProperty is { } given ? IndexOf(names, given) : -1;
        int[] others = [.. Enumerable.Range(0, names.Count)
            .Except([ends.Source, ends.Target, color])
            .Where(place => !IsNameOf(2, names[place]) && !NoEnds.Contains(Simplify(names[place])))];
        if (others.Length >= 2 || (others is [int only] && only < ends.Source))
        {
            input.Warn(
                $"The ends of the edges were taken from {Input.Quote(names[ends.Source])} and {Input.Quote(names[ends.Target])}. "
                + $"-SourceProperty and -TargetProperty can name others, such as {List(others.Select(place => names[place]))}.");
        }
    }

    private static List<(int Source, int Target)> Candidates(IReadOnlyList<string> names, ImportOptions options)
    {
        List<string> simple = [.. names.Select(Simplify)];
        IEnumerable<(string Source, string Target)> pairs = EndNames;

        // As in "station1, station2".
        if (simple is [[_, .., '1'] one, [.., '2'] two, ..]
            && one.Length > 4
            && one[..^1] == two[..^1]
            && one[..^1].All(char.IsLetter))
        {
            pairs = pairs.Append((one, two));
        }

        return [.. pairs
            .Select(pair => (
                Source: Place(options.SourceProperty, pair.Source),
                Target: Place(options.TargetProperty, pair.Target)))
            .Where(ends => ends.Source >= 0 && ends.Target >= 0 && ends.Source != ends.Target)
            .Distinct()];

        int Place(string? given, string usual) => given is null ? simple.IndexOf(usual) : IndexOf(names, given);
    }

    private static string Simplify(string name) => string.Concat(name.Take(200).Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
