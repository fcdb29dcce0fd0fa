using System.Collections.ObjectModel;
using AtxCore.Solving;

namespace AtxCore.Applications;

/// <summary>Two adjacent triangles, known by the place of the one that points up.</summary>
public sealed class Lozenge
{
    internal const string Vertical = "Vertical";
    internal const string Left = "Left";
    internal const string Right = "Right";

    internal Lozenge(int row, int column, string orientation) => (Row, Column, Orientation) = (row, column, orientation);

    /// <summary>The row of its <c>^</c>, from 0.</summary>
    public int Row { get; }

    /// <summary>The column of its <c>^</c>, from 0.</summary>
    public int Column { get; }

    /// <summary>Vertical (its <c>v</c> is below), Left (<c>v^</c>, leaning left) or Right (<c>^v</c>, leaning right).</summary>
    public string Orientation { get; }

    internal static IReadOnlyList<string> Orientations { get; } = [Vertical, Left, Right];

    /// <inheritdoc/>
    public override string ToString() => $"{Orientation} at ({Row}, {Column})";
}

/// <summary>A tiling of a region by lozenges, or the reason why there is none.</summary>
public sealed class LozengeTilingResult : ApplicationResult
{
    internal LozengeTilingResult(TriangleRegion region, MatchingResult matching)
        : base(matching) => Region = region;

    /// <summary>The region that was to be tiled.</summary>
    public TriangleRegion Region { get; }

    /// <summary>The lozenges in reading order; empty unless a tiling was found.</summary>
    public Lozenge[] Lozenges => field ??= LozengeTiling.Decode(Region, Matching);

    /// <summary>The number of lozenges of each orientation; empty unless a tiling was found.</summary>
    public ReadOnlyDictionary<string, int> Counts => field ??= Lozenge.Orientations
        .Where(_ => Status == Status.Found)
        .ToDictionary(orientation => orientation, Matching.Counts.GetValueOrDefault, StringComparer.OrdinalIgnoreCase)
        .AsReadOnly();

    internal override string Kind => nameof(LozengeTiling);

    internal override string[] Input => Region.Definition;

    private protected override string Summary => Wording.Count(Matching.EdgeIndexes.Length, "lozenge");
}
