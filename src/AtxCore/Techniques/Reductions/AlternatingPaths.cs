using AtxCore.Graphs;

namespace AtxCore.Techniques.Reductions;

/// <summary>
/// A red-black graph with its paths eliminated. A perfect matching holds either all red edges of a path or all black
/// ones, so the path acts as one edge that weighs its number of red edges. In the Tutte matrix, this is Gaussian
/// elimination of the inner vertices, which causes no fill. Linear time.
/// </summary>
internal sealed class AlternatingPaths
{
    // For each red-black edge, the path that it lies on, and whether it is matched when that path is in use.
    private readonly (int Path, bool WhenActive)[] _places;

    /// <param name="redBlack">
    /// A graph whose other vertices lie inside paths of odd length, on which only the first edge and every second one
    /// may be red.
    /// </param>
    /// <param name="junctions">The vertices below this number are kept.</param>
    /// <param name="context">The solve.</param>
    public AlternatingPaths(DenseGraph redBlack, int junctions, SolveContext context)
    {
        _places = new (int, bool)[redBlack.EdgeCount];
        Array.Fill(_places, (-1, false));
        List<int> sources = [], targets = [], redEdges = [];
        for (int junction = 0; junction < junctions; junction++)
        {
            foreach (Arc first in redBlack.Adjacency[junction])
            {
                if (_places[first.Edge].Path < 0)
                {
                    context.Checkpoint();
                    (int end, int red) = Follow(first, sources.Count);
                    sources.Add(junction);
                    targets.Add(end);
                    redEdges.Add(red);
                }
            }
        }

        Graph = new DenseGraph(junctions, [.. sources], [.. targets], new int[sources.Count]);
        RedEdges = [.. redEdges];

        (int End, int Red) Follow(Arc arc, int path)
        {
            for ((int red, bool whenActive) = (0, true); ; whenActive = !whenActive)
            {
                _places[arc.Edge] = (path, whenActive);
                red += arc.Color == RedBlackReduction.Red ? 1 : 0;
                if (arc.To < junctions)
                {
                    return (arc.To, red);
                }

                ReadOnlySpan<Arc> both = redBlack.Adjacency[arc.To];
                arc = both[0].Edge == arc.Edge ? both[1] : both[0];
            }
        }
    }

    /// <summary>The junctions, with one edge for each path.</summary>
    public DenseGraph Graph { get; }

    /// <summary>The number of red edges on each path.</summary>
    public int[] RedEdges { get; }

    /// <summary>The perfect matching of the red-black graph in which just these paths are in use.</summary>
    public int[] Expand(int[] active)
    {
        HashSet<int> paths = [.. active];
        return [.. Enumerable.Range(0, _places.Length)
            .Where(edge => _places[edge] is (int path and >= 0, bool whenActive) && paths.Contains(path) == whenActive)];
    }
}
