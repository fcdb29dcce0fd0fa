using System.Net;
using System.Text;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;

namespace AtxCore.Formats.GraphFiles;

/// <summary>
/// Streams M. Himsolt's Graph Modelling Language: pairs of a key and a number, a string or a bracketed list. Labels
/// name the vertices, and lists inside an edge become attributes such as "graphics.fill".
/// </summary>
internal sealed class GmlReader(Input input, LineReader text)
{
    private const int LongestListKey = 1000;

    private readonly StringBuilder _token = new();

    public static IEnumerable<object> Read(Input input)
    {
        using LineReader text = input.Open();
        var reader = new GmlReader(input, text);
        while (reader.NextKey(isInList: false) is { } key)
        {
            if (key.Equals("graph", StringComparison.OrdinalIgnoreCase) && reader.OpensList())
            {
                yield return reader.ReadGraph();
            }
            else
            {
                reader.ReadValue(key, into: null, depth: 1);
            }
        }
    }

    private ColoredGraph ReadGraph()
    {
        var draft = new GraphDraft(input) { LikelyColor = "label" };
        while (NextKey(isInList: true) is { } key)
        {
            int line = input.Line;
            bool isEdge = key.Equals("edge", StringComparison.OrdinalIgnoreCase);
            var attributes = new AttributeBag();
            if ((isEdge || key.Equals("node", StringComparison.OrdinalIgnoreCase)) && OpensList())
            {
                ReadList("", attributes, depth: 2);
                input.Line = line;
                (isEdge ? draft.Edges : draft.Nodes).AddRow();
                attributes.WriteTo(isEdge ? draft.Edges.Set : SetNode);
            }
            else
            {
                ReadValue(key, attributes, depth: 2);
                attributes.WriteTo((name, value) => draft.Attributes.Set(name, value.Text));
            }
        }

        input.Line = 0;
        return draft.Build();

        void SetNode(string name, Cell value) => draft.SetNode(name == "label" ? GraphDraft.NodeLabel : name, value);
    }

    private void ReadList(string prefix, AttributeBag? into, int depth)
    {
        FileLimits.RefuseDeeper(depth);
        while (NextKey(isInList: true) is { } key)
        {
            ReadValue(prefix + key, into, depth + 1);
        }
    }

    private void ReadValue(string name, AttributeBag? into, int depth)
    {
        if (OpensList())
        {
            if (name.Length >= LongestListKey)
            {
                throw FileLimits.Exceeded(LongestListKey, "characters in the key of a list");
            }

            ReadList(name + ".", into, depth);
            return;
        }

        Cell value = text.Peek() == '"' ? Cell.OfText(ReadString()) : ReadBareValue(name);
        into?.Add(name, value);
    }

    private Cell ReadBareValue(string name) => ReadWord() is { Length: > 0 } word
        ? Cell.OfNumber(word)
        : throw Input.Malformed($"{Input.Quote(name)} has no value. Give it a number, a string or a list.");

    /// <summary>The next key; null at the end of the list, or of the text.</summary>
    private string? NextKey(bool isInList)
    {
        int next = SkipSpace();
        if (next == (isInList ? ']' : -1))
        {
            text.Read();
            return null;
        }

        if (next < 0)
        {
            throw Input.Malformed("The text ends inside a list, so it was probably cut short. Add the missing ']'.");
        }

        string word = ReadWord();
        if (word is [char first, ..] && (char.IsLetter(first) || first == '_'))
        {
            return word;
        }

        string found = Input.Quote(word.Length > 0 ? word : $"{(char)next}");
        throw Input.Malformed($"A key is expected, but there is {found}. Check the quotes and brackets before it.");
    }

    private bool OpensList() => SkipSpace() == '[' && text.Read() == '[';

    private string ReadWord()
    {
        _token.Clear();
        while (text.Peek() is >= 0 and not ('[' or ']' or '"') and int next && !char.IsWhiteSpace((char)next))
        {
            FileLimits.Append(_token, text.Read());
        }

        return _token.ToString();
    }

    private string ReadString()
    {
        _token.Clear();
        text.Read();
        while (text.Read() is not '"' and int next)
        {
            FileLimits.Append(
                _token, next >= 0 ? next : throw Input.Malformed("A string is never closed. Add its closing quote."));
        }

        return WebUtility.HtmlDecode(_token.ToString());
    }

    private int SkipSpace()
    {
        while (text.Peek() is >= 0 and int next && (next == '#' || char.IsWhiteSpace((char)next)))
        {
            if (text.Read() == '#')
            {
                text.SkipLine();
            }
        }

        input.Line = text.Line;
        return text.Peek();
    }
}
