namespace AtxCore;

/// <summary>Functions that give the same bits on every platform, which those of the runtime do not promise.</summary>
internal static class PortableMath
{
    /// <summary>The binary logarithm to six places.</summary>
    public static double Log2(double value)
    {
        const double TwoOverLn2 = 2.8853900817779268;
        double mantissa = Math.ScaleB(value, -Math.ILogB(value));
        double ratio = (mantissa - 1) / (mantissa + 1);
        double square = ratio * ratio;
        double series = 1 + (square * ((1.0 / 3) + (square * (0.2 + (square * ((1.0 / 7) + (square / 8)))))));
        return Math.ILogB(value) + (TwoOverLn2 * ratio * series);
    }
}
