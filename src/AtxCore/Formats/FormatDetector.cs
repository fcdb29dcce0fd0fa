using System.Text.RegularExpressions;
using AtxCore.Formats.Delimited;
using AtxCore.Formats.Storage;

namespace AtxCore.Formats;

/// <summary>Tells a file's format from its first lines, and from its extension where those could be delimited text.</summary>
internal static partial class FormatDetector
{
    public const string Extensions = ".json, .jsonl, .csv, .tsv, .edges, .graphml, .gml, .dot, .dimacs, .mtx and .lp";

    /// <summary>The format that a file's name stands for; Auto if there is none.</summary>
    public static FileFormat FromExtension(string path) => Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".json" => FileFormat.Json,
        ".jsonl" or ".ndjson" => FileFormat.JsonLines,
        ".csv" => FileFormat.Csv,
        ".tsv" or ".tab" => FileFormat.Tsv,
        ".edges" or ".edgelist" or ".el" or ".txt" => FileFormat.EdgeList,
        ".graphml" or ".xml" => FileFormat.GraphML,
        ".gml" => FileFormat.Gml,
        ".dot" or ".gv" => FileFormat.Dot,
        ".dimacs" or ".col" or ".clq" or ".gr" or ".asn" => FileFormat.Dimacs,
        ".mtx" or ".mm" => FileFormat.MatrixMarket,
        ".lp" => FileFormat.Lp,
        _ => FileFormat.Auto,
    };

    public static bool IsDelimited(FileFormat format) => format is FileFormat.Csv or FileFormat.Tsv or FileFormat.EdgeList;

    /// <summary>The delimiter that a format implies. CSV implies none, since files of that name use any.</summary>
    public static char? DelimiterOf(FileFormat format) => format switch
    {
        FileFormat.Tsv => '\t',
        FileFormat.EdgeList => DelimitedRecords.WhiteSpace,
        _ => null,
    };

    public static FileFormat Detect(Input input)
    {
        string head = input.Head.ReplaceLineEndings("\n").TrimStart();
        FileFormat named = FromExtension(input.UnpackedName);
        return head switch
        {
            _ when head.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase) => FileFormat.MatrixMarket,
            _ when Json().IsMatch(head) => named == FileFormat.JsonLines ? named : FileFormat.Json,
            _ when Xml().IsMatch(head) => FileFormat.GraphML,
            _ when Dot().IsMatch(head) => FileFormat.Dot,
            _ when Gml().IsMatch(head) => FileFormat.Gml,
            _ when Dimacs().IsMatch(head) => FileFormat.Dimacs,
            _ => named is FileFormat.Auto or FileFormat.Tsv or FileFormat.EdgeList ? FileFormat.Csv : named,
        };
    }

    [GeneratedRegex("""\A(\[\s*)?\{\s*["}]""")]
    private static partial Regex Json();

    [GeneratedRegex(@"\A<(\?xml|!--|!DOCTYPE|(\w+:)?graphml)")]
    private static partial Regex Xml();

    [GeneratedRegex(
        """\A(?>\s+|(//|#)[^\n]*|/\*(?s:.*?)\*/)*(strict\s+)?(di)?graph\b(?>\s*)(?>"[^"\n]*"|\w*)\s*\{""",
        RegexOptions.IgnoreCase)]
    private static partial Regex Dot();

    [GeneratedRegex("""\A(?>\s+|#[^\n]*|\w+[ \t]+("[^"]*"|[\d.]+))*graph\s*\[""", RegexOptions.IgnoreCase)]
    private static partial Regex Gml();

    [GeneratedRegex(@"\A(?>\s+|c([ \t][^\n]*)?\n)*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d")]
    private static partial Regex Dimacs();
}
