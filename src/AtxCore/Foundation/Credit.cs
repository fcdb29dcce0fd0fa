namespace AtxCore;

/// <summary>The steps that a technique has been given and not yet spent. It may overdraw, and then sits out.</summary>
internal struct Credit
{
    /// <summary>More steps than any solve takes, and yet safe to add to.</summary>
    private const long Endless = long.MaxValue / 2;

    public long Balance { get; private set; }

    public void Add(long steps) => Balance = Math.Min(Balance + Math.Min(steps, Endless), Endless);

    public void Spend(long steps) => Balance -= Math.Min(steps, Endless);
}
