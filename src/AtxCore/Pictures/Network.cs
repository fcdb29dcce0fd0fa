using System.Xml.Linq;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Pictures;

/// <summary>
/// Draws named nodes and colored links between them, the chosen edges in bold. Parallel links bend apart, a loop stands on its
/// node, and a path has a bead for each inner vertex.
/// </summary>
/// <param name="outline">What to draw.</param>
/// <param name="chosen">The indexes of the edges to draw in bold.</param>
/// <param name="culprits">The vertices and colors to mark.</param>
/// <param name="noteOn">The text to write on an edge, such as its weight; null for none.</param>
internal sealed class Network(Outline outline, int[] chosen, Culprits culprits, Func<int, string?> noteOn)
{
    private const double NodeHeight = 26;
    private const double BoldWidth = 4.5;

    /// <summary>A longer path shows only its first and last three edges.</summary>
    private const int LongestWholePath = 7;

    private readonly ColoredGraph _graph = outline.Graph;
    private readonly HashSet<int> _chosen = [.. chosen];
    private readonly Paint[] _paints = Paint.For(outline.Graph.Colors);
    private readonly string[] _labels = [.. outline.Graph.Vertices.Take(outline.NodeCount).Select(name => Labels.Shorten(name))];

    /// <summary>The width and height of each node's box.</summary>
    public Point[] Sizes => field ??=
        [.. _labels.Select(label => new Point(Math.Max(NodeHeight, Labels.Width(label, 12) + 14), NodeHeight))];

    /// <summary>Whether any link has text on it, and so needs room.</summary>
    public bool HasNotes => outline.Links.Any(link => NoteOn(link) is not null);

    /// <summary>Draws the nodes at these centers, and the links between their anchors, which lie within their boxes.</summary>
    public string Draw(Figure figure, Point[] centers, Point[] anchors)
    {
        Dictionary<Link, Curve> curves = outline.Links
            .GroupBy(link => (Math.Min(link.From, link.To), Math.Max(link.From, link.To)))
            .SelectMany(parallel => parallel.Select((link, rank) => (link, Route(link, rank, parallel.Count(), anchors))))
            .ToDictionary();
        Link[] boldLast = [.. outline.Links.OrderBy(link => link.Edges.Any(_chosen.Contains))];
        var notes = new Notes(centers.Zip(Sizes));
        XElement[] written = [.. Enumerable.Reverse(boldLast)
            .Where(link => NoteOn(link) is not null)
            .Select(link => notes.Write(NoteOn(link)!, curves[link], PaintOf(link.FirstEdge), _chosen.Contains(link.FirstEdge)))];

        Point[] extremes = [.. notes.Corners.Concat(curves.Values.Select(curve => curve.At(0.5))).DefaultIfEmpty()];
        var low = new Point(extremes.Min(point => point.X) - 6, extremes.Min(point => point.Y) - 6);
        var high = new Point(extremes.Max(point => point.X) + 6, extremes.Max(point => point.Y) + 6);
        HashSet<int> covered = [.. chosen.SelectMany(edge => (int[])[_graph.EdgeSource[edge], _graph.EdgeTarget[edge]])];
        figure.Add(Svg.Group(
            low * -1,
            outline.Links.Where(link => link.Edges.Any(edge => culprits.Colors.Contains(_graph.EdgeColor[edge])))
                .Select(link => curves[link].ToPath().Stroke(Palette.Marker, 10)),
            culprits.Vertices.Select(vertex => outline.IsDirected ? vertex % _labels.Length : vertex)
                .Where(node => node < _labels.Length).Distinct()
                .Select(node => Svg.Box(centers[node], Sizes[node].X + 12, NodeHeight + 12, 19, Palette.Marker)),
            boldLast.Select(link => link.Length == 1
                ? DrawEdge(link.FirstEdge, curves[link], centers[link.To])
                : DrawPath(link, Between(link, curves[link], centers))),
            Enumerable.Reverse(written),
            centers.Select((center, node) => DrawNode(node, center, covered.Contains(node)))));
        Explain(figure);
        return figure.Render(high - low);
    }

    /// <summary>Whether a step from the center of a box with round ends stays within it or its outline.</summary>
    private static bool IsInside(Point step, Point size) =>
        new Point(Math.Max(0, Math.Abs(step.X) - ((size.X - size.Y) / 2)), step.Y).Length < (size.Y / 2) + 1.5;

    private static XElement Dotted(XElement line) => line.Stroke(Palette.Muted, 2).With("stroke-dasharray", "0 4");

    private Paint PaintOf(int edge) => _paints[_graph.EdgeColor[edge]];

    private string? NoteOn(Link link)
    {
        int color = _graph.EdgeColor[link.FirstEdge];
        return link.Length > LongestWholePath
            ? $"{_graph.EdgeColor.AsSpan(link.FirstEdge, link.Length).Count(color)} {Labels.Shorten(_graph.Colors[color], 8)}"
            : link.Length == 1 ? noteOn(link.FirstEdge) : null;
    }

