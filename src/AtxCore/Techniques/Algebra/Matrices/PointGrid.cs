namespace AtxCore.Techniques.Algebra.Matrices;

/// <summary>
/// The points at which the polynomial is evaluated: each variable runs over the roots of unity of its own order. A
/// weighted sum over them is the sum of the wanted coefficients, since no other monomial agrees with a wanted one
/// modulo the orders. One class, the base, needs no variable, as all matchings have the same total weight.
/// </summary>
/// <remarks>A point's number is its exponents in mixed radix, the first variable lowest; likewise a monomial's.</remarks>
internal sealed class PointGrid
{
    private readonly ReducedProblem _problem;
    private readonly int _base;
    private readonly int[] _variables;
    private readonly int[] _orders;
    private readonly int[] _degrees;

    public PointGrid(ReducedProblem problem, int baseClass, PrimeField field)
    {
        (_problem, _base, Field) = (problem, baseClass, field);
        _variables = [.. Enumerable.Range(0, problem.Reach.Length).Where(i => i != baseClass && problem.Reach[i] > 0)];
        _degrees = [.. problem.Weights.Select(weight => weight.Sum() - weight[baseClass])];

        // With every order above the upper bound, a monomial that agrees with a wanted one exceeds it by a whole
        // order in some variable. It cannot, if that is more than the variable reaches or than the total allows.
        int spare = problem.Total - _variables.Sum(i => problem.Lower[i]);
        _orders = Array.ConvertAll(_variables, i =>
            field.RootOrderFrom(Math.Max(problem.Upper[i], Math.Min(problem.Reach[i] - problem.Lower[i], spare)) + 1L));
        Size = _orders.Aggregate(1.0, (product, order) => order > 0 ? product * order : double.PositiveInfinity);
    }

    public PrimeField Field { get; }

    /// <summary>The number of points, however large.</summary>
    public double Size { get; }

    public int Count => checked((int)Size);

    public int VariableCount => _variables.Length;

    public int KindCount => _degrees.Length;

    /// <summary>The largest degree of a wanted monomial, or more.</summary>
    public int WantedDegree => _variables.Sum(i => _problem.Upper[i]);

    /// <summary>
    /// A bound on the multiplications in <see cref="Weights"/>, or in <see cref="Transform"/> if all is wanted.
    /// </summary>
    public double TransformProducts => Size * _variables.Sum(i => _problem.Upper[i] - _problem.Lower[i] + 1.0);

    private int[][] Roots => field ??= Array.ConvertAll(_orders, order =>
    {
        var powers = new int[order];
        for (int i = 0, power = 1, root = Field.RootOfUnity(order); i < order; i++, power = Field.Multiply(power, root))
        {
            powers[i] = power;
        }

        return powers;
    });

    /// <summary>The degree of the monomial of a kind of edge. Edges of degree 0 are constants.</summary>
    public int Degree(int kind) => _degrees[kind];

    public int Monomial(int kind, int point)
    {
        int[] weight = _problem.Weights[kind];
        int product = 1;
        for (int axis = 0; axis < _orders.Length; axis++)
        {
            (point, int exponent) = Math.DivRem(point, _orders[axis]);
            if (weight[_variables[axis]] > 0)
            {
                product = Field.Multiply(product, Roots[axis][(long)exponent * weight[_variables[axis]] % _orders[axis]]);
            }
        }

        return product;
    }

    /// <summary>Whether a monomial is wanted. It also gives its weight, the base class included.</summary>
    public bool IsWanted(int monomial, Span<int> weight)
    {
        weight.Clear();
        for (int axis = 0; axis < _orders.Length; axis++)
        {
            (monomial, weight[_variables[axis]]) = Math.DivRem(monomial, _orders[axis]);
        }

        return IsWanted(weight);
    }

    /// <summary>Whether a weight is wanted, once the base class has been given the rest of the total.</summary>
    public bool IsWanted(Span<int> weight)
    {
        weight[_base] = _problem.Total;
        foreach (int variable in _variables)
        {
            weight[_base] -= weight[variable];
        }

        return ReducedProblem.Fits(_problem.Lower, weight) && ReducedProblem.Fits(weight, _problem.Upper);
    }

    /// <summary>The factor of each point in the sum that gives the wanted coefficients.</summary>
    public int[] Weights(SolveContext context)
    {
        var wanted = new int[Count];
        var weight = new int[_problem.Lower.Length];
        for (int monomial = 0; monomial < wanted.Length; monomial++)
        {
            if (monomial % 65_536 == 0)
            {
                context.Checkpoint();
            }

            wanted[monomial] = IsWanted(monomial, weight) ? 1 : 0;
        }

        return Transform(wanted, context);
    }

    /// <summary>The inverse Fourier transform, unscaled: values become coefficients. Zero entries cost nothing.</summary>
    public int[] Transform(int[] input, SolveContext context)
    {
        long products = 0;
        for (int axis = 0, stride = 1; axis < _orders.Length; stride *= _orders[axis++])
        {
            (int order, int[] roots) = (_orders[axis], Roots[axis]);
            var output = new int[input.Length];
            for (int index = 0; index < input.Length; index++)
            {
                if (input[index] == 0)
                {
                    continue;
                }

                int digit = index / stride % order;
                for (int i = 0, target = index - (digit * stride), exponent = 0; i < order; i++, target += stride)
                {
                    output[target] = Field.MultiplyAdd(input[index], roots[exponent], output[target]);
                    exponent += exponent < digit ? order - digit : -digit;
                    if (++products % 1_048_576 == 0)
                    {
                        context.Checkpoint();
                    }
                }
            }

            input = output;
        }

        return input;
    }
}
