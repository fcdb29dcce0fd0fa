using AtxCore.Certificates;
using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxCore.Techniques.Proving;

/// <summary>
/// Refutes counts that lie outside the convex hull of those of all matchings. Counts on its boundary are confined to a
/// face, where everything is tried again, congruences included. It gives up on counts inside their face.
/// </summary>
internal sealed class Prover : ITechnique
{
    /// <summary>With more bounds than this, the linear program is quicker than the cutting planes.</summary>
    private const int ManyBounds = 12;

    /// <summary>The most potentials in all the steps of a certificate.</summary>
    private const long MostPotentials = 1 << 25;

    private readonly Problem _problem;
    private readonly SolveContext _context;
    private readonly Func<double[]?>? _suggest;
    private readonly Coroutine _work;
    private Argument? _argument;
    private PriceOracle? _oracle;
    private CuttingPlanes? _planes;
    private Subproblem? _face;
    private bool _hasGlanced;
    private Outcome? _outcome;

    /// <param name="problem">The problem.</param>
    /// <param name="context">The solve's limits.</param>
    /// <param name="suggest">Gives prices that are worth a try, higher for a color that is short, or null.</param>
    public Prover(Problem problem, SolveContext context, Func<double[]?>? suggest = null)
    {
        (_problem, _context, _suggest) = (problem, context, suggest);
        _work = new Coroutine(Run(), context);
    }

    /// <summary>
    /// The smallest part of the problem known to hold every solution, or null. It is a new object whenever it shrinks.
    /// </summary>
    public Subproblem? Face => _face ??= _argument is { Length: > 0, Facts: { } facts }
        ? Subproblem.Of(_problem.Graph, facts.Edges, facts.Lower, facts.Upper, _problem.Size, facts.Covered)
        : null;

    /// <summary>
    /// Matchings of the wanted size whose convex combination is the nearest to the counts so far; empty at first.
    /// </summary>
    public IReadOnlyList<(double Weight, int[] Edges)> Mixture =>
        _planes is { Mixture.Count: > 0 } ? _planes.Mixture
        : _oracle?.Hull.Samples is [.., Sample last] ? [(1, last.Edges)]
        : [];

    /// <summary>What congruences get before any matching is tried. They usually need fewer than ten passes.</summary>
    private long FirstLookSteps => 100_000 + (40 * _problem.Graph.Pass);

    /// <summary>
    /// Does what is worth doing before any search: counting, a first look for a congruence, and one weighted matching
    /// if the counts are plainly on or beyond a face. Null if that decides nothing; <see cref="Face"/> may be known then.
    /// </summary>
    public Outcome? Glance()
    {
        _context.Enter(Technique.Bound);
        _work.AdvanceUntil(() => _hasGlanced);
        return _outcome;
    }

    /// <summary>Goes on for about so many steps, on whatever faces it comes to. Null unless that decides the problem.</summary>
    public Outcome? Decide(long steps)
    {
        _context.Enter(Technique.Bound);
        _work.Advance(steps);
        return _outcome;
    }

    /// <summary>Returns early when the face shrinks, and keeps the steps that are left.</summary>
    public Outcome? Advance(long steps)
    {
        _context.Enter(Technique.Bound);
        int length = _argument?.Length ?? 0;
        bool hasEnded = _work.Advance(steps, () => (_argument?.Length ?? 0) != length);
        return _outcome ?? (hasEnded ? Outcome.Unknown(Technique.Bound, "no bound or congruence is left to try") : null);
    }

