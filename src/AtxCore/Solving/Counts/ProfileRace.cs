using AtxCore.Graphs;
using AtxCore.Techniques;
using AtxCore.Techniques.Algebra;
using AtxCore.Techniques.Counting;
using AtxCore.Techniques.Search;

namespace AtxCore.Solving;

/// <summary>
/// Runs the three ways to a profile side by side until one ends: <see cref="ProfileTable"/> for narrow graphs,
/// <see cref="AlgebraicProfile"/> for small ones with few colors, and <see cref="ProfileSearch"/>, which always ends.
/// The algebraic one gets the smallest share, since it alone never proves that nothing is missing.
/// </summary>
/// <param name="problem">A problem whose colors are all free.</param>
/// <param name="smallest">Every size from this one to the problem's takes part.</param>
/// <param name="context">The solve's limits.</param>
internal sealed class ProfileRace(Problem problem, int smallest, SolveContext context)
{
    private const int MostVectors = 1_000_000;
    private const int MostCounts = 20_000_000;

    private readonly Algorithm _algorithm = context.Options.Algorithm;
    private (List<int[]> Vectors, double ErrorBound)? _profile;

    /// <summary>The vectors that are known when the time limit strikes.</summary>
    public List<int[]> FoundSoFar { get; private set; } = [];

    public (List<int[]> Vectors, double ErrorBound) Run()
    {
        (IEnumerable<long> Work, int Share)[] methods = (problem.Size == 0 ? Algorithm.Backtracking : _algorithm) switch
        {
            Algorithm.Auto => [(Tabulate(), 16), (Search(), 4), (Transform(), 1)],
            Algorithm.Algebraic => [(Transform(), 1)],
            _ => [(Search(), 1)],
        };
        Coroutine[] runs = [.. methods.Select(method => new Coroutine(method.Work, context))];
        context.Enter(_algorithm == Algorithm.Auto ? Technique.Frontier : Technique.Backtracking);
        for (int turn = 0; _profile is null; turn = (turn + 1) % runs.Length)
        {
            runs[turn].Advance(methods[turn].Share * Coroutine.Slice / 4);
            RefuseExcess((_profile?.Vectors ?? FoundSoFar).Count);
        }

        return _profile.Value;
    }

    private IEnumerable<long> Tabulate()
    {
        var table = new ProfileTable(problem, smallest, context);
        foreach (long steps in table.Run())
        {
            yield return steps;
        }

        _profile = table.Vectors is null ? null : (table.Vectors, 0);
    }

    private IEnumerable<long> Search()
    {
        var inquiry = new Inquiry(
            context, _algorithm == Algorithm.Auto ? Auto.SetUp : (question, quiet) => new Backtracking(question, quiet));
        var search = new ProfileSearch(problem, smallest, inquiry);
        FoundSoFar = search.Vectors;
        foreach (long steps in search.Run())
        {
            yield return steps;
        }

        _profile = (search.Vectors, inquiry.ErrorBound);
    }

    private IEnumerable<long> Transform()
    {
        bool isAlone = _algorithm == Algorithm.Algebraic;
        double allowed = Math.Max(double.Epsilon, context.Options.FailureProbability / (problem.Size - smallest + 1));
        SolveContext each = context.With(context.Options with { FailureProbability = allowed });
        (List<int[]> vectors, double errorBound) = (isAlone ? FoundSoFar : [], 0);
        for (int size = problem.Size; size >= smallest; size--)
        {
            // Neither planning nor computing can pause, so both are paid for in advance.
            yield return isAlone ? 0 : 32 * problem.Graph.Pass;
            var profile = new AlgebraicProfile(problem.Graph, problem.ColorCount, size, each);
            if (!isAlone && profile.Refusal is not null)
            {
                yield break;
            }

            yield return isAlone ? 0 : (long)Math.Min(profile.EstimatedSteps, long.MaxValue / 4);
            vectors.AddRange(profile.Compute());
            errorBound += profile.ErrorBound;
            RefuseExcess(vectors.Count);
        }

        _profile = (vectors, errorBound);
    }

    private void RefuseExcess(int vectors)
    {
        int most = Math.Min(MostVectors, MostCounts / Math.Max(1, problem.ColorCount));
        if (vectors > most)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"The profile passes the limit of {Wording.Count(most, "vector")} "
                + $"for {Wording.Count(problem.ColorCount, "color")}. Merge some colors, or ask for one small -Size.");
        }
    }
}
