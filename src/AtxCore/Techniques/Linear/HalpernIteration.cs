using System.Numerics;
using System.Runtime.CompilerServices;

namespace AtxCore.Linear;

/// <summary>
/// The primal-dual hybrid gradient step of Chambolle and Pock (2011) with their diagonal step sizes, reflected and drawn toward
/// an anchor as in Halpern's iteration (Lu and Yang, 2024), on a working set. An iteration is two sparse products and two loops
/// on vectors. No sum crosses a lane or a thread, so the bits do not depend on how many there are.
/// </summary>
internal sealed class HalpernIteration
{
    /// <summary>The reflected step converges only if the step sizes are strictly within their bound.</summary>
    private const double StepShare = 0.998;

    /// <summary>Lines in one job: a multiple of every vector width, and few enough to stay in the cache.</summary>
    private const int Block = 2048;

    /// <summary>Below this many steps in an iteration, waking a thread twice takes longer than it saves.</summary>
    private const long SharedSteps = 40_000;

    private readonly Relaxation _whole;
    private readonly SolveContext _context;
    private readonly Side _values;
    private readonly Side _prices;
    private readonly double[] _reflected;
    private readonly Action<int> _moveValues;
    private readonly Action<int> _movePrices;

    /// <param name="whole">The relaxation.</param>
    /// <param name="set">The part of it to iterate on.</param>
    /// <param name="context">The solve.</param>
    /// <param name="retired">An iteration that is done with, whose arrays are taken over.</param>
    public HalpernIteration(Relaxation whole, WorkingSet set, SolveContext context, HalpernIteration? retired)
    {
        (_whole, Set, _context, _moveValues, _movePrices) = (whole, set, context, MoveValues, MovePrices);
        (_values, _prices) = (new Side(set.Variables, retired?._values), new Side(set.Groups, retired?._prices));
        _reflected = Side.Room(set.Variables, retired?._reflected);
        Steps = 1 + ((set.GroupLines.Index.Length + (2L * (set.Variables.Length + set.Groups.Length))) / 7);
        double[] scales = Array.ConvertAll(set.Groups, group => whole.GroupScale[group]);
        (SparseMatrix lines, double[] priceSteps) = (set.VariableLines, _prices.Step);
        Array.Clear(priceSteps, 0, scales.Length);
        for (int place = 0; place < set.Variables.Length; place++)
        {
            (double sum, int entry) = (0, lines.Start[place]);
            foreach (int group in lines[place])
            {
                sum += Math.Abs((double)lines.ValueAt(entry++)) * scales[group];
            }

            // A variable with small coefficients and a long range, such as the miss of a sum, moves in larger units.
            double limit = _values.Upper[place] = whole.Limit[set.Variables[place]];
            double unit = sum > 0 ? Math.Min(lines[place].Length / sum, Math.Max(limit, 1)) : 1;
            (_values.Step[place], entry) = (sum > 0 ? unit / sum : 1, lines.Start[place]);
            foreach (int group in lines[place])
            {
                priceSteps[group] += Math.Abs((double)lines.ValueAt(entry++)) * unit;
            }
        }

        for (int place = 0; place < set.Groups.Length; place++)
        {
            _prices.Step[place] = scales[place] / (_prices.Step[place] > 0 ? _prices.Step[place] : 1 / scales[place]);
            _prices.Given[place] = whole.Lower[set.Groups[place]] - set.Resting[place];
            _prices.Upper[place] = whole.Upper[set.Groups[place]] - set.Resting[place];
        }
    }

    public WorkingSet Set { get; }

    /// <summary>The steps of one iteration.</summary>
    public long Steps { get; }

    /// <summary>The iterations since the anchor was set.</summary>
    public int Count { get; private set; }

    /// <summary>How much faster the prices move than the values.</summary>
    public double Weight { get; private set; }

    /// <summary>How far values and prices are from the anchor, each in the norm of its step sizes.</summary>
    public (double Values, double Prices) Movement => (_values.Distance(_values.Anchor), _prices.Distance(_prices.Anchor));

    private double Pull => 1.0 / (Count + 2);

    /// <summary>Starts anew, anchored at the relaxation's point.</summary>
    public void Anchor(double weight)
    {
        (Weight, Count) = (weight, 0);
        _values.Load(_whole.Values);
        _prices.Load(_whole.Prices);
        for (int place = 0; place < Set.Variables.Length; place++)
        {
            _values.Given[place] = _whole.Cost[Set.Variables[place]];
        }
    }

    /// <summary>Makes the last step's result the relaxation's point.</summary>
    public void Store()
    {
        _values.Store(_whole.Values);
        _prices.Store(_whole.Prices);
    }

    /// <summary>Iterates, and returns the length of the last step, which is 0 only at an optimum.</summary>
    public double Run(int iterations)
    {
        for (; iterations > 0; iterations--, Count++)
        {
            if (iterations == 1)
            {
                Array.Copy(_values.Point, _values.Before, _values.Members.Length);
                Array.Copy(_prices.Point, _prices.Before, _prices.Members.Length);
            }

            Sweep(_values, _moveValues);
            Sweep(_prices, _movePrices);
        }

        (double values, double prices) = (_values.Distance(_values.Before), _prices.Distance(_prices.Before));
        return Math.Sqrt((values * values * Weight) + (prices * prices / Weight));
    }

