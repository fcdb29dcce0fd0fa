using System.Runtime.CompilerServices;
using AtxCore.Graphs;

namespace AtxCore.Techniques.Search;

/// <summary>
/// The color counts of a <see cref="PricedWalk"/> and the Boltzmann weights that steer them. The weight of a change
/// is the product of a price, which drifts against its color's surplus, and a factor for each unit of count error.
/// The factor holds the counts near the target; the prices cancel the graph's own bias.
/// </summary>
/// <remarks>Weights are only multiplied and divided, never exponentiated, so every platform gets the same bits.</remarks>
internal sealed class ColorPrices
{
    private const float Drift = 1.02f;

    /// <summary>How much a new edge is preferred to an exchange that removes a unit of surplus.</summary>
    private const float Fugacity = 2;
    private const float HighestPrice = 1e8f;

    private readonly Entry[] _colors;
    private readonly int _size;
    private readonly bool _onlyRatiosMatter;
    private float _stiffness = 1;
    private float _softness = 1;

    public ColorPrices(Problem problem)
    {
        _colors = [.. problem.Lower.Zip(problem.Upper, (lower, upper) => new Entry(lower, upper))];
        _size = problem.Size;
        Take = new float[problem.ColorCount];
        Release = new float[problem.ColorCount + 1];
        Error = Problem.Sum(problem.Lower);
        _onlyRatiosMatter = Error == _size || Problem.Sum(problem.Upper) == _size;
    }

    /// <summary>The total distance of the counts from their bounds.</summary>
    public long Error { get; private set; }

    /// <summary>The weight of taking one more edge of each color.</summary>
    public float[] Take { get; }

    /// <summary>The weight of giving up an edge of each color, and last the weight of giving up none.</summary>
    public float[] Release { get; }

    /// <summary>The prices on a linear scale; a color that tends to fall short has a high one.</summary>
    public double[] LogPrices => Array.ConvertAll(_colors, color => PortableMath.Log2(color.Price));

    /// <summary>Sets the factor for a unit of count error, e to the inverse temperature.</summary>
    public void SetStiffness(float stiffness)
    {
        (_stiffness, _softness) = (stiffness, 1 / stiffness);
        Release[^1] = Fugacity * stiffness;
        for (int color = 0; color < _colors.Length; color++)
        {
            Refresh(color);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int color)
    {
        ref Entry entry = ref _colors[color];
        Error += entry.Pressure(entry.Count++);
        Refresh(color);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int color)
    {
        ref Entry entry = ref _colors[color];
        Error -= entry.Pressure(--entry.Count);
        Refresh(color);
    }

    /// <summary>How the error changes if the color loses an edge: -1, 0 or 1.</summary>
    public int ErrorOfRemoving(int color) => -_colors[color].Pressure(_colors[color].Count - 1);

    /// <summary>Moves each price one notch against its color's surplus, or back toward 1 where there is room.</summary>
    public void Adjust()
    {
        // A shortage that the missing edges can still make up says nothing about the prices.
        long committed = 0;
        bool hasSurplus = false;
        foreach (ref Entry color in _colors.AsSpan())
        {
            committed += Math.Max(color.Count, color.Lower);
            hasSurplus |= color.Count > color.Upper;
        }

        if (!hasSurplus && committed <= _size)
        {
            return;
        }

        float highest = 0;
        foreach (ref Entry color in _colors.AsSpan())
        {
            bool raise = color.Count < color.Lower || (color.Count < color.Upper && color.Price < 1);
            bool cut = color.Count > color.Upper || (color.Count > color.Lower && color.Price > 1);
            color.Price *= raise ? Drift : cut ? 1 / Drift : 1;
            highest = Math.Max(highest, color.Price);
        }

        for (int color = 0; color < _colors.Length; color++)
        {
            ref Entry entry = ref _colors[color];
            entry.Price = Math.Clamp(_onlyRatiosMatter ? entry.Price / highest : entry.Price, 1 / HighestPrice, HighestPrice);
            entry.Inverse = 1 / entry.Price;
            Refresh(color);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Refresh(int color)
    {
        ref Entry entry = ref _colors[color];
        ReadOnlySpan<float> factors = [_stiffness, 1, _softness];
        Take[color] = entry.Price * factors[1 + entry.Pressure(entry.Count)];
        Release[color] = entry.Inverse * factors[1 - entry.Pressure(entry.Count - 1)];
    }

    private struct Entry(int lower, int upper)
    {
        public readonly int Lower = lower;
        public readonly int Upper = upper;
        public int Count;
        public float Price = 1;
        public float Inverse = 1;

        /// <summary>How the error changes when the color goes from this count to the next.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly int Pressure(int count) => (count >= Upper ? 1 : 0) - (count < Lower ? 1 : 0);
    }
}
