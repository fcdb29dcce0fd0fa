using System.Globalization;
using System.Text.Json;
using AtxCore.Benchmarks.Families;

namespace AtxCore.Benchmarks.Peers;

/// <summary>
/// The peers' model of a table with quotas: a variable for each of its rows, and a constraint for each group that can bind.
/// It shares no code with the module, and knows only the quotas that count rows.
/// </summary>
internal static class TableModel
{
    private static readonly string[] KnownMembers = ["per", "where", "exactly", "atLeast", "atMost"];

    public static PeerModel Of(TableCase source)
    {
        (JsonElement instance, Dictionary<string, string[]> table) = (source.Json, source.Columns);
        Row[] rows = [.. instance.GetProperty("quotas").EnumerateArray().SelectMany(quota => Groups(table, quota))];
        var model = new PeerModel(
            table.Values.First().Length, [.. rows.Where(row => row.Lower > 0 || row.Upper < row.Variables.Length)], Accepts);
        JsonElement? score = Member(instance, "scoreProperty");
        if ((score ?? Member(instance, "costProperty"))?.GetString() is not { } column)
        {
            return model;
        }

        decimal[] values = Array.ConvertAll(table[column], cell => decimal.Parse(cell, NumberStyles.Float, null));
        var unit = new decimal(1, 0, 0, isNegative: score is not null, values.Max(value => value.Scale));
        return model with { Cost = Array.ConvertAll(values, value => (long)(value / unit)), Unit = unit };

        bool Accepts(int[] chosen)
        {
            HashSet<int> set = [.. chosen];
            return rows.All(row => row.Variables.Count(set.Contains) is var count && count >= row.Lower && count <= row.Upper);
        }
    }

    private static IEnumerable<Row> Groups(Dictionary<string, string[]> table, JsonElement quota)
    {
        if (quota.EnumerateObject().Select(member => member.Name).Except(KnownMembers).FirstOrDefault() is { } unknown)
        {
            throw new InvalidDataException($"The peers' model does not know a quota's '{unknown}'.");
        }

        string[][] per = [.. Member(quota, "per")?.EnumerateArray().Select(name => table[name.GetString()!]) ?? []];
        (string[] Column, string Value)[] where =
            [.. Member(quota, "where")?.EnumerateObject().Select(member => (table[member.Name], member.Value.ToString())) ?? []];
        (Func<string, int?> exactly, Func<string, int?> atLeast, Func<string, int?> atMost) =
            (Bound("exactly"), Bound("atLeast"), Bound("atMost"));
        return Enumerable.Range(0, table.Values.First().Length)
            .GroupBy(i => per is [var only] ? only[i] : string.Join(", ", per.Select(column => column[i])))
            .Select(group => new Row(
                [.. where is [] ? group : group.Where(i => where.All(wanted => wanted.Column[i] == wanted.Value))],
                exactly(group.Key) ?? atLeast(group.Key) ?? 0,
                exactly(group.Key) ?? atMost(group.Key) ?? int.MaxValue));

        Func<string, int?> Bound(string name) => Member(quota, name) switch
        {
            { ValueKind: JsonValueKind.Object } numbers => group => numbers.GetProperty(group).GetInt32(),
            var number => _ => number?.GetInt32(),
        };
    }

    private static JsonElement? Member(JsonElement owner, string name) =>
        owner.TryGetProperty(name, out JsonElement value) ? value : null;
}
