using AtxCore.Certificates;
using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// Solves a <see cref="TableGraph"/> by the graph techniques, and restates their proofs as prices of the model's lines.
/// </summary>
internal sealed class GraphRoute(TableGraph graph, TableQuestion question)
{
    /// <summary>Odd sets are spelled out line by line, which for deeply nested ones would take quadratic room.</summary>
    private const int MostSetEntries = 5_000_000;

    private readonly LinearModel _model = question.Model;

    public TableAnswer Solve(SolveContext context)
    {
        // The warning for a total that is not proved best is the caller's to give.
        Outcome outcome = _model.Cost is null
            ? Dispatcher.Decide(graph.Problem, context)
            : CheapestMatching.Solve(
                graph.Problem, context.With(context.Options with { Warning = null }), graph.HasAnySize, question.Objective);
        var values = new long[outcome.Status == Status.Found ? _model.VariableCount : 0];
        Array.ForEach(outcome.Edges, edge => values[edge] = 1);
        var answer =
            new TableAnswer(new ModelAnswer(outcome.Status, outcome.Technique) { Values = values, Bound = outcome.Bound?.Value })
            {
                ErrorBound = outcome.Bound?.ErrorBound ?? outcome.ErrorBound,
                IsRestated = true,
            };
        return outcome switch
        {
            { Status: Status.Infeasible } when graph.SizeLines.Length % graph.SizeTimes != 0 => WithParity(answer),
            { Certificate: ChainCertificate { Steps: [BoundStep step] } } => WithPrices(answer, step, scale: 0),
            { Bound.Proof: PriceCertificate proof } => WithPrices(answer, proof.Prices, proof.Scale),
            _ => answer,
        };
    }

    /// <summary>An odd number of names cannot all be paired.</summary>
    private TableAnswer WithParity(TableAnswer answer)
    {
        var prices = new long[_model.GroupCount];
        Array.ForEach(graph.SizeLines, line => prices[line] = 1);
        return answer with
        {
            Model = answer.Model with { Prices = new GroupPrices(prices, 0) },
            OddSets = [new LineSet(graph.SizeLines, 2)],
        };
    }

    /// <summary>
    /// Everything is multiplied by the number of size lines that hold a row, which then share the price of an edge.
    /// </summary>
    private TableAnswer WithPrices(TableAnswer answer, BoundStep step, long scale)
    {
        (long[] prices, long times) = (new long[_model.GroupCount], graph.SizeTimes);
        if (OddSetsOf(step) is not { } oddSets)
        {
            return answer;
        }

        Array.ForEach(graph.SizeLines, line => prices[line] = step.SizePrice);
        for (int vertex = 0; vertex < graph.VertexLines.Count; vertex++)
        {
            prices[graph.VertexLines[vertex]] -= times * step.Potentials[vertex];
        }

        for (int color = 0; color < graph.ColorLines.Count; color++)
        {
            prices[graph.ColorLines[color]] += times * step.ColorPrices[color];
        }

        // A limit that is left out cannot bind, so its price is not needed.
        for (int line = 0; line < prices.Length; line++)
        {
            prices[line] = Math.Abs(prices[line] > 0 ? _model.Lower[line] : _model.Upper[line]) == LinearModel.Unbounded
                ? 0
                : prices[line];
        }

        // A graph's proof passes over the edges of a color that may have none. Here its price, which is free, outweighs them.
        foreach (int line in graph.ColorLines.Where(line => _model.Upper[line] == 0))
        {
            Int128 earnings = _model.Groups[line].ToArray().Select(
                edge => _model.Variables.Product(edge, prices) - ((Int128)times * scale * _model.CostOf(edge))).Append(0).Max();
            prices[line] = long.CreateSaturating(Int128.Max(prices[line] - earnings, -long.MaxValue));
        }

        return answer with { Model = answer.Model with { Prices = new GroupPrices(prices, times * scale) }, OddSets = oddSets };
    }

    private LineSet[]? OddSetsOf(BoundStep step)
    {
        (List<int>[] members, int entries) = ([.. step.OddSets.Select(_ => new List<int>())], 0);
        for (int vertex = 0; vertex < Math.Min(step.InnermostSets.Length, graph.VertexLines.Count); vertex++)
        {
            for (int set = step.InnermostSets[vertex]; set >= 0; set = step.OddSets[set].Parent)
            {
                members[set].Add(graph.VertexLines[vertex]);
                if (++entries > MostSetEntries)
                {
                    return null;
                }
            }
        }

        return [.. step.OddSets.Zip(members, (set, lines) => new LineSet([.. lines], graph.SizeTimes * set.Price))
            .Where(set => set.Price > 0)];
    }
}
