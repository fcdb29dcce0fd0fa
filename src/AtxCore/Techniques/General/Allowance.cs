namespace AtxCore.Techniques.General;

/// <summary>
/// Paces a solver that runs on a thread of its own. Its owner grants steps and waits; the solver spends them, and stands still
/// when they are used up. So it loses nothing by a pause, and pauses at the same places in every run.
/// </summary>
internal sealed class Allowance
{
    /// <summary>How often a waiting owner looks at the time limit and at Ctrl+C.</summary>
    private const int PollMilliseconds = 10;

    /// <summary>More than is ever spent, and small enough to add to.</summary>
    private const long MostSteps = 1L << 60;

    private readonly object _gate = new();
    private long _granted;
    private long _spent;
    private long _awaited;
    private volatile bool _isClosed;

    public bool IsClosed => _isClosed;

    public void Grant(long steps)
    {
        lock (_gate)
        {
            _granted = Math.Min(MostSteps, _granted + Math.Clamp(steps, 0, MostSteps));
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>The owner waits until the solver stands still, or the allowance is closed.</summary>
    public void WaitForPause(SolveContext context)
    {
        while (true)
        {
            lock (_gate)
            {
                if (_isClosed || _awaited > _granted)
                {
                    return;
                }

                Monitor.Wait(_gate, PollMilliseconds);
            }

            context.Checkpoint();
        }
    }

    /// <summary>The solver pays for work that it has done, and waits until it is out of debt. False means stop.</summary>
    public bool Spend(long steps)
    {
        _spent += steps;
        return Save(1) > 0;
    }

    /// <summary>The solver waits until it has at least so many steps. Returns all that it has, or 0 for stop.</summary>
    public long Save(long steps)
    {
        lock (_gate)
        {
            _awaited = _spent + steps;
            while (!_isClosed && _awaited > _granted)
            {
                Monitor.PulseAll(_gate);
                Monitor.Wait(_gate);
            }

            return _isClosed ? 0 : _granted - _spent;
        }
    }

    /// <summary>Ends all waiting, for good.</summary>
    public void Close()
    {
        lock (_gate)
        {
            _isClosed = true;
            Monitor.PulseAll(_gate);
        }
    }
}
