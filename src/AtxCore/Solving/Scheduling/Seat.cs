using AtxCore.Techniques;

namespace AtxCore.Solving;

/// <summary>A technique's place in a schedule. It is set up at its first turn and released when it gives up.</summary>
internal sealed class Seat(Func<ITechnique> setUp)
{
    private ITechnique? _technique;

    public bool HasGivenUp { get; private set; }

    /// <summary>The technique's decision, or null if it has none, now or ever.</summary>
    public Outcome? Advance(long steps)
    {
        Outcome? outcome = HasGivenUp ? null : (_technique ??= setUp()).Advance(steps);
        if (outcome?.Status != Status.Unknown)
        {
            return outcome;
        }

        (HasGivenUp, _technique) = (true, null);
        return null;
    }
}
