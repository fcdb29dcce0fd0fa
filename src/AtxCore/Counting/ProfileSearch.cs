using AtxCore.Decomposition;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Counting;

/// <summary>
/// Finds a profile by asking for any matching whose counts lie in a box, and cutting the box around each answer, as
/// Lawler (1972) does for the k best solutions. With h colors it asks at most 2h questions for each vector, and one
/// certificate rules out a whole box.
/// </summary>
internal sealed class ProfileSearch(Problem problem, int smallest, Inquiry inquiry)
{
    /// <summary>The vectors found so far, each once.</summary>
    public List<int[]> Vectors { get; } = [];

    /// <summary>Goes through every size from the smallest to the problem's.</summary>
    public IEnumerable<long> Run()
    {
        int[] available = problem.CountColors([.. Enumerable.Range(0, problem.Graph.EdgeCount)]);
        for (int size = smallest; size <= problem.Size; size++)
        {
            var pending = new Stack<IEnumerator<Box>>();
            pending.Push(Enumerable.Repeat(new Box(problem.Lower, available), 1).GetEnumerator());
            while (pending.TryPeek(out IEnumerator<Box>? parts))
            {
                yield return 4L * problem.ColorCount;
                if (!parts.MoveNext())
                {
                    pending.Pop();
                    continue;
                }

                Box box = parts.Current;
                if (box.IsEmpty || Problem.Sum(box.Lower) > size || Problem.Sum(box.Upper) < size)
                {
                    continue;
                }

                foreach (long steps in inquiry.Ask(new Problem(problem.Graph, box.Lower, box.Upper, size)))
                {
                    yield return steps;
                }

                if (inquiry.Answer.Status == Status.Found)
                {
                    Vectors.Add(problem.CountColors(inquiry.Answer.Edges));
                    pending.Push(Around(box, Vectors[^1]).GetEnumerator());
                }
            }
        }
    }

    /// <summary>Disjoint boxes that hold all of a box but one vector.</summary>
    private static IEnumerable<Box> Around(Box box, int[] vector)
    {
        for (int axis = 0; axis < vector.Length; axis++)
        {
            yield return box.With(axis, box.Lower[axis], vector[axis] - 1);
            yield return box.With(axis, vector[axis] + 1, box.Upper[axis]);
            box = box.With(axis, vector[axis], vector[axis]);
        }
    }
}
