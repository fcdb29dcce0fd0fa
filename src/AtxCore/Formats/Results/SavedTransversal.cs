using AtxCore.Checking;
using AtxCore.Formats.Tables;
using AtxCore.Solving;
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
        var instance = saved.Instance<TransversalInstance>();
        Array order = ElementText.Parse(saved.Order ?? throw SavedResult.Wrong("order"), "Order", instance.Moduli, saved.Input);
        Verdict verdict = SavedResult.ReadVerdict(saved.Members);
        var result = new TransversalResult(verdict, instance, instance.Moduli.Encode(order, "Order"));
        SavedResult.Verify(
            result, order.Length, () => TransversalChecker.Check(result), () => TransversalChecker.CheckInfeasibility(result));
        return result;
    }
}
