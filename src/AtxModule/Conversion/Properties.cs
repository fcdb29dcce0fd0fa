using System.Collections;
using System.Data;
using System.Xml;
using AtxCore;

namespace AtxModule.Conversion;

/// <summary>Reads objects and hashtables alike, by names in any letter case. A database's null is null.</summary>
internal static class Properties
{
    /// <summary>The object inside PowerShell's wrapper. A custom object is its wrapper, and stays.</summary>
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    /// <summary>Whether a value is one text, number, date or the like.</summary>
    public static bool IsPlain(object? value) => Unwrap(value) is IConvertible or (IFormattable and not PSObject);

    /// <summary>The unwrapped value of a property or key; null where there is none.</summary>
    public static object? Find(object? item, string name) => TryGet(item, name, out object? value) ? value : null;

    /// <summary>Whether the item has this property or key, and its unwrapped value.</summary>
    public static bool TryGet(object? item, string name, out object? value)
    {
        value = null;
        IDictionary? table = AsTable(item);
        if (table is not null && TryGetEntry(table, name, out value))
        {
            return true;
        }

        if (item is null
            || PSObject.AsPSObject(item).Properties[name] is not { IsGettable: true } property
            || (table is not null && property is PSProperty))
        {
            return false;
        }

        value = Read(property);
        return true;
    }

    /// <summary>The item's keys or properties that ConvertTo-Csv would make columns of, with their unwrapped values.</summary>
    public static IEnumerable<(string Name, object? Value)> All(object item)
    {
        if (AsTable(item) is { } table)
        {
            foreach (DictionaryEntry entry in table)
            {
                yield return (Arguments.ToText(entry.Key) ?? "", Unwrap(entry.Value));
            }

            yield break;
        }

        foreach (PSPropertyInfo property in Columns(PSObject.AsPSObject(item)))
        {
            if (property.IsGettable)
            {
                yield return (property.Name, Read(property));
            }
        }
    }

    /// <summary>The names of the item's keys or properties, for a message.</summary>
    public static IEnumerable<string> Names(object item) => All(item).Select(property => property.Name);

    private static IDictionary? AsTable(object? item) => Unwrap(item) switch
    {
        IDictionary table => table,
        IDictionary<string, object?> members => new Dictionary<string, object?>(members),
        _ => null,
    };

    /// <summary>A row of a database or of XML also has the properties of its .NET type, such as Table or InnerText.</summary>
    private static IEnumerable<PSPropertyInfo> Columns(PSObject row) => row.BaseObject is DataRow or DataRowView or XmlNode
        ? View(row, PSObject.ExtendedMemberSetName).Concat(View(row, PSObject.AdaptedMemberSetName))
        : row.Properties;

    private static PSMemberInfoCollection<PSPropertyInfo> View(PSObject row, string name) =>
        ((PSMemberSet)row.Members[name]).Properties;

    private static object? Read(PSPropertyInfo property)
    {
        try
        {
            return Unwrap(property.Value) is not DBNull and var value ? value : null;
        }
        catch (GetValueException fault)
        {
            throw new AtxException(
                ErrorId.InvalidInput, $"Cannot read the property '{property.Name}': {fault.GetBaseException().Message}", fault);
        }
    }

    private static bool TryGetEntry(IDictionary table, string name, out object? value)
    {
        if (table.Contains(name))
        {
            value = Unwrap(table[name]);
            return true;
        }

        foreach (DictionaryEntry entry in table)
        {
            if (name.Equals(Arguments.ToText(entry.Key), StringComparison.OrdinalIgnoreCase))
            {
                value = Unwrap(entry.Value);
                return true;
            }
        }

        value = null;
        return false;
    }
}
