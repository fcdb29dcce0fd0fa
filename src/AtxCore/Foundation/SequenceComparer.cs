using System.Runtime.InteropServices;

namespace AtxCore;

/// <summary>Compares lists of edges or of counts by their contents, in dictionary order.</summary>
internal sealed class SequenceComparer : IEqualityComparer<int[]>, IComparer<int[]>
{
    public static SequenceComparer Instance { get; } = new();

    public int Compare(int[]? x, int[]? y) => x.AsSpan().SequenceCompareTo(y);

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] obj)
    {
        var hash = default(HashCode);
        hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
        return hash.ToHashCode();
    }
}
