using System.Xml;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;

namespace AtxCore.Formats.GraphFiles;

/// <summary>Writes GraphML, with the vertices' names as their IDs.</summary>
internal sealed class GraphMLWriter
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";

    private readonly XmlWriter _xml;
    private readonly GraphSheet _sheet;
    private readonly Dictionary<(string Domain, string Name), string> _keys = [];
    private bool _hasControls;

    private GraphMLWriter(XmlWriter xml, GraphSheet sheet) => (_xml, _sheet) = (xml, sheet);

    public static void Write(TextWriter text, ColoredGraph graph, ExportOptions options)
    {
        var sheet = new GraphSheet(graph, options);
        var settings = new XmlWriterSettings
        {
            Indent = true,
            NewLineChars = "\n",
            NewLineHandling = NewLineHandling.Entitize,
            CheckCharacters = false,
        };
        using (var xml = XmlWriter.Create(text, settings))
        {
            new GraphMLWriter(xml, sheet).WriteDocument();
        }

        text.WriteLine();
    }

    private void WriteDocument()
    {
        (ColoredGraph graph, string[] ids) = (_sheet.Graph, _sheet.MakeIds());
        (string Key, Cell Value)[] attributes =
            [.. _sheet.Attributes().Select(attribute => (attribute.Key, Cell.OfText(attribute.Json)))];
        _xml.WriteStartElement("graphml", Namespace);
        Declare("graph", attributes);
        Declare("node", _sheet.Vertices.SelectMany(vertex => _sheet.NodeAttributes(vertex, ids[vertex])));
        Declare("edge", _sheet.Edges.SelectMany(_sheet.EdgeAttributes));
        Start("graph", ("edgedefault", "undirected"));
        WriteData("graph", attributes);
        foreach (int vertex in _sheet.Vertices)
        {
            Start("node", ("id", ids[vertex]));
            WriteData("node", _sheet.NodeAttributes(vertex, ids[vertex]));
            _xml.WriteEndElement();
        }

        foreach (int edge in _sheet.Edges)
        {
            Start("edge", ("source", ids[graph.EdgeSource[edge]]), ("target", ids[graph.EdgeTarget[edge]]));
            WriteData("edge", _sheet.EdgeAttributes(edge));
            _xml.WriteEndElement();
        }

        _xml.WriteEndDocument();
        if (_hasControls)
        {
            _sheet.Warn(
                "Some names hold control characters, which XML forbids. "
                + "Import-AtxInstance reads them, but other programs may refuse the file.");
        }
    }

    /// <summary>Writes a key for each attribute, with the narrowest type that all its values have.</summary>
    private void Declare(string domain, IEnumerable<(string Key, Cell Value)> attributes)
    {
        Dictionary<string, string> types = [];
        foreach ((string name, Cell value) in attributes)
        {
            string type = value switch
            {
                { IsInteger: true } => "long",
                { Kind: CellKind.Number } => "double",
                { Kind: CellKind.Boolean } => "boolean",
                _ => "string",
            };
            string before = types.GetValueOrDefault(name, type);
            types[name] = (type, before) switch
            {
                _ when type == before => type,
                ("long", "double") or ("double", "long") => "double",
                _ => "string",
            };
        }

        foreach ((string name, string type) in types)
        {
            _keys[(domain, name)] = $"d{_keys.Count}";
            Start("key", ("id", _keys[(domain, name)]), ("for", domain), ("attr.name", name), ("attr.type", type));
            _xml.WriteEndElement();
        }
    }

    private void WriteData(string domain, IEnumerable<(string Key, Cell Value)> attributes)
    {
        foreach ((string name, Cell value) in attributes)
        {
            Start("data", ("key", _keys[(domain, name)]));
            if (value.Text.AsSpan().Trim().Length < value.Text.Length)
            {
                _xml.WriteAttributeString("xml", "space", null, "preserve");
            }

            _xml.WriteString(Inspect(value.Text));
            _xml.WriteEndElement();
        }
    }

    private void Start(string element, params ReadOnlySpan<(string Name, string Value)> attributes)
    {
        _xml.WriteStartElement(element, Namespace);
        foreach ((string name, string value) in attributes)
        {
            _xml.WriteAttributeString(name, Inspect(value));
        }
    }

    private string Inspect(string text)
    {
        _hasControls |= text.AsSpan().ContainsAnyExceptInRange(' ', '\uFFFD')
            && text.Any(c => !XmlConvert.IsXmlChar(c) && !char.IsSurrogate(c));
        return text;
    }
}
