using System.Globalization;
using AtxCore.Assignments;
using AtxCore.Formats.Tables;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Results;

/// <summary>A table's groups and their prices as JSON. Reading checks only the form; the rest is for the checker.</summary>
internal static class QuotaPricesJson
{
    public static string Of(GroupId[] groups) => List(groups, ToJson);

    public static GroupId[] ReadGroups(JToken groups) => Items(groups, ReadGroup);

    public static string Of(AimPrices[] aims) =>
        List(aims, aim => $"{{\"weights\":{List(aim.Weights, ToJson)},\"prices\":{Of(aim.Prices)}}}");

    public static AimPrices[] ReadAims(JToken aims) =>
        Items(aims, aim => new AimPrices(Items((aim as JObject)?["weights"], ReadInteger), Read(aim["prices"])));

    /// <summary>
    /// A price is [quota, group, side, price], with a row for the side Open, or [[[quota, group], ...], price].
    /// </summary>
    public static string Of(QuotaPrice[] prices) => List(prices, price => price.OddSet is { } groups
        ? $"[{List(groups, ToJson)},{ToJson(price.Price)}]"
        : $"[{ToJson(price.Id.Quota)},{ToJson(price.Id.Group)},{SideOf(price)},{ToJson(price.Price)}]");

    public static QuotaPrice[] Read(JToken? prices) => Items(prices, price => (price as JArray)?.ToArray() switch
    {
        [JArray groups, var amount] =>
            new QuotaPrice(default, Side.AtMost, ReadInteger(amount)) { OddSet = Items(groups, ReadGroup) },
        [_, _, JValue { Value: long row }, var amount] =>
            new QuotaPrice(ReadGroup(price), Side.Open, ReadInteger(amount)) { Row = int.CreateSaturating(row) },
        [_, _, JValue { Value: string side and (nameof(Side.AtLeast) or nameof(Side.AtMost)) }, var amount] =>
            new QuotaPrice(ReadGroup(price), Enum.Parse<Side>(side), ReadInteger(amount)),
        _ => throw SavedResult.Wrong("prices"),
    });

    private static string SideOf(QuotaPrice price) => price.Side == Side.Open ? ToJson(price.Row) : $"\"{price.Side}\"";

    private static string List<T>(T[] items, Func<T, string> toJson) => $"[{string.Join(',', items.Select(toJson))}]";

    private static string ToJson(long number) => JsonText.Of(Cell.Of(number));

    private static string ToJson(GroupId id) => $"[{ToJson(id.Quota)},{ToJson(id.Group)}]";

    private static T[] Items<T>(JToken? list, Func<JToken, T> read) =>
        list is JArray items ? [.. items.Select(read)] : throw SavedResult.Wrong("prices");

    private static GroupId ReadGroup(JToken token) => (token as JArray)?.ToArray() is [var quota, var group, ..]
        ? new GroupId(int.CreateSaturating(ReadInteger(quota)), int.CreateSaturating(ReadInteger(group)))
        : throw SavedResult.Wrong("prices");

    private static long ReadInteger(JToken? token) =>
        long.TryParse(
            Cell.Of((token as JValue)?.Value).Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number)
            ? number
            : throw SavedResult.Wrong("prices");
}
