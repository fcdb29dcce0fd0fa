namespace AtxCore.Linear;

/// <summary>Exact arithmetic that the runtime lacks, or does slowly.</summary>
internal static class Wide
{
    public static Int128 Product(long left, long right)
    {
        long high = Math.BigMul(left, right, out long low);
        return new Int128((ulong)high, (ulong)low);
    }

    /// <summary>The quotient by a positive divisor, rounded down.</summary>
    public static Int128 Floor(Int128 dividend, long divisor) =>
        divisor == 1 ? dividend : (dividend < 0 ? dividend - (divisor - 1) : dividend) / divisor;

    /// <summary>The quotient by a positive divisor, rounded up.</summary>
    public static Int128 Ceiling(Int128 dividend, long divisor) => -Floor(-dividend, divisor);

    /// <summary>The greatest common divisor, which is never negative.</summary>
    public static long CommonDivisor(long left, long right)
    {
        while (left != 0)
        {
            (left, right) = (right % left, left);
        }

        return Math.Abs(right);
    }

    /// <summary>The nearest number that a group's bound can be.</summary>
    public static long Saturate(Int128 value) => (long)Int128.Clamp(value, -LinearModel.Unbounded, LinearModel.Unbounded);
}
