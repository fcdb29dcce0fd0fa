using System.Collections.ObjectModel;
using System.Globalization;
using AtxCore.Assignments;
using AtxCore.Costs;
using AtxCore.Formats.Storage;

namespace AtxCore.Formats.Assignments;

/// <summary>
/// Reads a quota from its members, whether they come from a hashtable, a row of a CSV file or JSON. A value is null, a text,
/// a list of values, or a dictionary as an array of <see cref="Member"/>. A text may spell a list or a dictionary.
/// </summary>
internal sealed class QuotaReader
{
    public static readonly string[] MemberNames =
        ["Per", "Among", "Where", "Sum", "Exactly", "AtLeast", "AtMost", "Default", "OrNone", "Soft", "Name"];

    /// <summary>Beyond this a double, which is how many limits arrive, skips whole numbers.</summary>
    private const decimal LargestLimit = 1e15m;

    private readonly Dictionary<string, object> _members = new(StringComparer.OrdinalIgnoreCase);
    private readonly string[] _headings;
    private readonly string _subject;

    private QuotaReader(Member[] members, int place, RowTable? table)
    {
        object? given = Array.Find(members, member => member.Name.Equals("Name", StringComparison.OrdinalIgnoreCase)).Value;
        _subject = FormattableString.Invariant($"Quota {place + 1}{(given is string { Length: > 0 } own ? $" ('{own}')" : "")}");
        _headings = table?.Headings ?? [];

        // Import-Csv calls a column without a heading H1, H2 and so on.
        members = Array.FindAll(members, member => !(member.Name is ['H', >= '1' and <= '9', ..] && IsBlank(member.Value)));
        string[] unknown = [.. members.Select(member => member.Name).Where(
            name => !MemberNames.Contains(name.Trim(), StringComparer.OrdinalIgnoreCase)).Order(StringComparer.Ordinal)];
        if (unknown.Length > 0)
        {
            throw Fault(
                $"has the unknown {(unknown.Length == 1 ? "member" : "members")} {Wording.List(unknown.Select(Input.Quote))}. "
                + $"The members are {Wording.List(MemberNames)}."
                + (members.Length == 1
                    ? " If it comes from a file with another separator, read that with Import-AtxTable."
                    : ""));
        }

        foreach (Member member in members.Where(member => !IsBlank(member.Value)))
        {
            if (!_members.TryAdd(member.Name.Trim(), member.Value!))
            {
                throw Fault($"has {member.Name} twice. Keep one.");
            }
        }
    }

    /// <summary>Reads a list of quotas, passing over those that are all blank, as the empty rows of a file are.</summary>
    /// <param name="quotas">Each quota's members.</param>
    /// <param name="table">The table, if it is known. A text with a comma is one name if it has such a column.</param>
    public static Quota[] ReadAll(IEnumerable<Member[]> quotas, RowTable? table) =>
    [
        .. quotas.Select((members, place) => IsEmptyRow(members) ? null : new QuotaReader(members, place, table).Read())
            .OfType<Quota>(),
    ];

