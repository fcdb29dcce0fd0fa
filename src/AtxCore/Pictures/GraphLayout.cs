using Microsoft.Msagl.Core;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.MDS;

namespace AtxCore.Pictures;

/// <summary>
/// Places vertices by Msagl's multidimensional scaling, so that distances on the page follow those in the graph.
/// </summary>
internal static class GraphLayout
{
    /// <summary>The centers of boxes of these sizes, none overlapping another.</summary>
    public static Point[] Place(Point[] sizes, IEnumerable<(int From, int To)> links, double linkLength, CancellationToken token)
    {
        // Scaling alone does not part the vertices of a tiny component, so each box brings room for its edges.
        double room = linkLength / 3;
        var graph = new GeometryGraph();
        Node[] nodes = [.. sizes.Select(size => new Node(CurveFactory.CreateRectangle(size.X + room, size.Y + room, default)))];
        Array.ForEach(nodes, graph.Nodes.Add);
        IEnumerable<(int, int)> pairs = links.Where(link => link.From != link.To)
            .Select(link => (Math.Min(link.From, link.To), Math.Max(link.From, link.To)));
        foreach ((int from, int to) in pairs.Distinct())
        {
            graph.Edges.Add(new Edge(nodes[from], nodes[to]));
        }

        var settings = new MdsLayoutSettings
        {
            ScaleX = linkLength,
            ScaleY = linkLength,
            NodeSeparation = 10,
            IterationsWithMajorization = 100,
            RunInParallel = false,
        };

        // Msagl looks at its token only between stages, so the caller does not wait for it to notice.
        var stop = new CancelToken();
        using CancellationTokenRegistration relay = token.Register(() => stop.Canceled = true);
        Task.Run(() => new MdsGraphLayout(settings, graph).Run(stop), token).WaitAsync(token).GetAwaiter().GetResult();
        return [.. nodes.Select(node => new Point(node.Center.X, node.Center.Y))];
    }
}
