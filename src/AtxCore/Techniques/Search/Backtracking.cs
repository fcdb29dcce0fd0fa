using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Search;

/// <summary>
/// Exhaustive search that branches on the vertex or color with the fewest choices, as Knuth's Algorithm M does for
/// exact covers with multiplicities (TAOCP 7.2.2.1). Complete and deterministic; linear memory, exponential time.
/// </summary>
internal sealed class Backtracking(Problem problem, SolveContext context) : ITechnique
{
    private SearchTree? _tree;

    public Outcome? Advance(long steps)
    {
        context.Enter(Technique.Backtracking);
        _tree ??= new SearchTree(problem, context, skipsParallels: true);
        if (_tree.MoveNext(_tree.Steps + Math.Min(steps, long.MaxValue / 2)))
        {
            return Outcome.Found(Technique.Backtracking, _tree.Node.Edges());
        }

        return _tree.IsExhausted ? Outcome.Infeasible(Technique.Backtracking) : null;
    }
}
