using System.Numerics;
using AtxCore.Checking;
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

    /// <summary>A nearest matching is read with the goal that it misses.</summary>
    private static MatchingResult ReadAnswer(JsonMembers members, ColoredGraph graph, MatchingGoal? missed = null)
    {
        JArray matching = members.Required<JArray>("matching");
        int[] edges = [.. matching.Select(edge => JsonText.ToCount(edge, "An edge of the matching")).Order()];
        MatchingGoal goal = GoalJson.Read(members.Required<JObject>("goal"));
        var result = new MatchingResult(SavedResult.ReadVerdict(members), graph, goal, edges)
        {
            IsOptimal = members.Flag("isOptimal"),
            Distance = members.Count("distance"),
            WeightGoal = members.Has("weight") ? ReadWeightGoal(members, graph) : null,
            Nearest = missed is null && members.Nested("nearest") is { } nearest ? ReadAnswer(nearest, graph, goal) : null,
        };
        SavedResult.Verify(result, edges.Length, () => MatchingChecker.Check(result), () => InfeasibilityChecker.Check(result));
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

    private static WeightGoal ReadWeightGoal(JsonMembers members, ColoredGraph graph)
    {
        BigInteger[] weights = [.. members.Required<JArray>("edgeWeights")
            .Select((weight, edge) => IntegerText.Parse(Cell.Of((weight as JValue)?.Value ?? "").Text, "edgeWeights", edge))];
        return weights.Length == graph.EdgeCount
            ? new WeightGoal(weights, IntegerText.Parse(members.Text("weight"), "weight"))
            : throw members.Wrong("edgeWeights");
    }
}
