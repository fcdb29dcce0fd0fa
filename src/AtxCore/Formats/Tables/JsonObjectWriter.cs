namespace AtxCore.Formats.Tables;

/// <summary>Collects the members of a JSON object in order. Large ones are written last, straight to the file.</summary>
internal class JsonObjectWriter
{
    private readonly List<(string Name, Action<TextWriter> Write)> _members = [];

    public void Add(string name, Action<TextWriter> write) => _members.Add((name, write));

    /// <summary>Adds a member that is JSON already.</summary>
    public void Json(string name, string json) => Add(name, text => text.Write(json));

    /// <summary>Adds a text, a number or a flag, unless it is null.</summary>
    public void Value(string name, object? value)
    {
        if (value is not null)
        {
            Json(name, JsonText.Of(Cell.Of(value)));
        }
    }

    public void Table(string name, IReadOnlyDictionary<string, int>? counts)
    {
        if (counts is not null)
        {
            Json(name, JsonText.Of(counts));
        }
    }

    public void WriteTo(TextWriter text)
    {
        text.Write('{');
        for (int i = 0; i < _members.Count; i++)
        {
            text.Write($"{(i == 0 ? "" : ",")}\"{_members[i].Name}\":");
            _members[i].Write(text);
        }

        text.Write('}');
    }

    public override string ToString()
    {
        using var text = new StringWriter();
        WriteTo(text);
        return text.ToString();
    }
}
