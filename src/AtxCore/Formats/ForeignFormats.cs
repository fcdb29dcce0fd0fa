using System.Text.RegularExpressions;
using AtxCore.Formats.Storage;

namespace AtxCore.Formats;

/// <summary>Formats of graphs that are not read, but would pass for delimited text. Each is refused by its name.</summary>
internal static partial class ForeignFormats
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string Convert = "Save the graph as GraphML, or as a list of edges.";

    /// <summary>A format is known by its extension, or by a pattern for the start of its text.</summary>
    private static readonly (string Name, string[] Extensions, string? Start, string Remedy)[] Known =
    [
        ("Cytoscape's SIF", [".sif"], @"(?>\S+[ \t](pp|pd)[ \t][^\r\n]+\s*){2}",
            "If each line has just one edge, give -Header Source,Color,Target."),
        ("Pajek's format", [], @"\*(vertices|network)\b", Convert),
        ("GDF", [], "nodedef>", Convert),
        ("LEMON's format", [], @"@(nodes|red_nodes|arcs|edges|attributes)\b[^,;\r\n]*[\r\n]", Convert),
        ("graph6 or sparse6", [".g6", ".s6", ".d6"], ">>(di)?(graph|sparse)6<<", Convert),
        ("LEDA's format", [], @"LEDA\.GRAPH", Convert),
        ("UCINET's DL", [], @"dl[ \t,\r\n]+nr?[ \t]*=", Convert),
        ("the Trivial Graph Format", [".tgf"], @"(\d+( [^\r\n]*)?\r?\n)+#\r?\n\d", Convert),
        ("the format of METIS", [".metis"], null, Convert),
        ("an adjacency list", [".adjlist"], null, Convert),
        ("a Mermaid diagram", [".mmd"], @"(graph|flowchart) (TD|TB|BT|LR|RL)\b", Convert),
    ];

    /// <summary>Throws if the text is in one of them. A table's parameters, and a header of edges, prevail.</summary>
    public static void Refuse(Input input)
    {
        if (input.Options is not { Header: null, Delimiter: null, SourceProperty: null, AsMatrix: false }
            || OwnHeader().IsMatch(input.Head))
        {
            return;
        }

        string extension = Path.GetExtension(input.UnpackedName).ToLowerInvariant();
        string start = input.Head[Comments().Match(input.Head).Length..];
        foreach ((string name, string[] extensions, string? pattern, string remedy) in Known)
        {
            if (extensions.Contains(extension)
                || (pattern is not null && Regex.IsMatch(start, $@"\A{pattern}", AnyCase))
                || (extensions.Contains(".g6") && IsGraph6(start))
                || (extensions.Contains(".metis") && extension == ".graph" && IsMetis(start)))
            {
                throw new AtxException(
                    ErrorId.UnsupportedFormat,
                    $"This looks like {name}, which is not read. {remedy} If it is a plain table after all, give -Format Csv.");
            }
        }
    }

    /// <summary>
    /// Edge lists are called .graph too. METIS has the numbers of vertices and edges, and then a line for each vertex, which
    /// lists its neighbors and so is not as long as all others.
    /// </summary>
    private static bool IsMetis(string text)
    {
        string[][] lines = [.. text.TrimEnd().Split('\n')
            .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))];
        return lines[0] is { Length: >= 2 and <= 4 } header && header.All(cell => cell.All(char.IsAsciiDigit))
            && (header[0] == $"{lines.Length - 1}" || lines.Skip(1).SkipLast(1).DistinctBy(cells => cells.Length).Skip(1).Any());
    }

    /// <summary>A letter for the number of vertices, and then one for each six pairs of them.</summary>
    private static bool IsGraph6(string text) =>
        text.Split(['\r', '\n'], 2)[0] is [> '@' and < '~', ..] line
        && !line.AsSpan().ContainsAnyExceptInRange('?', '~')
        && line.Length == 1 + ((((line[0] - '?') * (line[0] - '@')) + 11) / 12);

    [GeneratedRegex(@"\A\W*(Source\W+Target|A\W+B\W+Modulus)\b", AnyCase)]
    private static partial Regex OwnHeader();

    [GeneratedRegex(@"\A(?>\s+|[#%][^\r\n]*)*")]
    private static partial Regex Comments();
}
