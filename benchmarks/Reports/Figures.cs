namespace AtxCore.Benchmarks.Reports;

/// <summary>Averages, and numbers as a table shows them.</summary>
internal static class Figures
{
    private const string TimeOutMark = "†";

    /// <summary>The middle item, or of two the larger.</summary>
    public static T Median<T>(IEnumerable<T> items, Func<T, double> key) => items.OrderBy(key).ElementAt(items.Count() / 2);

    public static double GeometricMean(IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    public static string Time(double seconds, bool timedOut = false) =>
        (seconds < 1 ? $"{Rounded(1000 * seconds)} ms" : $"{Rounded(seconds)} s") + (timedOut ? TimeOutMark : "");

    public static string Ratio(double ratio, bool timedOut = false) => Rounded(ratio) + (timedOut ? TimeOutMark : "");

    public static string Memory(long bytes) => $"{Rounded(bytes / 1e6)} MB";

    public static string TimeOutNote(double limit) => $"{TimeOutMark} marks a time-out, which counts as the limit of {limit} s.";

    private static string Rounded(double value) => value switch
    {
        >= 100 => $"{value:N0}",
        >= 10 => $"{value:F1}",
        >= 0.1 => $"{value:F2}",
        _ => $"{value:F3}",
    };
}
