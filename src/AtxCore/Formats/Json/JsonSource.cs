using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Json;

/// <summary>A streaming cursor over JSON. Each method starts at a value's first token and ends at its last.</summary>
internal sealed class JsonSource
{
    private readonly JsonTextReader _reader;
    private readonly int _linesBefore;

    private JsonSource(Input input, LineReader text)
    {
        (Input, _linesBefore) = (input, text.Line - 1);
        _reader = JsonText.CreateReader(text);
        _reader.SupportMultipleContent = true;
    }

    public Input Input { get; }

    public JsonToken Token => _reader.TokenType;

    /// <summary>
    /// Reads each object of a text: those that follow one another, and those in an array. Where each has a line of its
    /// own, a broken one costs only that line.
    /// </summary>
    public static IEnumerable<T> ReadObjects<T>(Input input, bool expectsLines, Func<JsonSource, Func<T?>> parse)
        where T : class
    {
        using LineReader text = input.Open();
        text.StopsAtLineEnd = HasObjectsInLines(input.Head, expectsLines);
        do
        {
            var source = new JsonSource(input, text);
            Func<Func<T?>?> next = () => source.Translate(() => source.MoveToObject() ? parse(source) : null);
            while ((text.StopsAtLineEnd ? input.Attempt(next) : next()) is { } finish)
            {
                if (input.Attempt(finish) is { } item)
                {
                    yield return item;
                }
            }

            text.SkipLine();
        }
        while (text.Peek() >= 0);
    }

    /// <summary>Moves to the value of the object's next property, and gives its name; null after the last.</summary>
    public string? NextProperty()
    {
        if (Next() == JsonToken.EndObject)
        {
            return null;
        }

        string name = _reader.Value as string ?? throw Input.Malformed("A property's name is missing. Correct the JSON.");
        Next();
        return name;
    }

    /// <summary>Moves to the array's next element, and makes its line the current one.</summary>
    public bool NextElement()
    {
        Next();
        MarkLine();
        return Token != JsonToken.EndArray;
    }

    public Cell ReadCell() => Token switch
    {
        JsonToken.StartArray or JsonToken.StartObject => new Cell(CellKind.Nested, ReadNestedText()),
        _ => Cell.Of(_reader.Value),
    };

    public JToken ReadTree() => JToken.ReadFrom(_reader);

    /// <summary>The elements of an array as they are spelled, so that no digit passes through a double.</summary>
    public Column ReadSpellings(string name)
    {
        var elements = new Column(name);

        // The parser cannot look ahead, so the first element shows whether they are tuples, which are kept as their text.
        do
        {
            if (Next() == JsonToken.EndArray)
            {
                return elements;
            }

            elements.Add(Token == JsonToken.Null ? Cell.OfText("null") : ReadCell());
        }
        while (Token == JsonToken.EndArray);

        while (_reader.ReadAsString() is var text && Token is not (JsonToken.EndArray or JsonToken.None))
        {
            elements.Add(Cell.OfText(text ?? "null"));
        }

        return Token == JsonToken.EndArray ? elements : throw Cut();
    }

    public void Skip() => _reader.Skip();

    public void Expect(JsonToken token, string what)
    {
        if (Token != token)
        {
            MarkLine();
            throw Input.Malformed($"{what} must be a JSON {(token == JsonToken.StartArray ? "array" : "object")}. Correct it.");
        }
    }

    // A file that should have an object on each line may be indented, or an array; or its first line may be cut short.
    private static bool HasObjectsInLines(string head, bool isExpected) =>
        head.Split(['\r', '\n'], 3, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) switch
        {
            [['[', ..], ..] => false,
            [var first, ['{', ..], ..] => isExpected || first is ['{', .., '}'],
            [[.., '{' or '[' or ','], _, ..] => false,
            _ => isExpected,
        };

    // A tree would cost some fifty times the text, and most nested values are of no use to a graph.
    private string ReadNestedText()
    {
        using var text = new StringWriter();
        using var writer = new JsonTextWriter(text);
        int depth = _reader.Depth;
        writer.WriteToken(_reader, writeChildren: false);
        do
        {
            Next();
            writer.WriteToken(_reader, writeChildren: false);
        }
        while (_reader.Depth > depth);
        return text.ToString();
    }

    private JsonToken Next()
    {
        do
        {
            if (!_reader.Read())
            {
                throw Cut();
            }
        }
        while (Token == JsonToken.Comment);
        return Token;
    }

    private bool MoveToObject()
    {
        bool isInArray = Token == JsonToken.EndObject && _reader.Depth > 0;
        while (_reader.Read())
        {
            MarkLine();
            if (Token is JsonToken.StartArray or JsonToken.EndArray && _reader.Depth == 0)
            {
                isInArray = Token == JsonToken.StartArray;
            }
            else if (Token != JsonToken.Comment)
            {
                Expect(JsonToken.StartObject, "Each item");
                return true;
            }
        }

        return isInArray ? throw Cut() : false;
    }

    private void MarkLine() => Input.Line = _linesBefore + Math.Max(1, _reader.LineNumber);

    private AtxException Cut()
    {
        MarkLine();
        return Input.Malformed("The JSON ends in the middle of a value, so the text was probably cut short. Save it again.");
    }

    private T Translate<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (JsonException fault)
        {
            MarkLine();
            throw JsonText.Translate(fault, _reader.LinePosition);
        }
    }
}
