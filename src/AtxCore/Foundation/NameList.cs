using System.Collections;

namespace AtxCore;

/// <summary>A read-only list that spells each name when it is asked for, so that millions of them cost no strings.</summary>
internal sealed class NameList(int count, Func<int, string> spell) : IList<string>
{
    public int Count => count;

    public bool IsReadOnly => true;

    public string this[int index]
    {
        get => (uint)index < (uint)count ? spell(index) : throw new ArgumentOutOfRangeException(nameof(index));
        set => throw new NotSupportedException();
    }

    public int IndexOf(string item) => Enumerable.Range(0, count).FirstOrDefault(index => spell(index) == item, -1);

    public bool Contains(string item) => IndexOf(item) >= 0;

    public void CopyTo(string[] array, int arrayIndex)
    {
        for (int index = 0; index < count; index++)
        {
            array[arrayIndex + index] = spell(index);
        }
    }

    public IEnumerator<string> GetEnumerator() => Enumerable.Range(0, count).Select(spell).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public void Add(string item) => throw new NotSupportedException();

    public void Insert(int index, string item) => throw new NotSupportedException();

    public bool Remove(string item) => throw new NotSupportedException();

    public void RemoveAt(int index) => throw new NotSupportedException();

    public void Clear() => throw new NotSupportedException();
}
