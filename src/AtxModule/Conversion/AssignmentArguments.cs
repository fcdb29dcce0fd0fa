using System.Collections;
using AtxCore;
using AtxCore.Assignments;
using AtxCore.Formats.Assignments;
using AtxCore.Solving;

namespace AtxModule.Conversion;

/// <summary>Turns what users pass for quotas, earlier answers and whole instances into the library's types.</summary>
internal static class AssignmentArguments
{
    /// <summary>A quota holds a dictionary of lists at most. What lies deeper is refused, and may refer to itself.</summary>
    private const int MostNesting = 3;

    /// <summary>The members of each quota, copied so that they can be read against several tables.</summary>
    public static Member[][] ToQuotas(object? quotas) =>
    [
        .. Arguments.Items(quotas).SelectMany(Arguments.Items).Select((quota, place) => ToValue(quota, 0) as Member[]
            ?? throw Arguments.Unexpected(quota, $"Quota {place + 1}", "a hashtable such as @{ Per = 'Student'; Exactly = 1 }")),
    ];

    /// <summary>
    /// Whether an item is an instance: one of ours, or an object with rows and quotas as ConvertFrom-Json makes it.
    /// </summary>
    public static bool IsInstance(object? item) =>
        Arguments.Revive(item) is AssignmentInstance
        || (Properties.TryGet(item, "Quotas", out _) && Rows.IsList(Properties.Find(item, "Rows")));

    public static AssignmentInstance ToInstance(object? item, Action<string> warn, CancellationToken cancellation)
    {
        if (Arguments.Revive(item) is AssignmentInstance instance)
        {
            return instance;
        }

        RowTable table = RowCollector.Read(Properties.Find(item, "Rows"), "the instance");
        var goal = new AssignmentGoal(
            QuotaReader.ReadAll(Properties.Find(item, "Quotas") is { } quotas ? ToQuotas(quotas) : [], table),
            Arguments.ToText(Properties.Find(item, "CostProperty")) is { Length: > 0 } cost ? cost : null,
            Arguments.ToText(Properties.Find(item, "ScoreProperty")) is { Length: > 0 } score ? score : null)
        {
            Maximum = Properties.Find(item, "Maximum") is true,
            Previous = Properties.Find(item, "Previous") is { } previous ? ToPrevious(previous, table) : null,
        };
        return new AssignmentInstance(table, goal, warn, cancellation);
    }

    /// <summary>The chosen rows of a result, or else the rows that an argument lists.</summary>
    public static RowTable ToChosenRows(object? value, string parameter) =>
        Arguments.Items(value).Take(2).ToArray() is [var only] && Arguments.Revive(only) is AssignmentResult result
            ? result.Status == Status.Found
                ? RowCollector.Read(result.Rows, parameter)
                : throw new AtxException(
                    ErrorId.InvalidInput, $"{parameter} is {result.Status} and has no rows. Give a solution.")
            : RowCollector.Read(value, parameter);

    /// <summary>The member that Export-AtxInstance writes for an earlier answer.</summary>
    private static EarlierAnswer ToPrevious(object previous, RowTable table) => EarlierAnswer.AtPlaces(
        table,
        [.. Arguments.Items(Properties.Find(previous, "Key")).Select(name => Arguments.ToText(name) ?? "")],
        [.. Arguments.Items(Properties.Find(previous, "Rows")).Select(row => Arguments.ToCount(row, "A previous row"))]);

    private static object? ToValue(object? value, int depth) => Properties.Unwrap(value) switch
    {
        null => null,
        SwitchParameter or string or ValueType => Arguments.ToText(value),
        _ when depth > MostNesting => Array.Empty<Member>(),
        IDictionary or PSObject or Quota => Properties.All(value!)
            .Select(member => new Member(member.Name, ToValue(member.Value, depth + 1))).ToArray(),
        _ when Rows.IsList(value) => Arguments.Items(value).Select(item => ToValue(item, depth + 1)).ToArray(),
        _ when depth == 0 => Properties.All(value!).Select(member => new Member(member.Name, ToValue(member.Value, 1))).ToArray(),
        _ => Arguments.ToText(value),
    };
}
