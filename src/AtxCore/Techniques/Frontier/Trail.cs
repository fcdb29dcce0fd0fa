namespace AtxCore.Techniques.Frontier;

/// <summary>The choices that led to each state of a dynamic program, as linked lists that share their tails.</summary>
internal sealed class Trail
{
    /// <summary>The list of no choices.</summary>
    public const ulong Empty = 0;

    private const int MostLinks = 1 << 23;

    private readonly List<(int Choice, int Earlier)> _links = [];

    public bool IsFull => _links.Count >= MostLinks;

    public ulong Extend(ulong list, int choice)
    {
        _links.Add((choice, (int)list));
        return (ulong)_links.Count;
    }

    public IEnumerable<int> Choices(ulong list)
    {
        for (int link = (int)list; link != 0; link = _links[link - 1].Earlier)
        {
            yield return _links[link - 1].Choice;
        }
    }
}