    /// <summary>The curve of one of several links between the same two nodes.</summary>
    private static Curve Route(Link link, int rank, int count, Point[] anchors)
    {
        (Point start, Point end) = (anchors[link.From], anchors[link.To]);
        if (link.From == link.To)
        {
            double reach = 62 + (rank * Math.Min(16, 80.0 / count));
            return new Curve(start, start + new Point(-0.65 * reach, -reach), start + new Point(0.65 * reach, -reach), start);
        }

        double bend = (rank - ((count - 1) / 2.0)) * Math.Min(20, 90.0 / count);
        Point aside = (end - start).Direction.Normal * (link.From < link.To ? bend : -bend);
        Point third = (end - start) * (1.0 / 3);
        return new Curve(start, start + third + aside, end - third + aside, end);
    }

    /// <summary>The part of a link's curve that its two nodes leave bare.</summary>
    private Curve Between(Link link, Curve curve, Point[] centers) => curve.Between(
        1 - curve.Reversed().Retreat(point => IsInside(point - centers[link.From], Sizes[link.From])),
        curve.Retreat(point => IsInside(point - centers[link.To], Sizes[link.To])));

    private XElement DrawPath(Link link, Curve curve)
    {
        const int Gap = -1;
        int[] pieces = link.Length <= LongestWholePath
            ? [.. link.Edges]
            : [.. link.Edges.Take(3), Gap, Gap, Gap, .. link.Edges.Skip(link.Length - 3)];
        double Place(int piece) => (double)piece / pieces.Length;
        return Svg.Element(
            "g",
            pieces.Select((edge, i) => edge == Gap
                ? Dotted(curve.Between(Place(i), Place(i + 1)).ToPath())
                : DrawEdge(edge, curve.Between(Place(i), Place(i + 1)), default)),
            Enumerable.Range(1, pieces.Length - 1)
                .Where(i => pieces[i - 1] != Gap || pieces[i] != Gap)
                .Select(i => Svg.Circle(curve.At(Place(i)), 3, Palette.Paper).Stroke(Palette.Muted)));
    }

    private XElement DrawEdge(int edge, Curve curve, Point targetCenter)
    {
        bool bold = _chosen.Contains(edge);
        XElement? arrowhead = null;
        if (outline.IsDirected)
        {
            // The head's tip is where the curve meets the target's box, and the curve is cut short at the head's base.
            double length = bold ? 15 : 9;
            double tipAt = curve.Retreat(point => IsInside(point - targetCenter, Sizes[_graph.EdgeTarget[edge] % Sizes.Length]));
            Point tip = curve.At(tipAt);
            curve = curve.Between(0, curve.Retreat(point => (point - tip).Length < length, tipAt));
            Point wing = (tip - curve.End).Direction.Normal * (0.45 * length);
            arrowhead = Svg.Path(Svg.Polygon(tip, curve.End + wing, curve.End - wing), PaintOf(edge).Hue);
        }

        return Svg.Element("g", PaintOf(edge).Stroke(curve.ToPath(), bold ? BoldWidth : _chosen.Count > 0 ? 1.4 : 2), arrowhead)
            .Faded(bold ? 1 : _chosen.Count > 0 ? 0.6 : 0.9)
            .Tip(new Edge(_graph, edge).ToString());
    }

    private XElement DrawNode(int node, Point center, bool covered)
    {
        XElement box = Svg.Box(center, Sizes[node].X, NodeHeight, NodeHeight / 2, covered ? Palette.Shade : Palette.Paper)
            .Stroke(covered ? Palette.Ink : Palette.Muted, covered ? 1.6 : 0.8);
        XElement drawn = Svg.Element("g", box, Svg.Text(center, _labels[node], 12));
        return _labels[node] == _graph.Vertices[node] ? drawn : drawn.Tip(_graph.Vertices[node]);
    }

    private void Explain(Figure figure)
    {
        figure.FollowsTheme = !_paints.Any(paint => paint.IsNamed);
        for (int color = 0; color < _graph.Colors.Count; color++)
        {
            int all = _graph.EdgeColor.AsSpan().Count(color);
            string count = _chosen.Count > 0 ? $"{chosen.Count(edge => _graph.EdgeColor[edge] == color)} of {all}" : $"{all}";
            figure.ExplainLine(line => _paints[color].Stroke(line, 3), $"{Labels.Shorten(_graph.Colors[color])}: {count}");
        }

        if (outline.Links.Any(link => link.Length > LongestWholePath))
        {
            figure.ExplainLine(Dotted, "the middle of a path, whose label counts all of it");
        }

        figure.ExplainMarks(culprits.Vertices.Count > 0 || culprits.Colors.Any(color => color < _graph.Colors.Count));
    }
}
