using System.Numerics;
using AtxCore.Checking;
using AtxCore.Counting;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Transversals;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Results;

/// <summary>The saved forms of a <see cref="CountResult"/> and of a <see cref="ProfilePoint"/>.</summary>
internal static class SavedCount
{
    /// <summary>A count holds its instance only where a certificate speaks of it.</summary>
    public static void Write(ResultDraft draft, CountResult count)
    {
        draft.Verdict(count);
        draft.Value("solutions", count.Solutions);
        if (count is { Certificate: not null, Unsolved: MatchingResult matching })
        {
            draft.Json("goal", GoalJson.Of(matching.Goal));
            draft.Instance(matching.Graph);
        }
        else if (count is { Certificate: not null, Unsolved: TransversalResult transversal })
        {
            draft.Instance(transversal.Instance);
        }
    }

    public static void Write(ResultDraft draft, ProfilePoint point)
    {
        draft.Table("counts", point.Counts);
        draft.Value("solutions", point.Solutions);
        draft.Value("isComplete", point.IsComplete);
        draft.Value("errorBound", point.ErrorBound);
    }

    public static CountResult Read(SavedResult saved)
    {
        JsonMembers members = saved.Members;
        BigInteger? solutions = ReadSolutions(members);
        Verdict verdict = SavedResult.ReadVerdict(members);
        if (solutions?.Sign != verdict.Status switch { Status.Found => 1, Status.Unknown => (int?)null, _ => 0 })
        {
            throw members.Wrong("solutions");
        }

        return verdict.Certificate is null
            ? new CountResult(verdict, solutions)
            : new CountResult(ReadRefutation(saved, verdict));
    }

    public static ProfilePoint ReadPoint(JsonMembers members)
    {
        if (members.Counts("counts") is not { } counts || counts.Values.Sum(count => (long)count) > int.MaxValue)
        {
            throw members.Wrong("counts");
        }

        bool isComplete = members.Flag("isComplete") ?? throw members.Wrong("isComplete");
        return new ProfilePoint([.. counts.Keys], [.. counts.Values], isComplete, members.Number("errorBound", most: 1))
        {
            Solutions = ReadSolutions(members) is var solutions && solutions <= 0 ? throw members.Wrong("solutions") : solutions,
        };
    }

    private static BigInteger? ReadSolutions(JsonMembers members) =>
        members.Has("solutions") ? IntegerText.Parse(members.Text("solutions"), "solutions") : null;

    private static Result ReadRefutation(SavedResult saved, Verdict verdict)
    {
        if (saved.Members.Optional<JObject>("goal") is { } goal)
        {
            var matching = new MatchingResult(verdict, saved.Instance<ColoredGraph>(), GoalJson.Read(goal), []);
            SavedResult.Demand(InfeasibilityChecker.Check(matching), "certificate");
            return matching;
        }

        var transversal = new TransversalResult(verdict, saved.Instance<TransversalInstance>(), null);
        SavedResult.Demand(TransversalChecker.CheckInfeasibility(transversal), "certificate");
        return transversal;
    }
}
