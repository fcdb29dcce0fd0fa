using AtxCore.Techniques;

namespace AtxCore.Solving;

/// <summary>An entrant at work. Its technique is set up at its first turn, and released when it gives up.</summary>
internal sealed class Seat(Entrant entrant, Board board) : IDisposable
{
    private ITechnique? _technique;
    private bool _hasGivenUp;

    public Entrant Entrant => entrant;

    /// <summary>Whether the technique has something to work on, and has not given up.</summary>
    public bool IsActive => !_hasGivenUp && (_technique ??= entrant.SetUp(board)) is not null;

    /// <summary>The technique's decision on the board's whole problem, or null if it has none, now or ever.</summary>
    public Outcome? Advance(long steps)
    {
        if (!IsActive)
        {
            return null;
        }

        Outcome? outcome = _technique!.Advance(steps);
        board.Context.Counters?.Count(entrant.Technique, steps, outcome?.Status, outcome?.Limit);
        if (outcome?.Status == Status.Unknown)
        {
            Dispose();
            return null;
        }

        return outcome is null || entrant.OutlivesFace ? outcome : outcome with { Edges = board.Part.Lift(outcome.Edges) };
    }

    public void Dispose()
    {
        (_technique as IDisposable)?.Dispose();
        (_hasGivenUp, _technique) = (true, null);
    }
}
