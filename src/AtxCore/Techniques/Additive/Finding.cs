using AtxCore.Solving;

namespace AtxCore.Techniques.Additive;

/// <summary>A technique's answer to a transversal problem, with the order of B if it found one.</summary>
internal sealed record Finding<T>(Outcome Outcome, T[]? Order = null)
{
    public Finding(Technique technique, T[] order)
        : this(Outcome.Found(technique, []), order)
    {
    }
}
