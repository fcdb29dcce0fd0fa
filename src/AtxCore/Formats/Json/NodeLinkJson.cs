using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;
using Newtonsoft.Json;

namespace AtxCore.Formats.Json;

/// <summary>Graphs in the node-link form of NetworkX and D3.</summary>
internal static class NodeLinkJson
{
    /// <summary>Reads a property into the draft if it is one of a graph's.</summary>
    public static bool TryReadProperty(JsonSource json, string name, Func<GraphDraft> draft, ref bool hasEdges)
    {
        switch (name.ToLowerInvariant())
        {
            case "edges" or "links" when json.Token == JsonToken.StartArray:
                if (draft().Edges.Count > 0)
                {
                    json.Input.Warn($"The graph has a second list of edges, {Input.Quote(name)}. Both were read.");
                }

                hasEdges = true;
                ReadEdges(json, draft());
                return true;
            case "nodes" or "vertices" when json.Token == JsonToken.StartArray:
                ReadNodes(json, draft());
                return true;
            case "graph" when json.Token == JsonToken.StartObject:
                ReadAttributes(json, draft(), ref hasEdges);
                return true;
            case "counts" when json.Token == JsonToken.StartObject:
                draft().Attributes.Set(name, json.ReadCell().Text);
                return true;
            default:
                return false;
        }
    }

    /// <summary>Cytoscape wraps the graph in "elements", and the ends of each edge in "data".</summary>
    public static void RefuseCytoscape(List<(string Name, Cell Value)> members, Input input)
    {
        if (members.Exists(member => member is ("elements" or "data", { Kind: CellKind.Nested }))
            && !ColumnRoles.IsHeader([.. members.Select(member => member.Name)], input.Options))
        {
            throw new AtxException(
                ErrorId.UnsupportedFormat, "This looks like Cytoscape JSON, which is not read. Export the graph as GraphML.");
        }
    }

    public static void Write(TextWriter text, ColoredGraph graph, ExportOptions options)
    {
        var sheet = new GraphSheet(graph, options);
        string[] ids = sheet.MakeIds();
        text.Write("""{"directed":false,"multigraph":true,"graph":{""");
        text.Write(string.Join(',', sheet.Attributes().Select(attribute => $"\"{attribute.Key}\":{attribute.Json}")));
        text.Write("""},"nodes":[""");
        foreach (int vertex in sheet.Vertices)
        {
            text.Write(vertex == 0 ? """{"id":""" : """,{"id":""");
            WriteString(text, ids[vertex]);
            FinishObject(text, sheet.NodeAttributes(vertex, ids[vertex]));
        }

        text.Write("""],"edges":[""");
        foreach (int edge in sheet.Edges)
        {
            text.Write(edge == 0 ? """{"source":""" : """,{"source":""");
            WriteString(text, ids[graph.EdgeSource[edge]]);
            text.Write(""","target":""");
            WriteString(text, ids[graph.EdgeTarget[edge]]);
            FinishObject(text, sheet.EdgeAttributes(edge));
        }

        text.Write("]}");
    }

    private static void FinishObject(TextWriter text, IEnumerable<(string Key, Cell Value)> attributes)
    {
        foreach ((string key, Cell value) in attributes)
        {
            text.Write(',');
            WriteString(text, key);
            text.Write(':');
            if (value.Kind == CellKind.Text)
            {
                WriteString(text, value.Text);
            }
            else
            {
                text.Write(value.Text);
            }
        }

        text.Write('}');
    }

    private static void WriteString(TextWriter text, string value)
    {
        if (value.AsSpan().ContainsAnyExceptInRange(' ', '~') || value.AsSpan().ContainsAny('"', '\\'))
        {
            text.Write(JsonConvert.ToString(value));
            return;
        }

        text.Write('"');
        text.Write(value);
        text.Write('"');
    }

    private static void ReadAttributes(JsonSource json, GraphDraft draft, ref bool hasEdges)
    {
        while (json.NextProperty() is { } name)
        {
            if (GraphAttributes.IsKnown(name))
            {
                draft.Attributes.Set(name, json.ReadCell().Text);
            }
            else if (!TryReadProperty(json, name, () => draft, ref hasEdges))
            {
                json.Skip();
            }
        }
    }

    private static void ReadNodes(JsonSource json, GraphDraft draft)
    {
        draft.HasLooseKeys = true;
        while (json.NextElement())
        {
            draft.Nodes.AddRow();
            if (json.Token != JsonToken.StartObject)
            {
                draft.SetNode(GraphDraft.NodeId, json.ReadCell());
                continue;
            }

            Cell label = Cell.Missing;
            while (json.NextProperty() is { } name)
            {
                Cell value = json.ReadCell();
                if (NodeKeys.Aliases.Contains(name))
                {
                    draft.Nodes.Set(name, value);
                }

                if (name == "name")
                {
                    label = value;
                }
                else
                {
                    draft.SetNode(name, value);
                }
            }

            // Older files of D3 give no IDs, and their links count the nodes from 0.
            if (draft.Nodes.Find(GraphDraft.NodeId)?.Count != draft.Nodes.Count)
            {
                draft.SetNode(GraphDraft.NodeId, Cell.Of(draft.Nodes.Count - 1));
                draft.AreIdsPlaces = true;
                if (!label.IsMissing)
                {
                    draft.SetNode(GraphDraft.NodeLabel, label);
                }
            }
            else if (!label.IsMissing)
            {
                draft.LeaveOut("name");
            }
        }
    }

    private static void ReadEdges(JsonSource json, GraphDraft draft)
    {
        Table edges = draft.Edges;
        while (json.NextElement())
        {
            edges.AddRow();
            if (json.Token == JsonToken.StartArray)
            {
                for (int place = 0; json.NextElement(); place++)
                {
                    edges.Set(place < 3 ? ColumnRoles.Names[place] : $"H{place + 1}", json.ReadCell());
                }
            }
            else if (json.Token == JsonToken.StartObject)
            {
                while (json.NextProperty() is { } name)
                {
                    edges.Set(name, json.ReadCell());
                }
            }
            else
            {
                throw Input.Malformed($"Edge {edges.Count} is neither an object nor an array. Give it a source and a target.");
            }
        }
    }
}
