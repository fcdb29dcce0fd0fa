using System.Text;
using System.Xml;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;

namespace AtxCore.Formats.GraphFiles;

/// <summary>
/// Streams GraphML. Nested graphs are flattened, and markup inside data, as yEd writes it, becomes attributes such as
/// "LineStyle.color" and "NodeLabel", which names a vertex. No DTD is read and no entity is resolved.
/// </summary>
internal sealed class GraphMLReader
{
    private readonly Input _input;
    private readonly XmlReader _xml;
    private readonly int _linesBefore;
    private readonly Dictionary<string, Key> _keys = [];
    private readonly List<(string Domain, string Name, Cell Value)> _defaults = [];

    private GraphMLReader(Input input, XmlReader xml, int linesBefore) =>
        (_input, _xml, _linesBefore) = (input, xml, linesBefore);

    public static List<ColoredGraph> Read(Input input)
    {
        using LineReader text = input.Open();
        while (text.Peek() >= 0 && char.IsWhiteSpace((char)text.Peek()))
        {
            text.Read();
        }

        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
            IgnoreComments = true,
        };
        try
        {
            using var xml = XmlReader.Create(text, settings);
            return new GraphMLReader(input, xml, text.Line - 1).ReadDocument();
        }
        catch (XmlException fault)
        {
            input.Line = text.Line - 1 + fault.LineNumber;
            string detail = fault.Message[..Math.Min(fault.Message.Length, 300)];
            throw Input.Malformed($"The XML is not well formed, or uses an entity: {detail} Correct it.");
        }
    }

    private List<ColoredGraph> ReadDocument()
    {
        _xml.MoveToContent();
        if (_xml.LocalName != "graphml")
        {
            throw new AtxException(
                ErrorId.UnsupportedFormat, $"The XML is {Input.Quote(_xml.Name)}, not GraphML. Export the graph as GraphML.");
        }

        List<ColoredGraph> graphs = [];
        foreach (string element in Children())
        {
            if (element == "key")
            {
                ReadKey();
            }
            else if (element == "graph")
            {
                var draft = new GraphDraft(_input);
                ReadGraph(draft, isOutermost: true);
                _input.Line = 0;
                graphs.Add(draft.Build());
            }
        }

        while (_xml.Read())
        {
        }

        return graphs;
    }

    private static void AddNode(GraphDraft draft, string? id, AttributeBag data)
    {
        draft.Nodes.AddRow();
        draft.SetNode(GraphDraft.NodeId, Cell.OfText(id));
        foreach ((string name, Cell value) in data.Entries)
        {
            if (name.Equals(GraphDraft.NodeId, StringComparison.OrdinalIgnoreCase))
            {
                draft.LeaveOut(name);
            }
            else
            {
                draft.SetNode(name == "NodeLabel" ? GraphDraft.NodeLabel : name, value);
            }
        }
    }

    private void ReadKey()
    {
        string id = Attribute("id");
        string domain = _xml.GetAttribute("for") ?? "all";
        Key key = _keys[id] = new Key(_xml.GetAttribute("attr.name") ?? id, _xml.GetAttribute("attr.type"));
        foreach (string element in Children())
        {
            if (element == "default" && ReadValue(key, nested: null) is { IsMissing: false } value)
            {
                if (_defaults.Count == FileLimits.Columns)
                {
                    throw FileLimits.Exceeded(FileLimits.Columns, "defaults");
                }

                _defaults.Add((domain, key.Name, value));
            }
        }
    }

    private void ReadGraph(GraphDraft draft, bool isOutermost)
    {
        foreach (string element in Children())
        {
            switch (element)
            {
                case "node" or "edge":
                    ReadItem(draft, element);
                    break;
                case "key":
                    ReadKey();
                    break;
                case "data" when isOutermost:
                    Key key = KeyOfData();
                    draft.Attributes.Set(key.Name, ReadValue(key, nested: null).Text);
                    break;
                case "hyperedge" or "locator":
                    throw new AtxException(
                        ErrorId.UnsupportedFormat, $"A graph cannot hold a {element}. Replace it by plain nodes and edges.");
            }
        }
    }

    private void ReadItem(GraphDraft draft, string domain)
    {
        (int line, bool isEdge, string? id) = (_input.Line, domain == "edge", _xml.GetAttribute("id"));
        (Cell source, Cell target) = isEdge ? (Cell.OfText(Attribute("source")), Cell.OfText(Attribute("target"))) : default;
        var data = new AttributeBag();
        foreach (string element in Children())
        {
            if (element == "graph")
            {
                ReadGraph(draft, isOutermost: false);
            }
            else if (element == "key")
            {
                ReadKey();
            }
            else if (element == "data" && KeyOfData() is var key && ReadValue(key, data) is { IsMissing: false } value)
            {
                data.Add(key.Name, value);
            }
        }

        foreach ((string scope, string name, Cell value) in _defaults)
        {
            if ((scope == domain || scope == "all") && !data.Has(name))
            {
                data.Add(name, value);
            }
        }

        _input.Line = line;
        if (isEdge)
        {
            if (id is not null && !data.Has("id"))
            {
                data.Add("id", Cell.OfText(id));
            }

            draft.AddEdge(source, target, data);
        }
        else
        {
            AddNode(draft, id, data);
        }
    }

    private Key KeyOfData() => Attribute("key") is var id && _keys.TryGetValue(id, out Key? key) ? key : new Key(id, null);

    /// <summary>The element's text; missing if it holds markup, which then goes to <paramref name="nested"/>.</summary>
    private Cell ReadValue(Key key, AttributeBag? nested)
    {
        bool keepsSpace = _xml.XmlSpace == XmlSpace.Preserve;
        var text = new StringBuilder();
        string? inner = null;
        for (int depth = _xml.IsEmptyElement ? -1 : _xml.Depth; depth >= 0 && Advance() && _xml.Depth > depth;)
        {
            if (_xml.NodeType == XmlNodeType.Element)
            {
                inner = _xml.LocalName;
                while (nested is not null && _xml.MoveToNextAttribute())
                {
                    nested.Add($"{inner}.{_xml.LocalName}", Cell.OfText(_xml.Value));
                }
            }
            else if (_xml.NodeType is not (XmlNodeType.EndElement or XmlNodeType.ProcessingInstruction) && inner is null)
            {
                text.Append(_xml.Value);
            }
            else if (_xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                nested?.Add(inner!, Cell.OfText(_xml.Value.Trim()));
            }
        }

        string value = keepsSpace ? text.ToString() : text.ToString().Trim();
        return inner is not null && value.Length == 0 ? Cell.Missing : key.Type switch
        {
            "int" or "long" or "float" or "double" => Cell.OfNumber(value),
            "boolean" when bool.TryParse(value, out bool truth) => Cell.Of(truth),
            _ => Cell.OfText(value),
        };
    }

    /// <summary>Visits the current element's children. What the caller does not read of one is passed over.</summary>
    private IEnumerable<string> Children()
    {
        for (int depth = _xml.IsEmptyElement ? -1 : _xml.Depth; depth >= 0 && Advance() && _xml.Depth > depth;)
        {
            if (_xml.NodeType == XmlNodeType.Element && _xml.Depth == depth + 1)
            {
                yield return _xml.LocalName;
            }
        }
    }

    private bool Advance()
    {
        bool hasMore = _xml.Read();
        _input.Line = _linesBefore + ((IXmlLineInfo)_xml).LineNumber;
        return _xml.Depth <= FileLimits.Nesting ? hasMore : throw FileLimits.Exceeded(FileLimits.Nesting, "levels of nesting");
    }

    private string Attribute(string name) =>
        _xml.GetAttribute(name) ?? throw Input.Malformed($"The {_xml.LocalName} has no '{name}'. Add it.");

    private sealed record Key(string Name, string? Type);
}
