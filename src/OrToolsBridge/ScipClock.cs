namespace OrToolsBridge;

/// <summary>
/// What SCIP's work costs in steps of about 5 ns, given the entries of its matrix. The numbers are fitted to its processor time
/// on matchings and assignments. Only counts enter, so every run reads the same clock.
/// </summary>
internal static class ScipClock
{
    public static long Iterations(long count, long entries) => count * (7_000 + entries);

    public static long PresolveRound(long entries) => 20_000 + (100 * entries);

    public static long Node(long entries) => 20_000 + (10 * entries);

    public static long Cut(long entries) => 20_000 + (10 * entries);
}
