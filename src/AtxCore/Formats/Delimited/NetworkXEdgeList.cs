using System.Text.RegularExpressions;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Delimited;

/// <summary>
/// The edge list that NetworkX writes by default: two names and a Python dictionary, as in 1 2 {'color': 'red'}.
/// </summary>
internal static partial class NetworkXEdgeList
{
    public static bool Fits(string head) => FirstEdge().IsMatch(head);

    public static ColoredGraph Read(Input input)
    {
        using LineReader text = input.Open();
        var draft = new GraphDraft(input);
        for (input.Line = text.Line; text.ReadLine()?.Trim() is { } line; input.Line = text.Line)
        {
            string[] parts = line.Split([' ', '\t'], 3, StringSplitOptions.RemoveEmptyEntries);
            if (parts is [string source, string target, ['{', .., '}'] and string data])
            {
                draft.AddEdge(Cell.OfText(source), Cell.OfText(target), ReadDictionary(data));
            }
            else if (line is not ([] or ['#', ..]))
            {
                throw Input.Malformed(
                    $"The line is {Input.Quote(line)}, where two names without spaces and a dictionary are expected. "
                    + "Correct it, or use GraphML.");
            }
        }

        input.Line = 0;
        return draft.Build();
    }

    // The JSON parser takes single quotes, so only Python's three constants need another spelling.
    private static AttributeBag ReadDictionary(string data)
    {
        string json = StringOrConstant().Replace(data, word => word.Value switch
        {
            "True" => "true",
            "False" => "false",
            "None" => "null",
            _ => word.Value,
        });
        var attributes = new AttributeBag();
        foreach (JProperty entry in JsonText.Parse(json, "The edge's data").Children<JProperty>())
        {
            Cell value = entry.Value is JValue plain
                ? Cell.Of(plain.Value)
                : new Cell(CellKind.Nested, entry.Value.ToString(Formatting.None));
            attributes.Add(entry.Name, value);
        }

        return attributes;
    }

    [GeneratedRegex(@"\A(?>\s+|#[^\r\n]*)*[^\s,;""]+[ \t][^\s,;""]+[ \t]\{['}]")]
    private static partial Regex FirstEdge();

    [GeneratedRegex("""'([^'\\]|\\.)*'?|"([^"\\]|\\.)*"?|True|False|None""", RegexOptions.ExplicitCapture)]
    private static partial Regex StringOrConstant();
}
