using AtxCore.Graphs;

namespace AtxCore.Linear;

/// <summary>
/// The linear program of a <see cref="SearchModel"/>, run only as far as its whole-number bound needs. A color's price is how
/// many edges one more unit of its bound would be worth: below 0 at an upper bound, and above at a lower one.
/// </summary>
internal sealed class PricedBound(Problem problem, Aim aim, SolveContext context)
{
    /// <summary>The program is as good as solved once no group is off by more, and its total and bound are as close.</summary>
    private const double Tolerance = 0.02;

    /// <summary>It is given up after so many passes over the model, which only an ill-conditioned one needs.</summary>
    private const long MostPasses = 20_000;

    private LinearProgram? _program;

    /// <summary>A cost that no solution is below, exactly.</summary>
    public long Bound => _program!.Prove().Bound;

    public double[] VertexPrices => _program!.Prices[..problem.Graph.VertexCount];

    /// <summary>Where not even fractions meet the lower bounds, they are those of the refutation, scaled to at most 1.</summary>
    public double[] ColorPrices
    {
        get
        {
            Range colors = problem.Graph.VertexCount..(problem.Graph.VertexCount + problem.ColorCount);
            if (_program!.Refutation?.Numerators[colors] is not { } ray)
            {
                return _program.Prices[colors];
            }

            double largest = Math.Max(1, ray.Max(Math.Abs));
            return Array.ConvertAll(ray, price => price / largest);
        }
    }

    /// <summary>Yields the steps spent.</summary>
    public IEnumerable<long> Run()
    {
        yield return 16 * problem.Graph.Pass;
        LinearModel model = new SearchModel(problem, aim, context).Model;
        _program = new LinearProgram(model, context);
        Relaxation point = _program.Point;
        do
        {
            long before = _program.Steps;
            _program.Advance(Coroutine.Slice);
            yield return _program.Steps - before;
        }
        while (!_program.IsFinished && _program.Steps < MostPasses * model.Pass
            && (point.Violation > Tolerance || Math.Abs(point.Total - point.Bound) > Tolerance || point.Total == 0));
    }
}
