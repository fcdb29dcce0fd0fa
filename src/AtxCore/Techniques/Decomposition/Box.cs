namespace AtxCore.Techniques.Decomposition;

/// <summary>The integer vectors between two corners, both included.</summary>
internal sealed record Box(int[] Lower, int[] Upper)
{
    public int Dimension => Lower.Length;

    public bool IsEmpty => Lower.Where((lower, axis) => lower > Upper[axis]).Any();

    public int WidestAxis => Enumerable.Range(0, Dimension).MaxBy(Width);

    public static Box Origin(int dimension) => new(new int[dimension], new int[dimension]);

    public int Width(int axis) => Upper[axis] - Lower[axis];

    public Box Plus(Box other) => new([.. Lower.Zip(other.Lower, (x, y) => x + y)], [.. Upper.Zip(other.Upper, (x, y) => x + y)]);

    /// <summary>The vectors with no negative entry that some vector of the other box carries into this one.</summary>
    public Box Minus(Box other) => new(
        [.. Lower.Zip(other.Upper, (lower, most) => Math.Max(0, lower - most))],
        [.. Upper.Zip(other.Lower, (upper, least) => upper - least)]);

    public Box Intersect(Box other) => new([.. Lower.Zip(other.Lower, Math.Max)], [.. Upper.Zip(other.Upper, Math.Min)]);

    /// <summary>The same box with another range on one axis.</summary>
    public Box With(int axis, int lower, int upper)
    {
        var box = new Box([.. Lower], [.. Upper]);
        (box.Lower[axis], box.Upper[axis]) = (lower, upper);
        return box;
    }

    /// <summary>The square of a vector's distance from the box.</summary>
    public long SquaredDistance(ReadOnlySpan<int> vector)
    {
        long sum = 0;
        for (int axis = 0; axis < Lower.Length; axis++)
        {
            long gap = Math.Max(0, Math.Max(Lower[axis] - vector[axis], vector[axis] - Upper[axis]));
            sum += gap * gap;
        }

        return sum;
    }
}
