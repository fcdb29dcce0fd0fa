using System.Globalization;
using System.Numerics;
using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Costs;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;
using AtxCore.Solving;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Results;

/// <summary>The saved form of a <see cref="MatchingResult"/>.</summary>
internal static class SavedMatching
{
    public static void Write(ResultDraft draft, MatchingResult result)
    {
        WriteAnswer(draft, result);
        draft.Instance(result.Graph);
    }

    public static MatchingResult Read(SavedResult saved) => ReadAnswer(saved.Members, saved.Instance<ColoredGraph>());

    private static void WriteAnswer(ResultDraft draft, MatchingResult result)
    {
        draft.Verdict(result);
        draft.Json("goal", GoalJson.Of(result.Goal));
        draft.Value("isOptimal", result.IsOptimal);
        WriteOptimality(draft, result);
        draft.Value("distance", result.Distance);
        if (result.WeightGoal is { } weightGoal)
        {
            draft.Value("weight", weightGoal.Target);
            draft.Numbers("edgeWeights", weightGoal.Weights);
        }

        draft.Numbers("matching", result.EdgeIndexes);
        if (result.Nearest is { } nearest)
        {
            WriteAnswer(draft.Nest("nearest"), nearest);
        }
    }

    /// <summary>Totals are text, since other programs would read a number through a double.</summary>
    private static void WriteOptimality(ResultDraft draft, MatchingResult result)
    {
        draft.Require(result.Goal.HasObjective ? 2 : 1);
        draft.Value("total", result.Total?.ToString(CultureInfo.InvariantCulture));
        draft.Value("bound", result.Bound?.ToString(CultureInfo.InvariantCulture));
        draft.Certificate("prices", result.Optimality.CostBound?.Proof);
        draft.Certificate("sizeProof", result.Optimality.SizeProof);
    }

    /// <summary>A nearest matching is read with the goal that it misses.</summary>
    private static MatchingResult ReadAnswer(JsonMembers members, ColoredGraph graph, MatchingGoal? missed = null)
    {
        JArray matching = members.Required<JArray>("matching");
        int[] edges = [.. matching.Select(edge => JsonText.ToCount(edge, "An edge of the matching")).Order()];
        MatchingGoal goal = GoalJson.Read(members.Required<JObject>("goal"));
        var result = new MatchingResult(SavedResult.ReadVerdict(members), graph, goal, edges)
        {
            IsOptimal = members.Flag("isOptimal"),
            Optimality = ReadOptimality(members, graph, goal),
            Distance = members.Count("distance"),
            WeightGoal = members.Has("weight") ? ReadWeightGoal(members, graph) : null,
            Nearest = missed is null && members.Nested("nearest") is { } nearest ? ReadAnswer(nearest, graph, goal) : null,
        };
        SavedResult.Verify(result, edges.Length, () => MatchingChecker.Check(result), () => InfeasibilityChecker.Check(result));
        VerifyOptimality(members, result);
        if (missed is not null)
        {
            Problem wanted = new MatchingInstance(graph, missed).Problem;
            if (result.Status != Status.Found || edges.Length != wanted.Size)
            {
                throw members.Wrong("nearest");
            }

            if (result.Distance != wanted.DistanceOf(edges))
            {
                throw members.Wrong("distance");
            }
        }

        return result;
    }

    /// <summary>
    /// The costs are read from the edges' data again, so a result cannot speak of other costs than its graph has.
    /// </summary>
    private static Optimality ReadOptimality(JsonMembers members, ColoredGraph graph, MatchingGoal goal)
    {
        Objective? objective = members.Has("total") ? EdgeCosts.Read(graph, goal) ?? throw members.Wrong("total") : null;
        return new Optimality
        {
            Objective = objective,
            CostBound = objective is null ? null : new Bound(ReadCost(members, "bound", objective), ReadProof("prices")),
            SizeProof = ReadProof("sizeProof"),
        };

        Certificate? ReadProof(string name) => members.Optional<JObject>(name) is { } proof ? CertificateJson.Read(proof) : null;
    }

    private static long ReadCost(JsonMembers members, string name, Objective objective) =>
        decimal.TryParse(members.Text(name), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal total)
        && objective.ToCost(total) is long cost
            ? cost
            : throw members.Wrong(name);

    /// <summary>The numbers must fit together. What the prices prove is left to whoever asks the checker.</summary>
    private static void VerifyOptimality(JsonMembers members, MatchingResult result)
    {
        if (result.Optimality is not { Objective: { } objective, CostBound.Value: long bound })
        {
            return;
        }

        long cost = objective.CostOf(result.EdgeIndexes);
        string? wrong = result.Status != Status.Found || ReadCost(members, "total", objective) != cost ? "total"
            : bound > cost ? "bound"
            : result.IsOptimal == true && bound < cost ? "isOptimal"
            : null;
        if (wrong is not null)
        {
            throw members.Wrong(wrong);
        }
    }

    private static WeightGoal ReadWeightGoal(JsonMembers members, ColoredGraph graph)
    {
        BigInteger[] weights = [.. members.Required<JArray>("edgeWeights")
            .Select((weight, edge) => IntegerText.Parse(Cell.Of((weight as JValue)?.Value ?? "").Text, "edgeWeights", edge))];
        return weights.Length == graph.EdgeCount
            ? new WeightGoal(weights, IntegerText.Parse(members.Text("weight"), "weight"))
            : throw members.Wrong("edgeWeights");
    }
}
