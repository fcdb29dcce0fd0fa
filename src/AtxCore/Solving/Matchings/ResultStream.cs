namespace AtxCore.Solving;

/// <summary>The rules that every listing of solutions follows.</summary>
internal static class ResultStream
{
    /// <summary>
    /// Passes results on, up to the first that is no solution. The time limit makes such a result, and the time that
    /// the consumer spends does not count against it.
    /// </summary>
    /// <param name="start">Starts the clock, each time that the stream is read.</param>
    /// <param name="list">The results.</param>
    /// <param name="unsolved">Makes a result without a solution.</param>
    public static IEnumerable<T> Of<T>(
        Func<SolveContext> start, Func<SolveContext, IEnumerable<T>> list, Func<Verdict, T> unsolved)
        where T : Result
    {
        SolveContext context = start();
        using IEnumerator<T> results = list(context).GetEnumerator();
        while (Next() is { } result)
        {
            yield return result;
            if (result.Status != Status.Found)
            {
                break;
            }

            context.RewindTo(result.Elapsed);
        }

        T? Next()
        {
            try
            {
                return results.MoveNext() ? results.Current : null;
            }
            catch (TimeLimitException)
            {
                return unsolved(context.ConcludeOutOfTime());
            }
        }
    }
}
