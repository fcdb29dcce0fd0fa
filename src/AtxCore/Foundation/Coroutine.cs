namespace AtxCore;

/// <summary>Runs in slices a computation that is written as an iterator over the steps that its parts cost.</summary>
internal sealed class Coroutine(IEnumerable<long> work, SolveContext context)
{
    /// <summary>About how many steps a computation should do between two yields.</summary>
    public const long Slice = 1 << 15;

    private readonly IEnumerator<long> _work = work.GetEnumerator();
    private long _balance;

    /// <summary>Goes on for about so many steps, and tells whether the computation has ended.</summary>
    public bool Advance(long steps)
    {
        for (_balance += Math.Min(steps, long.MaxValue / 2); _balance > 0; _balance -= _work.Current)
        {
            context.Checkpoint();
            if (!_work.MoveNext())
            {
                return true;
            }
        }

        return false;
    }
}
