using AtxCore.Techniques.Algebra.Kernels;
using AtxCore.Techniques.Algebra.Matrices;

namespace AtxCore.Techniques.Algebra;

/// <summary>
/// What the engine's methods would take on one grid, in steps on one core with the widest vectors. It is infinite
/// where a method would pass the memory limit. Nothing here depends on the processor, so every machine plans alike.
/// </summary>
internal sealed class AlgebraicCost
{
    public const double MostBytes = LaneLayout.MostBytes;
    public const double MostPoints = 1 << 24;

    private const double ScalarProduct = 0.3;
    private const double SeriesProduct = 0.04;
    private const double LoadTerm = 0.02;

    /// <summary>A term's own size, and the room that a growing list of them wastes.</summary>
    private const double TermBytes = 48;

    private readonly ReducedProblem _problem;
    private readonly PointGrid _grid;

    public AlgebraicCost(ReducedProblem problem, PointGrid grid, SolveContext context)
    {
        context.Checkpoint();
        (_problem, _grid) = (problem, grid);
        var isVariable = new bool[problem.Graph.VertexCount];
        Block[] blocks = Array.ConvertAll(
            problem.Pieces, piece => problem.IsPerfect ? Complemented(piece, isVariable) : Projected(piece));
        bool skew = problem.IsSkew;
        LargestOrder = blocks.Select(block => block.Order).DefaultIfEmpty().Max();
        int mostOrder = blocks.Select(block => block.MostOrder).DefaultIfEmpty().Max();
        double setupBytes = blocks.Sum(block => block.Bytes);
        double setup = Within(setupBytes, grid.Size <= MostPoints, 2000 + blocks.Sum(block => block.Steps));

        double batches = Math.Ceiling(grid.Size / LaneLayout.MostLanes), points = batches * LaneLayout.MostLanes;
        double point = 5 + (grid.KindCount * (1.0 + grid.VariableCount))
            + blocks.Sum(block => LaneLayout.EliminationSteps(block.Order, skew) + (LoadTerm * block.Terms));
        double evaluation = setup + (ScalarProduct * grid.TransformProducts) + (points * point);
        Points = Within(LaneLayout.Bytes(mostOrder, skew), true, evaluation);

        double precision = ((skew ? 2.0 : 1.0) * grid.WantedDegree) + 1;
        double seriesBytes = sizeof(ulong) * precision * mostOrder * mostOrder;
        SeriesAtOnce = MostBytes / Math.Max(setupBytes, seriesBytes);
        Series = Within(
            seriesBytes,
            grid.VariableCount <= 1 && SeriesElimination.CanTake(mostOrder, precision),
            setup + blocks.Sum(block => SeriesSteps(block.Order, precision)));

        double inverseBytes = blocks.Sum(block => 500 + LaneLayout.Bytes(block.MostOrder + block.Border, skew));
        double inverseSteps = blocks.Sum(
            block => (block.Border > 0 ? 4 : 7) * LaneLayout.EliminationSteps(block.Order + block.Border, skew));
        Inverses = Within(batches * ((64.0 * grid.KindCount) + inverseBytes), true, Points + (points * inverseSteps));
    }

    /// <summary>One trial by evaluation at every point.</summary>
    public double Points { get; }

    /// <summary>One trial by elimination over power series.</summary>
    public double Series { get; }

    /// <summary>How many such trials fit the memory side by side.</summary>
    public double SeriesAtOnce { get; }

    public double Trial => Math.Min(Points, Series);

    /// <summary>Building a matching from the inverses at every point.</summary>
    public double Inverses { get; }

    /// <summary>About the order of the largest block that is evaluated.</summary>
    public int LargestOrder { get; }

    private static double Within(double bytes, bool applies, double steps) =>
        applies && bytes <= MostBytes ? steps : double.PositiveInfinity;

    private static double SeriesSteps(double order, double precision) =>
        order * precision * ((2 * order) + precision + (SeriesProduct * order * order * (precision + 1) / 4));

    /// <summary>What <see cref="SchurComplement"/> leaves: at least the lines with a variable, at most twice as many.</summary>
    private Block Complemented(Piece piece, bool[] isVariable)
    {
        int rows = 0, columns = 0;
        foreach (int edge in piece.Edges)
        {
            if (_grid.Degree(_problem.Graph.Color[edge]) > 0)
            {
                (int row, int column) = Piece.Ends(_problem.Graph, edge);
                rows += isVariable[row] ? 0 : 1;
                columns += isVariable[column] ? 0 : 1;
                isVariable[row] = isVariable[column] = true;
            }
        }

        int copies = _problem.IsSkew ? 2 : 1, order = _problem.IsSkew ? rows + columns : Math.Max(rows, columns);
        int mostOrder = Math.Min(piece.RowCount, copies * (rows + columns));
        double whole = piece.RowCount, edges = piece.Edges.Count;

        // A random sparse matrix fills in until it has about one dense line for every twenty entries off its diagonal.
        double dense = Math.Min(whole, order + (Math.Max(0, (copies * edges) - whole) / 20));
        double elimination = ScalarProduct * (Math.Pow(dense, 3) - Math.Pow(order, 3)) / 3;
        double steps = 100 + (10 * edges) + (0.5 * whole * whole) + elimination;
        double terms = edges + ((double)order * order / copies);
        return new Block(order, mostOrder, Border: 0, terms, steps, (sizeof(int) * whole * whole) + (TermBytes * terms));
    }

    /// <summary>What <see cref="Projection"/> makes: a dense matrix for each kind of edge.</summary>
    private Block Projected(Piece piece)
    {
        int order = _problem.OrderOf(piece), vertices = Math.Max(piece.RowCount, piece.ColumnCount);
        double edges = piece.Edges.Count, terms = (double)_grid.KindCount * order * order / (_problem.IsSkew ? 2 : 1);
        double denseProducts = (double)_grid.KindCount * order * (vertices - order + 10);
        double steps = (10 * edges) + (ScalarProduct * order * (edges + denseProducts));
        double bytes = ((double)sizeof(int) * order * _problem.Graph.VertexCount) + (TermBytes * terms);
        return new Block(order, order, vertices, terms, steps, bytes);
    }

    /// <summary>A forecast of one <see cref="Pencil"/>, and of the steps and the memory that making it takes.</summary>
    private readonly record struct Block(int Order, int MostOrder, int Border, double Terms, double Steps, double Bytes);
}
