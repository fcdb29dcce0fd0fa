namespace AtxCore.Transversals;

/// <summary>The sums of a group. A loop that is generic in it is compiled for each kind, and pays for no other.</summary>
internal interface IAddition<T>
{
    T Add(T x, T y);

    T Subtract(T x, T y);
}
