using AtxCore.Certificates;
using AtxCore.Graphs;

namespace AtxCore.Solving;

/// <summary>Puts a certificate that has passed its check into a sentence or two for a person.</summary>
internal static class Reasons
{
    /// <summary>A reason with no more names than this is read at a glance, so no briefer one is looked for.</summary>
    private const int FewNames = 6;

    public static string Explain(
        MatchingInstance instance, Certificate certificate, SolveContext context, Vocabulary? words = null) =>
        Tell(instance, (ChainCertificate)certificate, context, words).Reason;

    /// <summary>The reason, and whom it names.</summary>
    public static (string Reason, Culprits Culprits) Tell(
        MatchingInstance instance, ChainCertificate chain, SolveContext context, Vocabulary? words = null)
    {
        var narrator = new Narrator(instance, chain, words ?? Vocabulary.OfGraphs);
        CertificateStep last = chain.Steps[^1];
        bool mayBreakInvariant = last is CongruenceStep { Modulus: 0 } || narrator.ReliesOnBannedColors;
        if ((PlainFact(narrator) ?? (mayBreakInvariant ? CongruenceReasons.FixedCounts(narrator, context) : null)) is { } plain)
        {
            return (plain, narrator.Named);
        }

        string reason = last is BoundStep bound
            ? BoundReasons.Explain(narrator, bound)
            : CongruenceReasons.Explain(narrator, (CongruenceStep)last, context);
        (Culprits named, narrator.Named) = (narrator.Named, new Culprits());
        return named.Count is 0 or > FewNames && last is BoundStep
            && new Bottlenecks(narrator, context).Explain(named.Count == 0 ? int.MaxValue : named.Count) is { } briefer
            ? (briefer, narrator.Named)
            : (reason, named);
    }

    /// <summary>What can be seen without a certificate comes first, whichever one was found.</summary>
    private static string? PlainFact(Narrator narrator)
    {
        (ColoredGraph graph, Problem problem, Vocabulary words) = (narrator.Instance.Graph, narrator.Problem, narrator.Words);
        int[] unknown = [.. Enumerable.Range(0, problem.ColorCount)
            .Skip(graph.Colors.Count)
            .Where(color => problem.Lower[color] > 0)];
        if (unknown.Length > 0)
        {
            string known = graph.Colors.Count switch
            {
                0 => $"it has no {words.Edges}",
                1 => $"its only {words.Color} is {graph.Colors[0]}",
                _ => $"its {words.Colors} are {Wording.List(graph.Colors)}",
            };
            string missing = Narrator.Join([.. unknown.Select(narrator.Color)], "or");
            return $"The {words.Graph} has no {words.Color} {missing}; {known}.";
        }

        if (graph.EdgeCount == 0)
        {
            return $"The {words.Graph} has no {words.Edges}.";
        }

        if (narrator.Instance.Goal.Perfect && graph.VertexCount % 2 == 1)
        {
            return $"A {words.PerfectMatching} needs an even number of {words.Vertices}, "
                + $"and the {words.Graph} has {Narrator.Number(graph.VertexCount)}.";
        }

        (long least, long most) = (Problem.Sum(problem.Lower), Problem.Sum(problem.Upper));
        string size = narrator.Instance.Goal.Perfect
            ? $"a {words.PerfectMatching} has {Narrator.Number(problem.Size)}"
            : $"the size is {Narrator.Number(problem.Size)}";
        if (least > problem.Size)
        {
            return $"The counts asked for add up to {narrator.Edges(least)}, but {size}.";
        }

        if (2L * problem.Size > graph.VertexCount)
        {
            return $"A {words.Matching} of {narrator.Edges(problem.Size)} "
                + $"needs {Narrator.Number(2L * problem.Size)} {words.Vertices}, "
                + $"and the {words.Graph} has only {Narrator.Number(graph.VertexCount)}.";
        }

        return most < problem.Size
            ? $"The {words.Colors} together are allowed only {narrator.Edges(most)}, but {size}."
            : BoundReasons.OfScarcestColor(narrator);
    }
}
