using System.Numerics;
using System.Runtime.InteropServices;
using AtxCore.Transversals;
using static System.FormattableString;

namespace AtxCore.Checking;

/// <summary>
/// The checker's own account of the sum condition: which elements of B lie outside the whole cosets of a subgroup, and what
/// the values that go with them can add up to. It lists the subgroup's members, where the provers compute with a basis.
/// </summary>
internal sealed class SumLedger<T>(TransversalProblem<T> problem)
    where T : struct, IBinaryInteger<T>
{
    private readonly AbelianGroup<T> _group = problem.Group;
    private ResidueMap<T>? _fewest;
    private int _order;
    private int _terms = -1;

    /// <summary>The elements of B in no whole coset: all of B, until a subgroup is entered.</summary>
    public IReadOnlyList<T> Rest { get; private set; } = problem.B;

    /// <summary>The distinct values of A as they first occur, with their multiplicities.</summary>
    public List<(T Value, int Count)> Values => field ??= CountValues();

    /// <summary>Finds the whole cosets of the subgroup of this order. Returns what is wrong with it, or null.</summary>
    public string? EnterSubgroup(long order)
    {
        if (order < 1 || order > problem.Size || !T.IsZero(_group.Order % T.CreateTruncating(order)))
        {
            return Invariant($"The subgroup's order, {order}, must divide the modulus and be at most the size of B.");
        }

        _order = (int)order;
        List<T> members = new(_order) { T.Zero };
        var subgroup = new ResidueSet<T>(_group.Order, _order, place => members[place]);
        subgroup.Add(T.Zero, 0);
        if (problem.Moduli.IsCyclic)
        {
            Generate(_group.Order / T.CreateTruncating(order) % _group.Order, members, subgroup);
        }

        for (int i = 0; i < problem.Size; i++)
        {
            problem.Context.Pace(i);
            T difference = _group.Subtract(problem.A[i], problem.A[0]);
            if (!subgroup.Contains(difference) && !Generate(difference, members, subgroup))
            {
                return $"A[{i}] - A[0] is not in the subgroup.";
            }
        }

        Rest = FindRest(members);
        return members.Count == order ? null : Invariant($"The differences of A generate a subgroup of order {members.Count}.");
    }

    /// <summary>What the values that go with the rest must add up to, each less the filler.</summary>
    public T Total(T filler)
    {
        T total = T.Zero;
        for (int i = 0; i < problem.Size; i++)
        {
            problem.Context.Pace(i);
            total = _group.Add(total, _group.Subtract(problem.A[i], filler));
        }

        return total;
    }

    /// <summary>
    /// Tabulates the sums of up to so many elements of A, each less the filler. The filler adds nothing and never runs out, so
    /// it is enough to know the fewest others that give each sum, as in a knapsack problem. False if that takes more steps.
    /// </summary>
    public bool Tabulate(T filler, int terms, long steps)
    {
        (_fewest, _terms) = (new ResidueMap<T>(_group.Order, terms == 0 ? 1 : _order), terms);
        _fewest.Exchange(T.Zero, 0);
        List<(T Sum, int Terms)> open = [(T.Zero, 0)];
        foreach ((T shift, int count) in terms == 0 ? [] : Bundles(filler, terms))
        {
            problem.Context?.Checkpoint();
            if ((steps -= open.Count) < 0)
            {
                return false;
            }

            // What this bundle adds lies beyond the end, so no sum takes it twice.
            for (int i = 0, end = open.Count; i < end; i++)
            {
                problem.Context.Pace(i);
                (T sum, int used) = (_group.Add(open[i].Sum, shift), open[i].Terms + count);
                if (used <= terms && !Reaches(sum, used))
                {
                    _fewest.Exchange(sum, used);
                    if (used < terms)
                    {
                        open.Add((sum, used));
                    }
                }
            }

            open.RemoveAll(entry => entry.Terms > _fewest[entry.Sum]);
        }

        return true;
    }

    /// <summary>Whether the table leaves it open that so many elements of A, each less the filler, have this sum.</summary>
    public bool Reaches(T sum, int terms) => terms > _terms || (_fewest![sum] is >= 0 and int fewest && fewest <= terms);

    /// <summary>Bundles of 1, 2, 4, ... copies of a value and the rest, from which every number of copies can be made.</summary>
    private IEnumerable<(T Shift, int Count)> Bundles(T filler, int terms)
    {
        foreach ((T step, int multiplicity) in Values.Select(each => (_group.Subtract(each.Value, filler), each.Count)).Order())
        {
            for (int count = 1, left = T.IsZero(step) ? 0 : Math.Min(multiplicity, terms); left > 0; left -= count, count *= 2)
            {
                yield return (_group.Multiply(step, T.CreateTruncating(Math.Min(count, left))), Math.Min(count, left));
            }
        }
    }

    /// <summary>Adds a coset of the members for each new multiple of the generator. False if they would be too many.</summary>
    private bool Generate(T generator, List<T> members, ResidueSet<T> subgroup)
    {
        int known = members.Count;
        for (T multiple = generator; !subgroup.Contains(multiple); multiple = _group.Add(multiple, generator))
        {
            if (members.Count + known > _order)
            {
                return false;
            }

            for (int i = 0; i < known; i++)
            {
                problem.Context.Pace(members.Count);
                members.Add(_group.Add(members[i], multiple));
                subgroup.Add(members[^1], members.Count - 1);
            }
        }

        return true;
    }

    /// <summary>Goes round the coset of each element until it leaves B or meets an earlier round, meeting each once.</summary>
    private List<T> FindRest(List<T> members)
    {
        (List<T> rest, List<T> met) = ([], new(problem.Size));
        var inB = new ResidueSet<T>(_group.Order, problem.Size, place => problem.B[place]);
        var isMet = new ResidueSet<T>(_group.Order, problem.Size, place => met[place]);
        for (int i = 0; i < problem.Size; i++)
        {
            problem.Context.Pace(i);
            inB.Add(problem.B[i], i);
        }

        for (int i = 0; i < problem.Size && met.Count < problem.Size; i++)
        {
            problem.Context.Pace(i);
            int start = met.Count;
            foreach (T member in members)
            {
                T element = _group.Add(problem.B[i], member);
                if (isMet.Contains(element) || !inB.Contains(element))
                {
                    rest.AddRange(CollectionsMarshal.AsSpan(met)[start..]);
                    break;
                }

                problem.Context.Pace(met.Count);
                isMet.Add(element, met.Count);
                met.Add(element);
            }
        }

        return rest;
    }

    private List<(T Value, int Count)> CountValues()
    {
        (List<(T Value, int Count)> values, Dictionary<T, int> places) = ([], []);
        for (int i = 0; i < problem.Size; i++)
        {
            problem.Context.Pace(i);
            if (places.TryAdd(problem.A[i], values.Count))
            {
                values.Add((problem.A[i], 0));
            }

            CollectionsMarshal.AsSpan(values)[places[problem.A[i]]].Count++;
        }

        return values;
    }
}