    private IEnumerable<long> Run()
    {
        long pass = _problem.Graph.Pass;
        var argument = new Argument(_problem);
        while (argument.Length + 2 <= ChainCertificate.MostSteps
            && (long)argument.Length * _problem.Graph.VertexCount < MostPotentials)
        {
            _outcome = QuickProver.Count(ref argument, _context, out SpanningForest? forest);
            if (_outcome is not null)
            {
                yield break;
            }

            yield return 3 * pass;
            bool isFirst = _oracle is null;
            IEnumerable<Sample> samples = _oracle is null ? [] : SamplesOn(argument.Facts, _oracle.Hull.Samples);
            var oracle = new PriceOracle(argument, samples, _context);
            (_oracle, _planes) = (oracle, null);
            var congruences = new CongruenceSearch(argument, forest!, _context);
            foreach (long steps in Stages(oracle, forest!, congruences, isFirst)
                .TakeWhile(_ => !oracle.IsDone && congruences.Step is null).SelectMany(stage => stage))
            {
                yield return steps;
            }

            if (oracle.Refutation is not null)
            {
                PlainerPrices.Try(oracle);
            }

            _outcome = oracle.Solution is not null ? Outcome.Found(Technique.MaximumMatching, oracle.Solution)
                : (oracle.Refutation ?? (CertificateStep?)congruences.Step) is { } last ? argument.Conclude(last)
                : null;
            if (_outcome is not null || oracle.Narrowed is null)
            {
                yield break;
            }

            argument = oracle.Narrowed;
            yield return 2 * pass;
        }
    }

    /// <summary>What to try on one face, cheapest first.</summary>
    private IEnumerable<IEnumerable<long>> Stages(
        PriceOracle oracle, SpanningForest forest, CongruenceSearch congruences, bool isFirst)
    {
        using IEnumerator<long> congruenceWork = congruences.Run().GetEnumerator();
        var guesses = new PriceGuesses(oracle, () => _suggest?.Invoke(), _context);
        if (isFirst)
        {
            yield return Resume(congruenceWork, FirstLookSteps);
            yield return guesses.Glance();

            // After a guess that shows a face, the glance goes on until that is published.
            _hasGlanced = !oracle.IsDone;
            yield return [0];
        }

        yield return oracle.TrySize();
        yield return oracle.TryUnusableEdges(isLastResort: false);

        // A face is published only now, so that a search is not started twice on nearly the same one.
        Publish(oracle.Argument);
        yield return [0];
        if (forest.Components.Exists(part => part.HasOddCycle && !part.IsCovered))
        {
            yield return oracle.TryLargerSize();
        }

        if (!isFirst)
        {
            yield return oracle.TryUnusableEdges(isLastResort: true);
            yield return Resume(congruenceWork, FirstLookSteps);
        }

        yield return guesses.FollowDrift();
        int bounds = oracle.Hull.Dimension;
        if (bounds > ManyBounds)
        {
            yield return guesses.FollowProgram();
        }

        if (bounds <= CuttingPlanes.MostBounds)
        {
            _planes = new CuttingPlanes(oracle, guesses);
            yield return _planes.Approach();
            yield return _planes.Surround();
        }

        yield return oracle.TryUnusableEdges(isLastResort: true);
        yield return Resume(congruenceWork, long.MaxValue);
    }

    private static IEnumerable<long> Resume(IEnumerator<long> work, long steps)
    {
        for (; steps > 0 && work.MoveNext(); steps -= work.Current)
        {
            yield return work.Current;
        }
    }

    private void Publish(Argument argument) => (_argument, _face, _hasGlanced) = (argument, null, true);

    /// <summary>The samples of the last face that lie on this one too.</summary>
    private IEnumerable<Sample> SamplesOn(Facts facts, List<Sample> samples)
    {
        DenseGraph graph = _problem.Graph;
        var isUsable = new bool[graph.EdgeCount];
        Array.ForEach(facts.Edges, edge => isUsable[edge] = true);
        int covered = facts.Covered.AsSpan().Count(true);
        return samples.Where(sample => Array.TrueForAll(sample.Edges, edge => isUsable[edge])
            && sample.Edges.Sum(CoveredEnds) == covered);

        int CoveredEnds(int edge) => (facts.Covered[graph.Source[edge]] ? 1 : 0) + (facts.Covered[graph.Target[edge]] ? 1 : 0);
    }
}