    /// <summary>The prices, or their drift from the anchor, if that refutes the working set in floating point.</summary>
    public double[]? Ray(bool ofDrift)
    {
        (double[] ray, double[] earnings, double value, double magnitude) = (_prices.Before, _values.Product, 0, 0);
        for (int place = 0; place < Set.Groups.Length; place++)
        {
            double price = _prices.Result[place] - (ofDrift ? _prices.Anchor[place] : 0);
            double worth = price * (price > 0 ? _prices.Given[place] : _prices.Upper[place]);
            (ray[place], worth) = double.IsFinite(worth) ? (price, worth) : (0, 0);
            (value, magnitude) = (value + worth, magnitude + Math.Abs(worth));
        }

        Set.VariableLines.Multiply(ray, earnings);
        for (int place = 0; place < Set.Variables.Length; place++)
        {
            value -= earnings[place] > 0 ? earnings[place] * _values.Upper[place] : 0;
        }

        if (!(value > 1e-11 * magnitude))
        {
            return null;
        }

        var direction = new double[_whole.Prices.Length];
        for (int place = 0; place < Set.Groups.Length; place++)
        {
            direction[Set.Groups[place]] = ray[place];
        }

        return direction;
    }

    private void Sweep(Side side, Action<int> move)
    {
        int blocks = (side.Members.Length + Block - 1) / Block;
        if (Steps >= SharedSteps)
        {
            _context.Checkpoint();
            Workers.Each(blocks, Steps / 4.0, _context, move);
            return;
        }

        for (int block = 0; block < blocks; block++)
        {
            move(block);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MoveValues(int block)
    {
        (Side side, int from, int to) = (_values, block * Block, Math.Min((block + 1) * Block, _values.Members.Length));
        Set.VariableLines.Multiply(_prices.Point, side.Product, from, to);
        (Vector<double> pace, Vector<double> pull) = (new(StepShare / Weight), new(Pull));
        for (int place = from; place < to; place += Vector<double>.Count)
        {
            Vector<double> point = At(side.Point, place);
            Vector<double> free = point - (pace * At(side.Step, place) * (At(side.Given, place) - At(side.Product, place)));
            Vector<double> result = At(side.Result, place) = Least(Positive(free), At(side.Upper, place));
            Vector<double> reflected = At(_reflected, place) = result + (result - point);
            At(side.Point, place) = reflected + (pull * (At(side.Anchor, place) - reflected));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MovePrices(int block)
    {
        (Side side, int from, int to) = (_prices, block * Block, Math.Min((block + 1) * Block, _prices.Members.Length));
        Set.GroupLines.Multiply(_reflected, side.Product, from, to);
        (Vector<double> pace, Vector<double> pull) = (new(StepShare * Weight), new(Pull));
        for (int place = from; place < to; place += Vector<double>.Count)
        {
            (Vector<double> point, Vector<double> total) = (At(side.Point, place), At(side.Product, place));
            Vector<double> step = pace * At(side.Step, place);
            Vector<double> result = At(side.Result, place) = Positive(point + (step * (At(side.Given, place) - total)))
                + Least(point + (step * (At(side.Upper, place) - total)), Vector<double>.Zero);
            Vector<double> reflected = result + (result - point);
            At(side.Point, place) = reflected + (pull * (At(side.Anchor, place) - reflected));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<double> At(double[] array, int place) => ref Unsafe.As<double, Vector<double>>(ref array[place]);

    // Vector.Min and Vector.Max treat zeros differently from one processor and runtime to the next.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Least(Vector<double> left, Vector<double> right) =>
        Vector.ConditionalSelect(Vector.LessThan(left, right), left, right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Positive(Vector<double> number) =>
        number & Vector.AsVectorDouble(Vector.GreaterThan(number, Vector<double>.Zero));

    /// <summary>The values or the prices. Each array has room for a last whole vector.</summary>
    private sealed class Side(int[] members, Side? retired)
    {
        public readonly int[] Members = members;
        public readonly double[] Point = Room(members, retired?.Point), Anchor = Room(members, retired?.Anchor);
        public readonly double[] Result = Room(members, retired?.Result), Before = Room(members, retired?.Before);
        public readonly double[] Product = Room(members, retired?.Product), Step = Room(members, retired?.Step);
        public readonly double[] Upper = Room(members, retired?.Upper);

        /// <summary>The costs of the variables, or the lower bounds of the groups.</summary>
        public readonly double[] Given = Room(members, retired?.Given);

        public void Load(double[] whole)
        {
            for (int place = 0; place < Members.Length; place++)
            {
                Point[place] = Anchor[place] = Result[place] = whole[Members[place]];
            }
        }

        public void Store(double[] whole)
        {
            for (int place = 0; place < Members.Length; place++)
            {
                whole[Members[place]] = Result[place];
            }
        }

        public double Distance(double[] from)
        {
            double sum = 0;
            for (int place = 0; place < Members.Length; place++)
            {
                sum += (Result[place] - from[place]) * (Result[place] - from[place]) / Step[place];
            }

            return Math.Sqrt(sum);
        }

        public static double[] Room(int[] members, double[]? old) =>
            old?.Length >= members.Length + Vector<double>.Count ? old : new double[members.Length + Vector<double>.Count];
    }
}
