using System.Collections.ObjectModel;
using System.Numerics;

namespace AtxCore.Counting;

/// <summary>A vector of color counts that some matching has, and how sure it is that its profile lacks no other.</summary>
public sealed class ProfilePoint
{
    private readonly IReadOnlyList<string> _colors;
    private readonly int[] _counts;

    internal ProfilePoint(IReadOnlyList<string> colors, int[] counts, bool isComplete, double errorBound) =>
        (_colors, _counts, IsComplete, ErrorBound) = (colors, counts, isComplete, errorBound);

    /// <summary>The number of matched edges of each of the graph's colors, in the graph's order.</summary>
    public ReadOnlyDictionary<string, int> Counts => field ??= _colors.Zip(_counts).ToDictionary().AsReadOnly();

    /// <summary>The number of matched edges.</summary>
    public int Size => _counts.Sum();

    /// <summary>
    /// The number of matchings with these counts; null unless it was asked for, and found within the time limit.
    /// </summary>
    public BigInteger? Solutions { get; internal init; }

    /// <summary>False where the time limit struck, so that the profile holds only the vectors found until then.</summary>
    public bool IsComplete { get; }

    /// <summary>A bound on the chance that the profile lacks a vector: 0 if that is proved, 1 if it is incomplete.</summary>
    public double ErrorBound { get; }

    /// <inheritdoc/>
    public override string ToString() => Wording.List(_colors.Zip(_counts, (color, count) => $"{color} = {count}"));
}
