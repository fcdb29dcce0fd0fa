namespace AtxCore;

/// <summary>Runs in slices a computation that is written as an iterator over the steps that its parts cost.</summary>
internal sealed class Coroutine(IEnumerable<long> work, SolveContext context)
{
    /// <summary>About how many steps a computation should do between two yields.</summary>
    public const long Slice = 1 << 15;

    private readonly IEnumerator<long> _work = work.GetEnumerator();
    private Credit _credit;

    /// <summary>Goes on for about so many steps, and tells whether the computation has ended.</summary>
    /// <param name="steps">The steps, which are kept for the next call if they are not all spent.</param>
    /// <param name="isPaused">Ends the call early, once it is true.</param>
    public bool Advance(long steps, Func<bool>? isPaused = null)
    {
        for (_credit.Add(steps); _credit.Balance > 0 && isPaused?.Invoke() != true; _credit.Spend(_work.Current))
        {
            context.Checkpoint();
            if (!_work.MoveNext())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Goes on until the condition holds or the computation ends, and charges nothing for it.</summary>
    public bool AdvanceUntil(Func<bool> condition)
    {
        (Credit kept, bool hasEnded) = (_credit, Advance(long.MaxValue, condition));
        _credit = kept;
        return hasEnded;
    }
}
