using System.Collections;
using AtxCore;

namespace AtxModule.Conversion;

/// <summary>Reads objects and hashtables alike, by names in any letter case.</summary>
internal static class Properties
{
    /// <summary>The object inside PowerShell's wrapper. A custom object is its wrapper, and stays.</summary>
    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapper ? wrapper.BaseObject : value;

    /// <summary>The unwrapped value of a property or key; null where there is none.</summary>
    public static object? Find(object? item, string name) => TryGet(item, name, out object? value) ? value : null;

    /// <summary>Whether the item has this property or key, and its unwrapped value.</summary>
    public static bool TryGet(object? item, string name, out object? value)
    {
        value = null;
        if (Unwrap(item) is IDictionary table)
        {
            return TryGetEntry(table, name, out value);
        }

        if (item is null || PSObject.AsPSObject(item).Properties[name] is not { IsGettable: true } property)
        {
            return false;
        }

        value = Read(property);
        return true;
    }

    /// <summary>The item's keys or properties, with their unwrapped values.</summary>
    public static IEnumerable<(string Name, object? Value)> All(object item)
    {
        if (Unwrap(item) is IDictionary table)
        {
            foreach (DictionaryEntry entry in table)
            {
                yield return (Arguments.ToText(entry.Key) ?? "", Unwrap(entry.Value));
            }

            yield break;
        }

        foreach (PSPropertyInfo property in PSObject.AsPSObject(item).Properties)
        {
            if (property.IsGettable)
            {
                yield return (property.Name, Read(property));
            }
        }
    }

    /// <summary>The names of the item's keys or properties, for a message.</summary>
    public static IEnumerable<string> Names(object item) => All(item).Select(property => property.Name);

    private static object? Read(PSPropertyInfo property)
    {
        try
        {
            return Unwrap(property.Value);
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
