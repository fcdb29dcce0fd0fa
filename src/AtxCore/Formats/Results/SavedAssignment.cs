using System.Globalization;
using AtxCore.Assignments;
using AtxCore.Checking;
using AtxCore.Formats.Tables;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Results;

/// <summary>The saved form of an <see cref="AssignmentResult"/>.</summary>
internal static class SavedAssignment
{
    public static void Write(ResultDraft draft, AssignmentResult result)
    {
        draft.Require(2);
        draft.Verdict(result);
        draft.Value("total", result.Total?.ToString(CultureInfo.InvariantCulture));
        draft.Value("bound", result.Bound?.ToString(CultureInfo.InvariantCulture));
        draft.Value("isOptimal", result.IsOptimal);
        draft.Json("conflict", QuotaPricesJson.Of(result.ConflictIds));
        draft.Json("prices", QuotaPricesJson.Of(result.Prices));
        draft.Numbers("rows", result.RowIndexes);
        draft.Instance(result.Instance);
    }

    public static AssignmentResult Read(SavedResult saved)
    {
        (JsonMembers members, AssignmentInstance instance) = (saved.Members, saved.Instance<AssignmentInstance>());
        int[] rows = [.. members.Required<JArray>("rows").Select(row => JsonText.ToCount(row, "A chosen row")).Order()];
        var result = new AssignmentResult(SavedResult.ReadVerdict(members), instance, rows)
        {
            Bound = ReadDecimal(members, "bound"),
            IsOptimal = members.Flag("isOptimal"),
            ConflictIds = QuotaPricesJson.ReadGroups(members.Required<JArray>("conflict")),
            Prices = QuotaPricesJson.ReadAims(members.Required<JArray>("prices")),
        };
        SavedResult.Verify(
            result, rows.Length, () => AssignmentChecker.Check(result), () => AssignmentChecker.CheckInfeasibility(result));
        bool isBeaten = instance.Objective is { IsScore: true } ? result.Bound < result.Total : result.Bound > result.Total;
        return result.Total != ReadDecimal(members, "total") ? throw members.Wrong("total")
            : isBeaten || (result.IsOptimal == true && result.Bound != result.Total) ? throw members.Wrong("bound")
            : result.ConflictIds.Any(
                id => (uint)id.Quota >= instance.Groupings.Length || (uint)id.Group >= instance.Groupings[id.Quota].Count)
                ? throw members.Wrong("conflict")
            : result;
    }

    private static decimal? ReadDecimal(JsonMembers members, string name) => !members.Has(name) ? null
        : decimal.TryParse(members.Text(name), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number
        : throw members.Wrong(name);
}
