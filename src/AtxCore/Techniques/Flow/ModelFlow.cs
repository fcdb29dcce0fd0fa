using AtxCore.Linear;
using AtxCore.Solving;

namespace AtxCore.Flow;

/// <summary>
/// Solves a model whose groups nest as a minimum-cost flow. Each group is a node, and its total flows on an arc between it and
/// its parent: outward from the root on the first side, and back on the second. Each variable is an arc from its innermost group
/// on the first side to that on the second. The differences of the potentials are exact prices.
/// </summary>
internal sealed class ModelFlow
{
    private readonly LinearModel _model;
    private readonly Nesting _nesting;

    /// <summary>The ends of the arcs: first those of the groups, then those of the variables.</summary>
    private readonly int[] _tails, _heads;

    /// <summary>Each group's bounds, cut to what its variables can reach.</summary>
    private readonly long[] _lower, _upper;
    private readonly int _firstSide;

    private ModelFlow(LinearModel model, Nesting nesting)
    {
        (_model, _nesting, int groups) = (model, nesting, model.GroupCount);
        (_tails, _heads) = (Pages.Blank<int>(groups + model.VariableCount), Pages.Blank<int>(groups + model.VariableCount));
        (_lower, _upper, double[] capacities) = (new long[groups], new long[groups], [0, 0]);
        for (int group = 0; group < groups; group++)
        {
            (Int128 least, Int128 most) = model.Reach(group);
            (_lower[group], _upper[group]) =
                (Math.Max(model.Lower[group], (long)least), Math.Min(model.Upper[group], (long)most));
            capacities[nesting.Side[group]] += nesting.Parent[group] == nesting.Root ? _upper[group] : 0;
        }

        // The searches start on the first side, so that should be the scarcer one.
        _firstSide = Capacity(1) < Capacity(0) ? 1 : 0;
        for (int group = 0; group < groups; group++)
        {
            (_tails[group], _heads[group]) = Ends(group);
        }

        for (int variable = 0; variable < model.VariableCount; variable++)
        {
            (_tails[groups + variable], _heads[groups + variable]) = VariableEnds(variable);
        }

        double Capacity(int side) => capacities[side] + nesting.Innermost[side].AsSpan().Count(nesting.Root);
    }

    /// <summary>Each group by itself must be able to meet its bounds, as after presolve.</summary>
    /// <returns>The last word; or null if the groups do not nest, or the potentials outgrow 64 bits.</returns>
    public static ModelAnswer? Solve(LinearModel model, SolveContext context)
    {
        if (Nesting.Of(model, context) is not { } nesting)
        {
            return null;
        }

        context.Enter(Technique.Flow);
        try
        {
            return new ModelFlow(model, nesting).Solve(context);
        }
        catch (OverflowException)
        {
            return null;
        }
    }

    private ModelAnswer Solve(SolveContext context)
    {
        Network network = Build();
        if (new MinimumCostFlow(network, context).Balance() is { } cut)
        {
            return new ModelAnswer(Status.Infeasible, Technique.Flow) { Prices = PricesOf(cut, scale: 0) };
        }

        long[] values = Pages.Blank<long>(_model.VariableCount);
        for (int variable = 0; variable < values.Length; variable++)
        {
            int arc = _model.GroupCount + variable;
            bool isFreeGain = _tails[arc] == _heads[arc] && _model.CostOf(variable) < 0;
            values[variable] = isFreeGain ? _model.LimitOf(variable) : network.FlowOn(arc);
        }

        return new ModelAnswer(Status.Found, Technique.Flow)
        {
            Values = values,
            Bound = _model.Total(values),
            Prices = PricesOf(Array.ConvertAll(network.Nodes, node => node.Potential), scale: 1),
        };
    }

    private Network Build()
    {
        int groups = _model.GroupCount;
        for (int group = 0; group < groups; group++)
        {
            // An arc whose flow is fixed is left out, as a loop is.
            _heads[group] = _lower[group] == _upper[group] ? _tails[group] : _heads[group];
        }

        var network = new Network(groups + 1, _tails, _heads, arc =>
            arc < groups ? (_upper[arc] - _lower[arc], 0) : (_model.LimitOf(arc - groups), _model.CostOf(arc - groups)));
        for (int group = 0; group < groups; group++)
        {
            (int tail, int head) = Ends(group);
            network.Nodes[tail].Excess -= _lower[group];
            network.Nodes[head].Excess += _lower[group];
            network.Send(group, Math.Clamp(0, _lower[group], _upper[group]) - _lower[group]);
        }

        long[] potentials = StartingPotentials();
        for (int group = 0; group < groups; group++)
        {
            network.Nodes[group].Potential = potentials[group];
        }

        return network;
    }

    /// <summary>
    /// Prices each outermost group of the first side at its greatest gain. Else every gainful variable would start full.
    /// </summary>
    private long[] StartingPotentials()
    {
        (int[] innermost, long[] potential) = (_nesting.Innermost[_firstSide], new long[_nesting.Root + 1]);
        for (int variable = 0; variable < innermost.Length; variable++)
        {
            potential[innermost[variable]] = Math.Max(potential[innermost[variable]], -_model.CostOf(variable));
        }

        for (int place = _nesting.Order.Length - 1; place >= 0; place--)
        {
            int group = _nesting.Order[place];
            potential[_nesting.Parent[group]] = Math.Max(potential[_nesting.Parent[group]], potential[group]);
        }

        potential[_nesting.Root] = 0;
        foreach (int group in _nesting.Order)
        {
            potential[group] = potential[_nesting.Parent[group] == _nesting.Root ? group : _nesting.Parent[group]];
        }

        return potential;
    }

    private (int Tail, int Head) Ends(int group) =>
        _nesting.Side[group] == _firstSide ? (_nesting.Parent[group], group) : (group, _nesting.Parent[group]);

    /// <summary>
    /// A variable of one group runs against that group's arc, which then carries it too; or beside it, if it counts -1.
    /// </summary>
    private (int Tail, int Head) VariableEnds(int variable)
    {
        SparseMatrix lines = _model.Variables;
        if (lines[variable] is not [int group])
        {
            return (_nesting.Innermost[_firstSide][variable], _nesting.Innermost[1 - _firstSide][variable]);
        }

        (int tail, int head) = Ends(group);
        return lines.ValueAt(lines.Start[variable]) > 0 ? (head, tail) : (tail, head);
    }

    /// <summary>A price on a bound that cannot bind is left out, which only strengthens the proof.</summary>
    private GroupPrices PricesOf(long[] potential, long scale)
    {
        var prices = new long[_model.GroupCount];
        for (int group = 0; group < prices.Length; group++)
        {
            (int tail, int head) = Ends(group);
            long price = potential[tail] - potential[head];
            prices[group] = (price > 0 ? _lower[group] == _model.Lower[group] : _upper[group] == _model.Upper[group]) ? price : 0;
        }

        return new GroupPrices(prices, scale);
    }
}
