using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.Decomposition;

namespace AtxCore.Techniques.Counting;

/// <summary>
/// Finds a profile by asking for any matching whose counts lie in a box, and cutting the box around each answer, as
/// Lawler (1972) does for the k best solutions. With h colors it asks at most 2h questions for each vector, and one
/// certificate rules out a whole box. A matching less one edge is a matching, so each size inherits most of its
/// vectors from the next larger one, and only the boxes between those are asked about.
/// </summary>
internal sealed class ProfileSearch(Problem problem, int smallest, Inquiry inquiry)
{
    /// <summary>The vectors found so far, each once.</summary>
    public List<int[]> Vectors { get; } = [];

    /// <summary>Goes through every size from the problem's down to the smallest.</summary>
    public IEnumerable<long> Run()
    {
        var everything = new Box(problem.Lower, problem.CountColors([.. Enumerable.Range(0, problem.Graph.EdgeCount)]));
        for (int size = problem.Size, firstLarger = 0; size >= smallest; size--)
        {
            int first = Vectors.Count;
            foreach (long steps in Inherit(Vectors[firstLarger..]))
            {
                yield return steps;
            }

            int[][] inherited = [.. Vectors[first..].Order(SequenceComparer.Instance)];
            foreach (long steps in Complete(new Part(everything, inherited), size))
            {
                yield return steps;
            }

            firstLarger = first;
        }
    }

    private IEnumerable<long> Inherit(List<int[]> larger)
    {
        var seen = new HashSet<int[]>(SequenceComparer.Instance);
        foreach (int[] vector in larger)
        {
            foreach (int color in Enumerable.Range(0, vector.Length).Where(color => vector[color] > 0))
            {
                int[] smaller = [.. vector];
                smaller[color]--;
                if (seen.Add(smaller))
                {
                    Vectors.Add(smaller);
                }

                yield return 16L + vector.Length;
            }
        }
    }

    /// <summary>Adds the vectors of one size that are not known yet.</summary>
    private IEnumerable<long> Complete(Part whole, int size)
    {
        var pending = new Stack<IEnumerator<Part>>();
        pending.Push(Enumerable.Repeat(whole, 1).GetEnumerator());
        while (pending.TryPeek(out IEnumerator<Part>? parts))
        {
            yield return 4L * problem.ColorCount;
            if (!parts.MoveNext())
            {
                pending.Pop();
                continue;
            }

            (Box box, ArraySegment<int[]> known) = parts.Current;
            if (known.Count > 0)
            {
                pending.Push(parts.Current.Around(known[known.Count / 2]).GetEnumerator());
            }
            else if (!box.IsEmpty && Problem.Sum(box.Lower) <= size && size <= Problem.Sum(box.Upper))
            {
                foreach (long steps in inquiry.Ask(new Problem(problem.Graph, box.Lower, box.Upper, size)))
                {
                    yield return steps;
                }

                if (inquiry.Answer.Status == Status.Found)
                {
                    Vectors.Add(problem.CountColors(inquiry.Answer.Edges));
                    pending.Push(parts.Current.Around(Vectors[^1]).GetEnumerator());
                }
            }
        }
    }

    /// <summary>A box, and the vectors that are known to lie in it, in dictionary order.</summary>
    private sealed record Part(Box Box, ArraySegment<int[]> Known)
    {
        /// <summary>Disjoint parts that hold all of this one but one vector.</summary>
        public IEnumerable<Part> Around(int[] vector)
        {
            (Box box, ArraySegment<int[]> known) = this;
            for (int axis = 0; axis < vector.Length; axis++)
            {
                int below = known.Count(other => other[axis] < vector[axis]);
                int notAbove = known.Count(other => other[axis] <= vector[axis]);
                yield return new Part(box.With(axis, box.Lower[axis], vector[axis] - 1), known[..below]);
                yield return new Part(box.With(axis, vector[axis] + 1, box.Upper[axis]), known[notAbove..]);
                (box, known) = (box.With(axis, vector[axis], vector[axis]), known[below..notAbove]);
            }
        }
    }
}
