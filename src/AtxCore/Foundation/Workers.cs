using System.Runtime.ExceptionServices;

namespace AtxCore;

/// <summary>Shares numbered jobs among threads, each of which takes another job when it is free.</summary>
internal static class Workers
{
    /// <summary>Less work than this does not repay handing it to another thread.</summary>
    private const double StepsPerWorker = 2_000;

    // A worker does not share its job again, or the threads would multiply past ThreadCount.
    [ThreadStatic]
    private static bool _isWorker;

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
        int workers = (int)Math.Min(Math.Min(jobs, context.Options.ThreadCount - (context.HasSolverThread ? 1 : 0)), affordable);
        if (workers <= 1 || _isWorker)
        {
            work(Enumerable.Range(0, jobs));
            return;
        }

        (int taken, int front, int back) = (0, 0, jobs);
        try
        {
            Parallel.For(0, workers, (worker, loop) =>
            {
                _isWorker = true;
                try
                {
                    work(Take(fromFront: worker % 2 == 0, loop));
                }
                finally
                {
                    _isWorker = false;
                }
            });
        }
        catch (AggregateException failures)
        {
            // Callers expect a time limit or a cancellation as itself.
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        // Taking from both ends gives a thread much the same jobs in every call, whose data is then still in its cache.
        IEnumerable<int> Take(bool fromFront, ParallelLoopState loop)
        {
            while (!loop.IsExceptional && Interlocked.Increment(ref taken) <= jobs)
            {
                yield return fromFront ? Interlocked.Increment(ref front) - 1 : Interlocked.Decrement(ref back);
            }
        }
    }
}