    /// <summary>A value as text, as PowerShell would show it in no particular culture.</summary>
    public static string TextOf(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    private static bool IsEmptyRow(Member[] members) => members.Length > 0 && members.All(member => IsBlank(member.Value));

    private static bool IsBlank(object? value) =>
        value is null or object?[] { Length: 0 } || (value is string text && text.Trim() == "");

    /// <summary>The entries of a text such as "a=1, b=2"; null if it is no such.</summary>
    /// <param name="text">The text. Between two entries, a semicolon goes before a comma.</param>
    /// <param name="keysHaveCommas">Whether it is the keys, rather than the values, that may hold further commas.</param>
    private static Member[]? Split(string text, bool keysHaveCommas)
    {
        string[] pieces = text.TrimEnd(' ', ',', ';').Split('=');
        (var entries, string key) = (new Member[pieces.Length - 1], pieces[0]);
        for (int place = 0; place < entries.Length; place++)
        {
            string piece = pieces[place + 1];
            int end = place == entries.Length - 1 ? piece.Length
                : piece.Contains(';') ? piece.LastIndexOf(';')
                : keysHaveCommas ? piece.IndexOf(',') : piece.LastIndexOf(',');
            if (end < 0)
            {
                return null;
            }

            (entries[place], key) = (new Member(key.Trim(), piece[..end].Trim()), piece[Math.Min(end + 1, piece.Length)..]);
        }

        return entries.Length > 0 ? entries : null;
    }

    private Quota Read()
    {
        Limits? exactly = ReadLimits("Exactly");
        var quota = new Quota
        {
            Name = ReadText("Name"),
            Per = ReadColumns("Per").AsReadOnly(),
            Among = ReadColumns("Among").AsReadOnly(),
            Where = ReadWhere(),
            Sum = ReadText("Sum"),
            Lower = exactly ?? ReadLimits("AtLeast"),
            Upper = exactly ?? ReadLimits("AtMost"),
            Otherwise = Has("Default") ? ReadLimit(_members["Default"], "Default") : null,
            OrNone = ReadFlag("OrNone"),
            Soft = ReadFlag("Soft"),
        };
        bool hasDictionary = (quota.Lower?.ByName ?? quota.Upper?.ByName) is not null;
        string? conflict = quota switch
        {
            { Lower: null, Upper: null } => throw Fault("has no limit. Give Exactly, AtLeast or AtMost."),
            _ when exactly is not null && (Has("AtLeast") || Has("AtMost")) =>
                "has Exactly beside AtLeast or AtMost. Keep one kind.",
            { Per.Count: > 0, Among.Count: > 0 } =>
                "has both Per and Among. Keep one; to bound names within each round or day, give each a quota with Where.",
            { Per.Count: 0, Among.Count: 0 } when hasDictionary => "has a dictionary, but no groups to name. Give Per or Among.",
            { Otherwise: not null } when !hasDictionary => "has a Default, but no dictionary that could leave a group out.",
            { Lower.ForAll: { } least, Upper.ForAll: { } most } when least.IsShare == most.IsShare && least.Value > most.Value =>
                $"needs at least {least} and allows at most {most}. Correct one of them.",
            _ => null,
        };
        return conflict is null ? quota : throw Fault(conflict, ErrorId.ConflictingConditions);
    }

    private bool Has(string member) => _members.ContainsKey(member);

    private AtxException Fault(string fault, ErrorId id = ErrorId.InvalidInput) => new(id, $"{_subject} {fault}");

    private string AsText(object? value, string member) =>
        value as string ?? throw Fault($"has a blank, a list or a dictionary in {member}, where a text is needed.");

    private string? ReadText(string member) => Has(member) ? AsText(_members[member], member).Trim() : null;

    private bool ReadFlag(string member) => ReadText(member)?.ToUpperInvariant() switch
    {
        null or "FALSE" or "NO" or "N" or "0" => false,
        "TRUE" or "YES" or "Y" or "X" or "1" => true,
        _ => throw Fault($"has {Input.Quote(ReadText(member)!)} for {member}. Use true or false."),
    };

    private string[] ReadColumns(string member) => _members.GetValueOrDefault(member) switch
    {
        null => [],
        object?[] names => [.. names.Select(name => AsText(name, member))],
        _ when _headings.Contains(ReadText(member), StringComparer.OrdinalIgnoreCase) => [ReadText(member)!],
        _ => ReadText(member)!.Split([',', ';'], StringSplitOptions.TrimEntries),
    };

    private ReadOnlyDictionary<string, ReadOnlyCollection<string>> ReadWhere()
    {
        Member[] conditions = _members.GetValueOrDefault("Where") switch
        {
            null => [],
            Member[] given => given,
            string text when Split(text, keysHaveCommas: false) is { } spelled => Array.ConvertAll(
                spelled, each => each with { Value = ((string)each.Value!).Split([',', ';'], StringSplitOptions.TrimEntries) }),
            _ => throw Fault("has a Where that names no columns. Write it as @{ Year = 'second' }, or in a file as Year=second."),
        };
        SortedDictionary<string, ReadOnlyCollection<string>> where = new(StringComparer.OrdinalIgnoreCase);
        foreach ((string column, object? values) in conditions)
        {
            string[] texts = [.. (values as object?[] ?? [values]).Select(value => AsText(value ?? "", "Where"))];
            if (!where.TryAdd(column, texts.AsReadOnly()))
            {
                throw Fault($"has {Input.Quote(column)} twice in Where. Give it once, with a list of values.");
            }
        }

        return new(where);
    }

    private Limits? ReadLimits(string member)
    {
        object? value = _members.GetValueOrDefault(member);
        if ((value is string text ? Split(text, keysHaveCommas: true) : value as Member[]) is not { } entries)
        {
            return value is null ? null : new Limits(ReadLimit(value, member));
        }

        Dictionary<string, Limit> byName = [];
        foreach ((string key, object? limit) in entries.OrderBy(entry => entry.Name, StringComparer.Ordinal))
        {
            if (!byName.TryAdd(key, ReadLimit(limit, $"{member}['{key}']")))
            {
                throw Fault($"has two keys in {member} that are both {Input.Quote(key)} as text. Keep one.");
            }
        }

        return new Limits(null, byName);
    }

    private Limit ReadLimit(object? value, string place)
    {
        string text = (value as string ?? (value is null ? "" : "a list")).Trim();
        (bool isShare, string given) = (text.EndsWith('%'), $"has {Input.Quote(text)} for {place}.");
        if (Numeral.Of(isShare ? text[..^1] : text) is not { Mark: not DecimalMark.DoubtfulComma } numeral
            || !decimal.TryParse(
                FormattableString.Invariant($"{numeral.Digits}e{numeral.Exponent}"),
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out decimal number)
            || Math.Abs(number) > LargestLimit)
        {
            throw Fault(
                $"{given} Use a number up to 1e15 without a mark for thousands, a share such as '25%', or a dictionary by group.",
                ErrorId.InvalidNumber);
        }

        return isShare switch
        {
            true when !Has("Where") => throw Fault(
                $"{given} A share needs a Where that says which rows make it up.", ErrorId.ConflictingConditions),
            true when number is < 0 or > 100 || number.Scale > Limit.SharePlaces => throw Fault(
                $"{given} Use a share from 0% to 100%, with at most {Limit.SharePlaces} places.", ErrorId.InvalidCount),
            false when !Has("Sum") && (number < 0 || !decimal.IsInteger(number)) => throw Fault(
                $"{given} A number of rows is whole and not negative; a share is written as '25%'.", ErrorId.InvalidCount),
            _ => new Limit(number, isShare),
        };
    }
}

/// <summary>A member of a quota, or an entry of a dictionary in one.</summary>
internal readonly record struct Member(string Name, object? Value);
