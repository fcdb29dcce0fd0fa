using System.Xml.Linq;
using AtxCore.Graphs;

namespace AtxCore.Pictures;

/// <summary>
/// Draws named vertices and colored edges between them, the chosen edges in bold. Parallel edges bend apart, and a loop
/// stands on its vertex.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="chosen">The indexes of the edges to draw in bold.</param>
/// <param name="directed">The graph is a cycle cover's: its two copies of a vertex are drawn as one, and edges as arrows.</param>
internal sealed class Network(ColoredGraph graph, int[] chosen, bool directed = false)
{
    private const double NodeHeight = 26;
    private const double BoldWidth = 4.5;

    private readonly HashSet<int> _chosen = [.. chosen];
    private readonly string[] _labels =
        [.. graph.Vertices.Take(graph.VertexCount / (directed ? 2 : 1)).Select(name => Labels.Shorten(name))];

    /// <summary>The width and height of each vertex's box.</summary>
    public Point[] Sizes => field ??=
        [.. _labels.Select(label => new Point(Math.Max(NodeHeight, Labels.Width(label, 12) + 14), NodeHeight))];

    public (int From, int To)[] Links => field ??=
        [.. graph.EdgeSource.Zip(graph.EdgeTarget.Select(target => target % _labels.Length))];

    /// <summary>Draws the vertices at these centers, and the edges between their anchors, which lie within their boxes.</summary>
    public string Draw(Figure figure, Point[] centers, Point[] anchors)
    {
        List<Point> extremes = [.. centers.Zip(Sizes)
            .SelectMany(box => (Point[])[box.First - (box.Second * 0.5), box.First + (box.Second * 0.5)])];
        var edges = new XElement[graph.EdgeCount];
        foreach (IGrouping<(int, int), int> parallel in Enumerable.Range(0, graph.EdgeCount)
            .GroupBy(edge => (Math.Min(Links[edge].From, Links[edge].To), Math.Max(Links[edge].From, Links[edge].To))))
        {
            int rank = 0;
            foreach (int edge in parallel)
            {
                Point[] curve = Route(edge, rank++, parallel.Count(), anchors);
                extremes.Add(PointOn(curve, 0.5));
                edges[edge] = DrawEdge(edge, curve, centers[Links[edge].To]);
            }
        }

        extremes = [.. extremes.DefaultIfEmpty()];
        var low = new Point(extremes.Min(point => point.X) - 6, extremes.Min(point => point.Y) - 6);
        var high = new Point(extremes.Max(point => point.X) + 6, extremes.Max(point => point.Y) + 6);
        HashSet<int> covered = [.. chosen.SelectMany(edge => (int[])[Links[edge].From, Links[edge].To])];
        figure.Add(Svg.Group(
            low * -1,
            Enumerable.Range(0, edges.Length).OrderBy(_chosen.Contains).Select(edge => edges[edge]),
            centers.Select((center, vertex) => DrawVertex(vertex, center, covered.Contains(vertex)))));
        Explain(figure);
        return figure.Render(high - low);
    }

    private static Point PointOn(Point[] curve, double t)
    {
        double s = 1 - t;
        return (curve[0] * (s * s * s)) + (curve[1] * (3 * s * s * t)) + (curve[2] * (3 * s * t * t)) + (curve[3] * (t * t * t));
    }

    /// <summary>The control points of a cubic curve for one of several edges between the same two vertices.</summary>
    private Point[] Route(int edge, int rank, int count, Point[] anchors)
    {
        (int from, int to) = Links[edge];
        (Point start, Point end) = (anchors[from], anchors[to]);
        if (from == to)
        {
            double reach = 62 + (rank * Math.Min(16, 80.0 / count));
            return [start, start + new Point(-0.65 * reach, -reach), start + new Point(0.65 * reach, -reach), start];
        }

        double bend = (rank - ((count - 1) / 2.0)) * Math.Min(20, 90.0 / count);
        Point aside = (end - start).Direction.Normal * (from < to ? bend : -bend);
        Point third = (end - start) * (1.0 / 3);
        return [start, start + third + aside, end - third + aside, end];
    }

    private XElement DrawEdge(int edge, Point[] curve, Point targetCenter)
    {
        (bool bold, int color) = (_chosen.Contains(edge), graph.EdgeColor[edge]);
        double width = bold ? BoldWidth : _chosen.Count > 0 ? 1.4 : 2;
        XElement? arrowhead = null;
        if (directed)
        {
            // The head's tip is where the curve meets the target's box, and the curve is cut short at the head's base.
            double length = bold ? 15 : 9;
            double tipAt = Retreat(curve, point => IsInside(point - targetCenter, Sizes[Links[edge].To]));
            Point tip = PointOn(curve, tipAt);
            double baseAt = Retreat(curve, point => (point - tip).Length < length, tipAt);
            Point basis = PointOn(curve, baseAt);
            Point wing = (tip - basis).Direction.Normal * (0.45 * length);
            arrowhead = Svg.Path(Svg.Polygon(tip, basis + wing, basis - wing), Palette.Hue(color));
            Point first = curve[0] + ((curve[1] - curve[0]) * baseAt);
            Point middle = curve[1] + ((curve[2] - curve[1]) * baseAt);
            curve = [curve[0], first, first + ((middle - first) * baseAt), basis];
        }

        return Svg.Element("g", Svg.Path($"M{curve[0]}C{curve[1]} {curve[2]} {curve[3]}").StrokeStyle(color, width), arrowhead)
            .Faded(bold ? 1 : _chosen.Count > 0 ? 0.6 : 0.9)
            .Tip(new Edge(graph, edge).ToString());
    }

    /// <summary>Walks back along a curve while a condition holds.</summary>
    private static double Retreat(Point[] curve, Func<Point, bool> condition, double t = 1)
    {
        while (t > 0.1 && condition(PointOn(curve, t)))
        {
            t -= 0.002;
        }

        return t;
    }

    /// <summary>Whether a step from the center of a box with round ends stays within it or its outline.</summary>
    private static bool IsInside(Point step, Point size) =>
        new Point(Math.Max(0, Math.Abs(step.X) - ((size.X - size.Y) / 2)), step.Y).Length < (size.Y / 2) + 1.5;

    private XElement DrawVertex(int vertex, Point center, bool covered)
    {
        XElement box = Svg.Box(center, Sizes[vertex].X, NodeHeight, NodeHeight / 2, covered ? Palette.Shade : Palette.Paper)
            .Stroke(covered ? Palette.Ink : Palette.Muted, covered ? 1.6 : 0.8);
        XElement node = Svg.Element("g", box, Svg.Text(center, _labels[vertex], 12));
        return _labels[vertex] == graph.Vertices[vertex] ? node : node.Tip(graph.Vertices[vertex]);
    }

    private void Explain(Figure figure)
    {
        for (int color = 0; color < graph.Colors.Count; color++)
        {
            int all = graph.EdgeColor.AsSpan().Count(color);
            string count = _chosen.Count > 0 ? $"{chosen.Count(edge => graph.EdgeColor[edge] == color)} of {all}" : $"{all}";
            figure.ExplainLine(line => line.StrokeStyle(color, 3), $"{Labels.Shorten(graph.Colors[color])}: {count}");
        }
    }
}
