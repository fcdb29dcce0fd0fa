using AtxCore.Checking;
using AtxCore.Formats.Tables;
using AtxCore.Transversals;

namespace AtxCore.Formats.Results;

/// <summary>The saved form of a <see cref="TransversalResult"/>.</summary>
internal static class SavedTransversal
{
    public static void Write(ResultDraft draft, TransversalResult result)
    {
        draft.Verdict(result);
        draft.Numbers("order", result.Order);
        draft.Instance(result.Instance);
    }

    public static TransversalResult Read(SavedResult saved)
    {
        Array order = IntegerText.ParseAll(saved.Order ?? throw SavedResult.Wrong("order"), "Order", saved.Input);
        var result = TransversalResult.Restore(
            SavedResult.ReadVerdict(saved.Members), saved.Instance<TransversalInstance>(), order);
        SavedResult.Verify(
            result, order.Length, () => TransversalChecker.Check(result), () => TransversalChecker.CheckInfeasibility(result));
        return result;
    }
}
