using System.Runtime.ExceptionServices;

namespace AtxCore.Solving;

/// <summary>Shares numbered jobs among threads, each of which takes the next job when it is free.</summary>
internal static class Workers
{
    /// <summary>Less work than this does not repay waking a thread.</summary>
    private const double StepsPerWorker = 30_000;

    public static void Each(int jobs, double steps, SolveContext context, Action<int> work) =>
        Share(jobs, steps, mostWorkers: jobs, context, taken =>
        {
            foreach (int job in taken)
            {
                work(job);
            }
        });

    /// <summary>Calls <paramref name="work"/> on each thread with the jobs that fall to it.</summary>
    public static void Share(int jobs, double steps, double mostWorkers, SolveContext context, Action<IEnumerable<int>> work)
    {
        double affordable = Math.Min(steps / StepsPerWorker, mostWorkers);
        int workers = (int)Math.Min(Math.Min(jobs, context.Options.ThreadCount), affordable);
        if (workers <= 1)
        {
            work(Enumerable.Range(0, jobs));
            return;
        }

        int taken = 0;
        try
        {
            Parallel.For(0, workers, (_, loop) => work(Take(loop)));
        }
        catch (AggregateException failures)
        {
            // Callers expect a time limit or a cancellation as itself.
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        IEnumerable<int> Take(ParallelLoopState loop)
        {
            while (!loop.IsExceptional && Interlocked.Increment(ref taken) is int next && next <= jobs)
            {
                yield return next - 1;
            }
        }
    }
}
