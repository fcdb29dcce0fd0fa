using System.Numerics;
using AtxCore.Transversals;

namespace AtxCore.Techniques.Additive;

/// <summary>
/// How B lies among the cosets of a subgroup, usually the one that the differences of A generate. Its elements outside the
/// cosets that it holds whole are its <i>rest</i>. Linear time.
/// </summary>
internal sealed class Cosets<T>
    where T : struct, IBinaryInteger<T>
{
    private readonly TransversalProblem<T> _problem;
    private readonly ResidueMap<T> _sizes;
    private readonly int _cosetCount;

    private Cosets(TransversalProblem<T> problem, Subgroup<T> subgroup, int order)
    {
        (_problem, Subgroup, Order) = (problem, subgroup, order);
        int mostCosets = Math.Min(problem.Size, int.CreateSaturating(Subgroup.Index));
        _sizes = new ResidueMap<T>(Subgroup.Index, mostCosets, problem.Workspace);
        for (int i = 0; i < problem.Size; i++)
        {
            problem.Context.Pace(i);
            T coset = Subgroup.CosetOf(problem.B[i]);
            int size = Math.Max(0, _sizes[coset]) + 1;
            _sizes.Exchange(coset, size);
            _cosetCount += size == 1 ? 1 : 0;
            WholeCount += size == order ? 1 : 0;
        }

        RestSize = problem.Size - (WholeCount * order);
    }

    public Subgroup<T> Subgroup { get; }

    /// <summary>The number of elements in a coset.</summary>
    public int Order { get; }

    /// <summary>The number of cosets that B holds whole.</summary>
    public int WholeCount { get; }

    public int RestSize { get; }

    /// <summary>Whether B lacks just one element to be a union of cosets.</summary>
    public bool LacksOne => _cosetCount == WholeCount + 1 && RestSize == Order - 1;

    public T[] Rest => field ??= Select(inWholeCoset: false, RestSize);

    /// <summary>The elements of the whole cosets.</summary>
    public T[] Whole => Select(inWholeCoset: true, _problem.Size - RestSize);

    /// <summary>Null where a coset is so large that B cannot hold one, even short of an element.</summary>
    public static Cosets<T>? Find(TransversalProblem<T> problem, Subgroup<T>? subgroup = null) =>
        int.CreateSaturating((subgroup ??= problem.Differences).Order) is var order && order <= problem.Size + 1
            ? new Cosets<T>(problem, subgroup, order)
            : null;

    /// <summary>Whether B holds the whole coset of an element.</summary>
    public bool IsWhole(T element) => _sizes[Subgroup.CosetOf(element)] == Order;

    /// <summary>The element that B lacks, if it lacks one. A step within the subgroup leaves B only to arrive there.</summary>
    public T FindMissing()
    {
        (AbelianGroup<T> group, T[] b) = (_problem.Group, _problem.B);
        var inB = new ResidueSet<T>(group.Order, b.Length, i => b[i], _problem.Workspace);
        for (int i = 0; i < b.Length; i++)
        {
            _problem.Context.Pace(i);
            inB.Add(b[i], i);
        }

        (T step, int at) = (group.Subtract(_problem.FirstValues[1], _problem.FirstValues[0]), 0);
        while (inB.Contains(group.Add(b[at], step)))
        {
            _problem.Context.Pace(at++);
        }

        return group.Add(b[at], step);
    }

    private T[] Select(bool inWholeCoset, int count)
    {
        var selected = new T[count];
        for (int i = 0, found = 0; found < count; i++)
        {
            _problem.Context.Pace(i);
            if (IsWhole(_problem.B[i]) == inWholeCoset)
            {
                selected[found++] = _problem.B[i];
            }
        }

        return selected;
    }
}
