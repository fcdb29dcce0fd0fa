using AtxCore.Formats.Storage;
using AtxCore.Graphs;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Tables;

/// <summary>A <see cref="MatchingGoal"/> in JSON, as graph files and saved results hold it.</summary>
internal static class GoalJson
{
    private static readonly string[] Names =
        ["count", "atLeast", "atMost", "size", "perfect", "maximum", "rainbow", "costProperty", "scoreProperty"];

    /// <summary>Whether an object has members, and only those of a goal.</summary>
    public static bool IsGoal(JObject members) =>
        members.HasValues && members.Properties().All(each => Names.Contains(each.Name));

    public static MatchingGoal Read(JObject json)
    {
        var members = new JsonMembers(json, name => Input.Malformed($"The goal's '{name}' has a value of the wrong kind."));
        return new MatchingGoal
        {
            Count = members.Counts("count"),
            AtLeast = members.Counts("atLeast"),
            AtMost = members.Counts("atMost"),
            Size = members.Count("size"),
            Perfect = members.Flag("perfect") ?? false,
            Maximum = members.Flag("maximum") ?? false,
            Rainbow = members.Flag("rainbow") ?? false,
            CostProperty = members.Has("costProperty") ? members.Text("costProperty") : null,
            ScoreProperty = members.Has("scoreProperty") ? members.Text("scoreProperty") : null,
        };
    }

    public static string Of(MatchingGoal goal)
    {
        var json = new JsonObjectWriter();
        json.Table("count", goal.Count);
        json.Table("atLeast", goal.AtLeast);
        json.Table("atMost", goal.AtMost);
        json.Value("size", goal.Size);
        json.Value("perfect", goal.Perfect ? true : null);
        json.Value("maximum", goal.Maximum ? true : null);
        json.Value("rainbow", goal.Rainbow ? true : null);
        json.Value("costProperty", goal.CostProperty);
        json.Value("scoreProperty", goal.ScoreProperty);
        return json.ToString();
    }
}
