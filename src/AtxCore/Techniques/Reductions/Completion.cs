using AtxCore.Graphs;

namespace AtxCore.Techniques.Reductions;

/// <summary>
/// The paper's dummy completion: |V| - 2q new vertices, each joined to every original one, so that the perfect
/// matchings are the extensions of the q-edge matchings. They are numbered right after the original vertices.
/// </summary>
internal readonly record struct Completion(int Originals, int Dummies)
{
    public int VertexCount => Originals + Dummies;

    public long EdgeCount => (long)Originals * Dummies;

    public IEnumerable<(int Original, int Dummy)> Edges
    {
        get
        {
            for (int dummy = Originals; dummy < VertexCount; dummy++)
            {
                for (int original = 0; original < Originals; original++)
                {
                    yield return (original, dummy);
                }
            }
        }
    }

    /// <summary>The problem must have vertices enough for its size.</summary>
    public static Completion Of(Problem problem) =>
        new(problem.Graph.VertexCount, problem.Graph.VertexCount - (2 * problem.Size));
}
