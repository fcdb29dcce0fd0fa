using System.Collections;
using System.Text;
using AtxCore.Assignments;
using AtxCore.Formats.Assignments;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Json;

/// <summary>
/// A table with quotas in JSON: {"rows": [...], "quotas": [...], "costProperty": "Rank"}. One object collects the lists of one
/// instance as they are read.
/// </summary>
internal sealed class AssignmentJson
{
    private Table? _rows;
    private JToken? _quotas;
    private JToken? _previous;
    private bool _hasOtherRows;

    /// <summary>Whether the object is meant as a table with quotas.</summary>
    public bool IsOne => _rows is not null || _quotas is not null;

    /// <summary>Reads a property if it is one of the instance's lists.</summary>
    public bool TryReadProperty(JsonSource json, string name)
    {
        switch (json.Token is JsonToken.StartArray or JsonToken.StartObject ? name.ToUpperInvariant() : "")
        {
            case "ROWS" when json.Token == JsonToken.StartArray:
                _rows = _rows is null ? ReadRows(json) : throw Twice();
                return true;
            case "QUOTAS":
                _quotas = _quotas is null ? json.ReadTree() : throw Twice();
                return true;
            case "PREVIOUS" when IsOne:
                _previous = json.ReadTree();
                return true;
            default:
                return false;
        }

        AtxException Twice() => Input.Malformed($"'{name}' occurs twice. Keep one.");
    }

    /// <param name="find">The text of one of the object's other properties, or null.</param>
    /// <param name="others">The names of those.</param>
    /// <param name="input">The file.</param>
    public AssignmentInstance Build(Func<string, string?> find, IEnumerable<string> others, Input input)
    {
        string[] known = ["rows", "quotas", "costProperty", "scoreProperty", "maximum", "previous"];
        foreach (string other in others.Except([.. known, "rowCount"], StringComparer.OrdinalIgnoreCase))
        {
            input.Warn($"The member {Input.Quote(other)} was ignored. A table with quotas has {Wording.List(known)}.");
        }

        RowTable table = FileRows.Of(
            _rows ?? throw new AtxException(ErrorId.MissingProperty, "The instance has 'quotas', but no array 'rows'. Add it."),
            input.Options);
        if (_hasOtherRows || !string.IsNullOrEmpty(find("quotas")) || !string.IsNullOrEmpty(find("previous")))
        {
            throw Wrong("'rows' and 'quotas' must be arrays of objects, and 'previous' an object that follows one of them");
        }

        IEnumerable<JToken> quotas = _quotas as JArray ?? (_quotas is null ? [] : new[] { _quotas }.AsEnumerable());
        var goal = new AssignmentGoal(
            QuotaReader.ReadAll(
                quotas.Select(quota => ToValue(quota) as Member[] ?? throw Wrong("Each quota must be an object")), table),
            find("costProperty") is { Length: > 0 } cost ? cost : null,
            find("scoreProperty") is { Length: > 0 } score ? score : null)
        {
            Maximum = find("maximum") is { Length: > 0 } maximum
                && (bool.TryParse(maximum, out bool isSet) ? isSet : throw Wrong("'maximum' must be true or false")),
            Previous = _previous is null ? null : ReadPrevious(_previous, table),
        };
        return new AssignmentInstance(table, goal, input.Warn, input.Options.CancellationToken);
    }

    public static void Write(TextWriter text, AssignmentInstance instance, ExportOptions options)
    {
        var json = new JsonObjectWriter();
        json.Json("quotas", $"[{string.Join(',', instance.Quotas.Select(ToJson))}]");
        json.Value("costProperty", instance.CostProperty);
        json.Value("scoreProperty", instance.ScoreProperty);
        json.Value("maximum", instance.Maximum ? true : null);
        if (instance.Goal.Previous is { } previous)
        {
            json.Json("previous", $"{{\"key\":{ToJson(previous.Key)},\"rows\":[{string.Join(',', previous.Rows)}]}}");
        }

        json.Add("rows", rows => WriteRows(rows, instance.Table, options));
        json.WriteTo(text);
    }

