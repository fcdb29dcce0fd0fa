using Google.OrTools.Graph;

namespace AtxCore.Benchmarks.Peers;

/// <summary>
/// A model as a circulation for OR-Tools' MinCostFlow. That needs its rows to fall into two families in each of which they
/// nest. Flow runs from the source down through the first, along the variables, and up through the second to the sink.
/// </summary>
internal sealed class FlowNetwork
{
    private readonly List<(int From, int To, int Lower, int Upper, long Cost)> _arcs = [];
    private readonly PeerModel _model;

    private FlowNetwork(PeerModel model, List<int>[] chains, int[] sides)
    {
        _model = model;
        int[] roots = [model.Rows.Length, model.Rows.Length + 1];
        int[] parents = Array.ConvertAll(sides, side => roots[side]);
        for (int variable = 0; variable < chains.Length; variable++)
        {
            int[] ends = [.. roots];
            foreach (int row in chains[variable])
            {
                (parents[row], ends[sides[row]]) = (ends[sides[row]], row);
            }

            _arcs.Add((ends[0], ends[1], 0, 1, model.Cost?[variable] ?? 0));
        }

        foreach ((int i, Row row) in model.Rows.Index())
        {
            int upper = Math.Min(row.Upper, Math.Max(row.Lower, row.Variables.Length));
            _arcs.Add(sides[i] == 0 ? (parents[i], i, row.Lower, upper, 0) : (i, parents[i], row.Lower, upper, 0));
        }

        _arcs.Add((roots[1], roots[0], 0, model.VariableCount, 0));
    }

    /// <summary>The network, or null if the rows do not nest on two sides.</summary>
    public static FlowNetwork? Of(PeerModel model)
    {
        List<int>[] chains = [.. Enumerable.Range(0, model.VariableCount).Select(_ => new List<int>())];
        foreach ((int i, Row row) in model.Rows.Index().OrderByDescending(entry => entry.Item.Variables.Length))
        {
            Array.ForEach(row.Variables, variable => chains[variable].Add(i));
        }

        // Two rows that overlap without nesting must be on different sides.
        var sides = new int?[model.Rows.Length];
        for (int first = 0; first < sides.Length; first++)
        {
            Stack<int> open = new(sides[first] is null ? [first] : []);
            sides[first] ??= 0;
            while (open.TryPop(out int row))
            {
                int[] variables = model.Rows[row].Variables;
                foreach ((int other, int shared) in variables.SelectMany(variable => chains[variable]).CountBy(other => other))
                {
                    if (shared == Math.Min(variables.Length, model.Rows[other].Variables.Length))
                    {
                        continue;
                    }

                    if (sides[other] == sides[row])
                    {
                        return null;
                    }

                    if (sides[other] is null)
                    {
                        sides[other] = 1 - sides[row];
                        open.Push(other);
                    }
                }
            }
        }

        return new FlowNetwork(model, chains, Array.ConvertAll(sides, side => side!.Value));
    }

    /// <summary>Hands the arcs over, and returns the solving.</summary>
    public Func<(Answer, int[])> Build()
    {
        var flow = new MinCostFlow();
        var supply = new long[_model.Rows.Length + 2];
        foreach ((int from, int to, int lower, int upper, long cost) in _arcs)
        {
            flow.AddArcWithCapacityAndUnitCost(from, to, upper - lower, cost);
            supply[from] -= lower;
            supply[to] += lower;
        }

        for (int node = 0; node < supply.Length; node++)
        {
            flow.SetNodeSupply(node, supply[node]);
        }

        return () => flow.Solve() switch
        {
            MinCostFlowBase.Status.OPTIMAL =>
                (Answer.Found, [.. Enumerable.Range(0, _model.VariableCount).Where(arc => flow.Flow(arc) > 0)]),
            MinCostFlowBase.Status.INFEASIBLE => (Answer.Infeasible, []),
            _ => (Answer.Crashed, []),
        };
    }
}
