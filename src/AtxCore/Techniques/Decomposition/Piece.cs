using System.Numerics;
using AtxCore.Techniques.Frontier;

namespace AtxCore.Techniques.Decomposition;

/// <summary>A component whose matchings are all known by their count vectors.</summary>
/// <param name="Options">The vectors, in dictionary order.</param>
/// <param name="Values">For each vector, its value in the <see cref="FrontierSweep"/>: a matching, or their number.</param>
/// <param name="EdgeOrigin">For each edge of the component, its index in the whole graph.</param>
internal sealed record Piece(int[][] Options, BigInteger[] Values, int[] EdgeOrigin)
{
    public IEnumerable<int> Edges(int option, Trail trail) =>
        trail.Choices((ulong)Values[option]).Select(edge => EdgeOrigin[edge]);
}

/// <summary>Pieces with the same options, which all choose the same one.</summary>
internal sealed record Bundle(ArraySegment<Piece> Pieces)
{
    public int[][] Options { get; } = Pieces[0].Options;

    public int Copies { get; } = Pieces.Count;

    /// <summary>The smallest box that holds what the bundle can contribute.</summary>
    public Box Hull => field ??= new Box(
        [.. Options[0].Select((_, axis) => Copies * Options.Min(option => option[axis]))],
        [.. Options[0].Select((_, axis) => Copies * Options.Max(option => option[axis]))]);

    /// <summary>Groups n like pieces with k options into O(k log n) bundles, and puts the coarsest first.</summary>
    public static Bundle[] Of(IEnumerable<Piece> pieces)
    {
        List<Bundle> bundles = [];
        foreach (var kind in pieces.GroupBy(Flatten, SequenceComparer.Instance))
        {
            // Some option is always wanted by a k-th of the pieces, so such a bundle excludes no distribution. Half
            // that size leaves a descent some small bundles to move in either direction.
            Piece[] alike = [.. kind];
            int options = alike[0].Options.Length;
            for (int used = 0; used < alike.Length; used += bundles[^1].Copies)
            {
                int size = options == 1 ? alike.Length : Math.Clamp(used / (2 * options), 1, alike.Length - used);
                bundles.Add(new Bundle(new ArraySegment<Piece>(alike, used, size)));
            }
        }

        return [.. bundles.OrderByDescending(bundle => bundle.Hull.Width(bundle.Hull.WidestAxis))];

        static int[] Flatten(Piece piece) => [.. piece.Options.SelectMany(option => option)];
    }
}
