namespace AtxCore.Techniques.Algebra.Kernels;

/// <summary>The sizes of a <see cref="LaneMatrix{T}"/> with a given number of rows.</summary>
internal static class LaneLayout
{
    /// <summary>Rows and columns are handled so many at a time.</summary>
    public const int Tile = 4;

    /// <summary>The lanes of the widest vector. Plans assume it, so that they are the same on every processor.</summary>
    public const int MostLanes = 8;

    /// <summary>The most memory that the engine's matrices take at once.</summary>
    public const double MostBytes = 512 << 20;

    private const double LaneProduct = 0.008;

    public static int Padded(int extent) => (extent + Tile - 1) & -Tile;

    /// <summary>The distance between delayed lines. It is odd, so that they fall into different cache sets.</summary>
    public static int Stride(int extent) => Padded(extent) + 1;

    /// <summary>How many updates are delayed. More of them save memory traffic but make each pivot dearer.</summary>
    public static int Depth(int extent) => extent < 16 ? 4 : extent < 160 ? 8 : extent < 640 ? 16 : 32;

    public static long Vectors(int extent, bool skew)
    {
        long end = Padded(extent);
        return (((2L * Depth(extent)) + 1) * Stride(extent)) + (skew ? end * (end + Tile) / 2 : end * end) + end;
    }

    /// <summary>The memory at the widest vector.</summary>
    public static double Bytes(int extent, bool skew) => (double)Vectors(extent, skew) * MostLanes * sizeof(double);

    /// <summary>The steps of one determinant or Pfaffian in one lane.</summary>
    public static double EliminationSteps(double order, bool skew) =>
        order * (3 + (LaneProduct * order * (order + 40) / 3)) / (skew ? 2 : 1);
}