    private static AtxException Wrong(string rule) => Input.Malformed($"{rule}. Correct the file.");

    private Table ReadRows(JsonSource json)
    {
        var rows = new Table(json.Input, "rows");
        while (json.NextElement())
        {
            // A graph may have a list of this name too, so a fault must wait until the object is known to be a table.
            if (json.Token != JsonToken.StartObject)
            {
                _hasOtherRows = true;
                json.Skip();
                continue;
            }

            rows.AddRow();
            while (json.NextProperty() is { } name)
            {
                rows.Set(name, json.ReadCell());
            }
        }

        return rows;
    }

    private static EarlierAnswer ReadPrevious(JToken previous, RowTable table) =>
        (previous as JObject)?["rows"] is JArray rows && previous["key"] is JArray key
            ? EarlierAnswer.AtPlaces(
                table, [.. key.Select(QuotaReader.TextOf)], [.. rows.Select(row => JsonText.ToCount(row, "A previous row"))])
            : throw Wrong("'previous' needs 'key', a list of columns, and 'rows', a list of places in the table");

    private static object? ToValue(JToken token) => token switch
    {
        JObject members => members.Properties().Select(member => new Member(member.Name, ToValue(member.Value))).ToArray(),
        JArray items => items.Select(ToValue).ToArray(),
        _ => ((JValue)token).Value is { } value ? QuotaReader.TextOf(value) : null,
    };

    private static string ToJson(Quota quota)
    {
        (string Name, object? Value)[] members =
        [
            ("name", quota.Name), ("per", quota.Per.Count > 0 ? quota.Per : null),
            ("among", quota.Among.Count > 0 ? quota.Among : null),
            ("where", quota.Where.Count > 0 ? quota.Where : null), ("sum", quota.Sum), ("exactly", quota.Exactly),
            ("atLeast", quota.AtLeast), ("atMost", quota.AtMost), ("default", quota.Default),
            ("orNone", quota.OrNone ? true : null), ("soft", quota.Soft ? true : null),
        ];
        return ToJson(members.Where(member => member.Value is not null).ToDictionary());
    }

    /// <summary>A limit that a double would change is written as text.</summary>
    private static string ToJson(object? value) => value switch
    {
        IEnumerable<string> texts => $"[{string.Join(',', texts.Select(JsonConvert.ToString))}]",
        IDictionary entries =>
            $"{{{string.Join(',', entries.Keys.Cast<string>().Select(key => $"{ToJson(key)}:{ToJson(entries[key])}"))}}}",
        decimal number => JsonText.Of(Faithful(Cell.Of(number), QuotaReader.TextOf(number))),
        _ => JsonText.Of(Cell.Of(value)),
    };

    /// <summary>The cell if it is read back as this text, and otherwise the text itself.</summary>
    private static Cell Faithful(Cell cell, string text) => FileRows.TextOf(cell) == text ? cell : Cell.OfText(text);

    /// <summary>The columns that were used are written as they were read, whatever has become of the objects since.</summary>
    private static void WriteRows(TextWriter text, RowTable table, ExportOptions options)
    {
        Field[] fields = EdgeRows.FieldsOf(table.Count, table.MakeRow, options);
        fields = [.. fields, .. table.KnownHeadings.Except(fields.Select(field => field.Name))
            .Select(name => new Field(name, _ => Cell.Missing))];
        (string Key, Field Field, TableColumn? Used)[] columns =
            [.. fields.Select(field => ($"{JsonConvert.ToString(field.Name)}:", field, table.Known(field.Name)))];
        var line = new StringBuilder();
        text.Write('[');
        for (int row = 0; row < table.Count; row++)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            line.Clear().Append(row == 0 ? "{" : ",{");
            foreach ((string key, Field field, TableColumn? used) in columns)
            {
                Cell cell = used is null ? field.At(row) : Faithful(field.At(row), used[row]);
                line.Append(line[^1] == '{' ? "" : ",").Append(key).Append(JsonText.Of(cell));
            }

            text.Write(line.Append('}'));
        }

        text.Write(']');
    }
}
