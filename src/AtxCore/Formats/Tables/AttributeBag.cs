using System.Text;
using AtxCore.Formats.Storage;

namespace AtxCore.Formats.Tables;

/// <summary>
/// The attributes of one node or edge while it is read. The values of a repeated name, such as the points of a bent
/// line, are joined by spaces.
/// </summary>
internal sealed class AttributeBag
{
    private readonly List<(string Name, Cell Value, StringBuilder? Joined)> _entries = [];
    private readonly Dictionary<string, int> _places = [];

    public IEnumerable<(string Name, Cell Value)> Entries =>
        _entries.Select(entry => (entry.Name, entry.Joined is null ? entry.Value : Cell.OfText(entry.Joined.ToString())));

    public bool Has(string name) => _places.ContainsKey(name);

    public void Add(string name, Cell value)
    {
        if (_places.TryGetValue(name, out int place))
        {
            StringBuilder joined = _entries[place].Joined ?? new StringBuilder(_entries[place].Value.Text);
            FileLimits.Append(joined, ' ');
            _entries[place] = (name, value, joined.Append(value.Text));
        }
        else
        {
            Replace(name, value);
        }
    }

    public void Replace(string name, Cell value)
    {
        if (_places.TryAdd(name, _entries.Count))
        {
            if (_entries.Count == FileLimits.Columns)
            {
                throw FileLimits.Exceeded(FileLimits.Columns, "attributes");
            }

            _entries.Add(default);
        }

        _entries[_places[name]] = (name, value, null);
    }

    public AttributeBag Copy()
    {
        var copy = new AttributeBag();
        foreach ((string name, Cell value) in Entries)
        {
            copy.Replace(name, value);
        }

        return copy;
    }

    /// <summary>Hands each attribute to a setter, such as that of a table's last row.</summary>
    public void WriteTo(Action<string, Cell> set)
    {
        foreach ((string name, Cell value) in Entries)
        {
            set(name, value);
        }
    }
}
