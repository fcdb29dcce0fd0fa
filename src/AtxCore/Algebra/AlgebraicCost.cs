using AtxCore.Algebra.Kernels;
using AtxCore.Graphs;

namespace AtxCore.Algebra;

/// <summary>
/// What the engine's methods would take on one grid, in steps on one core with the widest vectors. It is infinite
/// where a method would pass the memory limit. Nothing here depends on the processor, so every machine plans alike.
/// </summary>
internal sealed class AlgebraicCost
{
    public const double MostBytes = 512 << 20;
    public const double MostPoints = 1 << 24;

    private const double ScalarProduct = 0.3;
    private const double SeriesProduct = 0.04;
    private const double LaneProduct = 0.008;

    public AlgebraicCost(ReducedProblem problem, PointGrid grid)
    {
        bool skew = problem.IsSkew;
        double precision = ((skew ? 2.0 : 1.0) * grid.WantedDegree) + 1;
        double setup = 2000, setupBytes = 0, series = 0, seriesBytes = 0, inversion = 0, inverseBytes = 64.0 * grid.KindCount;
        double point = 5 + (grid.KindCount * (1.0 + grid.VariableCount));
        var isVariable = new bool[problem.Graph.VertexCount];
        foreach (Piece piece in problem.Pieces)
        {
            double order = problem.OrderOf(piece), vertices = Math.Max(piece.RowCount, piece.ColumnCount), edges = piece.Edges.Count;
            int core = problem.IsPerfect ? CountVariableLines(problem.Graph, piece, grid, isVariable) : (int)order;
            int extent = core + (problem.IsPerfect ? 0 : (int)vertices);
            double cells = (double)core * core / (skew ? 2 : 1), terms = problem.IsPerfect ? cells + edges : cells * grid.KindCount;
            setup += 100 + (10 * edges) + (problem.IsPerfect
                ? SchurSteps(order, core, skew ? 2 * edges : edges)
                : ScalarProduct * order * (edges + (grid.KindCount * order * (vertices - order + 10))));
            setupBytes = Math.Max(setupBytes, (4 * order * vertices) + (16 * terms));
            point += Elimination(core, skew) + (0.02 * terms);
            inversion += (problem.IsPerfect ? 4 : 2) * Elimination(extent, skew);
            inverseBytes += LaneLayout.Bytes(extent, skew) + 500;
            series += core * precision * ((2.0 * core) + precision + (SeriesProduct * core * core * (precision + 1) / 4));
            seriesBytes = Math.Max(seriesBytes, core * precision > SeriesElimination.MostProducts ? double.MaxValue : 8 * precision * core * core);
            LargestOrder = Math.Max(LargestOrder, core);
        }

        double batches = Math.Ceiling(grid.Size / LaneLayout.MostLanes), points = batches * LaneLayout.MostLanes;
        double transform = ScalarProduct * grid.TransformProducts;
        setup = Within(setupBytes, grid.Size <= MostPoints ? setup : double.PositiveInfinity);
        Points = Within(LaneLayout.Bytes(LargestOrder, skew), setup + transform + (points * point));
        Series = Within(seriesBytes, grid.VariableCount <= 1 ? setup + series : double.PositiveInfinity);
        Inverses = Within(batches * inverseBytes, Points + (points * inversion));
    }

    /// <summary>One trial by evaluation at every point.</summary>
    public double Points { get; }

    /// <summary>One trial by elimination over power series.</summary>
    public double Series { get; }

    public double Trial => Math.Min(Points, Series);

    /// <summary>Building a matching from the inverses at every point.</summary>
    public double Inverses { get; }

    /// <summary>About the order of the largest block that is evaluated.</summary>
    public int LargestOrder { get; }

    /// <summary>One determinant or Pfaffian in one lane.</summary>
    public static double Elimination(double order, bool skew) =>
        order * (3 + (LaneProduct * order * (order + 40) / 3)) / (skew ? 2 : 1);

    private static double Within(double bytes, double steps) => bytes <= MostBytes ? steps : double.PositiveInfinity;

    /// <summary>A sparse matrix fills in until about a twelfth as many lines are dense as it has surplus entries.</summary>
    private static double SchurSteps(double order, double core, double entries)
    {
        double dense = Math.Min(order, core + (Math.Max(0, entries - order) / 12));
        return (0.5 * order * order) + (ScalarProduct * (Math.Pow(dense, 3) - Math.Pow(core, 3)) / 3);
    }

    private static int CountVariableLines(DenseGraph graph, Piece piece, PointGrid grid, bool[] isVariable)
    {
        int rows = 0, columns = 0;
        foreach (int edge in piece.Edges)
        {
            if (grid.Degree(graph.Color[edge]) > 0)
            {
                (int row, int column) = Piece.Ends(graph, edge);
                rows += isVariable[row] ? 0 : 1;
                columns += isVariable[column] ? 0 : 1;
                isVariable[row] = isVariable[column] = true;
            }
        }

        return graph.Sides is null ? rows + columns : Math.Max(rows, columns);
    }
}
