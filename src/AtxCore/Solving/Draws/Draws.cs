namespace AtxCore.Solving;

/// <summary>
/// The rules that every stream of random solutions follows. Each draw has a seed of its own, and depends on nothing else:
/// the seed that a result shows repeats it as the first draw of another stream.
/// </summary>
internal static class Draws
{
    /// <summary>Seeds stay below 2^53, so that a tool which reads numbers as doubles keeps them whole.</summary>
    private const int SeedBits = 53;

    /// <summary>A seed that differs from call to call.</summary>
    public static long NewSeed() => Random.Shared.NextInt64(1L << SeedBits);

    /// <summary>Streams independent draws, up to the first result that is no solution.</summary>
    /// <param name="samples">The number of draws.</param>
    /// <param name="start">Starts the clock, which runs for all draws together. The seed is the first one's.</param>
    /// <param name="prepare">
    /// Does the work that the draws share, with the seed 0, and returns what makes one draw with a context of its own.
    /// </param>
    /// <param name="unsolved">Makes a result without a solution.</param>
    public static IEnumerable<T> Of<T>(
        int samples, Func<SolveContext> start, Func<SolveContext, Func<SolveContext, T>> prepare, Func<Verdict, T> unsolved)
        where T : Result
    {
        RefuseBad(samples);
        return ResultStream.Of(start, DrawAll, unsolved);

        IEnumerable<T> DrawAll(SolveContext context)
        {
            Func<SolveContext, T> draw = prepare(context.With(context.Options with { Seed = 0 }));
            for (int drawn = 0; drawn < samples; drawn++)
            {
                context.Checkpoint();
                yield return draw(context);
                Rng seeds = context.CreateRng(nameof(Draws));
                context = context.With(context.Options with { Seed = (long)(seeds.Next() >> (64 - SeedBits)) });
            }
        }
    }

    /// <summary>Refuses a number of draws that is not positive.</summary>
    public static void RefuseBad(int samples)
    {
        if (samples < 1)
        {
            throw new AtxException(ErrorId.InvalidCount, FormattableString.Invariant($"-Samples is {samples}. Use 1 or more."));
        }
    }

    /// <summary>Marks a result that has just been made as a draw, if it is a solution.</summary>
    /// <param name="result">The result, which nobody else holds yet.</param>
    /// <param name="isUniform">Whether every solution was exactly as likely.</param>
    public static T AsDrawn<T>(this T result, bool isUniform)
        where T : Result
    {
        result.Verdict = result.Verdict with { IsUniform = result.Status == Status.Found ? isUniform : null };
        return result;
    }
}
