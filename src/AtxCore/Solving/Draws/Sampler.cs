using System.Numerics;
using AtxCore.Graphs;
using AtxCore.Techniques;
using AtxCore.Techniques.Counting;
using AtxCore.Techniques.Frontier;
using AtxCore.Techniques.Matching;
using AtxCore.Techniques.Plane;

namespace AtxCore.Solving;

/// <summary>
/// Draws solutions of a problem, the cheapest ones if it has costs. If some <see cref="ICatalog"/> can number them, a draw is a
/// random number, and exactly uniform. Otherwise it solves a <see cref="Relabeling"/>, which is at least symmetric.
/// </summary>
internal sealed class Sampler
{
    private readonly Problem _problem;
    private readonly Subproblem _usable;
    private readonly ICatalog? _catalog;

    /// <summary>Does the work that all draws share. What it decides depends on the problem and the algorithm alone.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="context">The solve's limits.</param>
    /// <param name="hasFixedSize">False if <see cref="Solve"/> may exceed the problem's size, which no catalog does.</param>
    public Sampler(Problem problem, SolveContext context, bool hasFixedSize = true)
    {
        (_problem, _usable) = (problem, Subproblem.Whole(problem));
        Algorithm algorithm = context.Options.Algorithm;
        if (hasFixedSize && algorithm is Algorithm.Auto or Algorithm.Backtracking)
        {
            _usable = UsableEdges.Restrict(problem, context);
            Problem usable = _usable.Problem;
            ICatalog search = new SearchCatalog(usable, context);
            _catalog = Race(
                algorithm == Algorithm.Auto
                    ? [new FrontierCatalog(usable, context), new PlaneCatalog(usable, draws: true, context), search]
                    : [search],
                context);
        }
    }

    /// <summary>Whether every solution is exactly as likely.</summary>
    public bool IsUniform => _catalog is not null;

    /// <summary>Solves a relabeled problem; by default with the algorithm that the options name.</summary>
    public Func<Problem, SolveContext, Outcome> Solve { get; init; } = Dispatcher.Decide;

    /// <summary>One solution, which depends only on the context's seed. A "no" comes without a certificate.</summary>
    public Outcome Draw(SolveContext context)
    {
        Rng rng = context.CreateRng(nameof(Sampler));
        if (_catalog is not { Count: { } count })
        {
            var relabeling = new Relabeling(_problem, ref rng);
            return relabeling.Lift(Solve(relabeling.Problem, context));
        }

        context.Enter(_catalog.Technique);
        return count.IsZero
            ? Outcome.Infeasible(_catalog.Technique)
            : Outcome.Found(_catalog.Technique, _usable.Lift(_catalog.At(Below(count, ref rng), context)));
    }

    /// <summary>
    /// A number from 0 to just below the bound, each exactly as likely: random bits, until they are small enough.
    /// </summary>
    internal static BigInteger Below(BigInteger bound, ref Rng rng)
    {
        var bytes = new byte[bound.GetByteCount(isUnsigned: true)];
        int excessBits = (int)((8L * bytes.Length) - bound.GetBitLength());
        BigInteger number;
        do
        {
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)rng.Next();
            }

            number = new BigInteger(bytes, isUnsigned: true) >> excessBits;
        }
        while (number >= bound);

        return number;
    }

    /// <summary>Builds the catalogs side by side, until one is complete or all have given up.</summary>
    private static ICatalog? Race(ICatalog[] catalogs, SolveContext context)
    {
        List<(ICatalog Catalog, Coroutine Run)> runs = [.. catalogs.Select(each => (each, new Coroutine(each.Build(), context)))];
        for (long round = Coroutine.Slice; runs.Count > 0; round += round / 2)
        {
            foreach ((ICatalog catalog, Coroutine run) in runs.ToArray())
            {
                if (run.Advance(round))
                {
                    if (catalog.Count is not null)
                    {
                        return catalog;
                    }

                    runs.Remove((catalog, run));
                }
            }
        }

        return null;
    }
}
