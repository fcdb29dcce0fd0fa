namespace AtxCore.Techniques.Reductions;

/// <summary>How often a test with one-sided error must say no, and the chance of error that then remains.</summary>
internal readonly record struct Repetition(int Trials, double ErrorBound)
{
    /// <param name="miss">The chance, below 1, that one trial misses a solution.</param>
    /// <param name="tests">The number of such tests, any of which may end the solve with a no.</param>
    /// <param name="context">Has the largest chance that is accepted.</param>
    public static Repetition For(double miss, int tests, SolveContext context)
    {
        var repetition = new Repetition(0, tests);
        while (repetition.ErrorBound > context.Options.FailureProbability)
        {
            repetition = new Repetition(repetition.Trials + 1, Math.Max(double.Epsilon, repetition.ErrorBound * miss));
        }

        return repetition;
    }
}
