using System.Collections.ObjectModel;
using System.Reflection;

namespace AtxModule.Engine;

/// <summary>
/// Shows PowerShell the properties of results and instances with the status first, and with lists and counts that
/// turn into their contents as text. Export-Csv would otherwise write "System.Int64[]".
/// </summary>
/// <remarks>
/// ConvertTo-Json asks an adapter only about the object that is piped to it. So the library's properties that are marked
/// JsonIgnore are written for that object, and left out of nested ones, where they would pass the default depth.
/// </remarks>
public sealed class OutputAdapter : PSPropertyAdapter
{
    private const BindingFlags Visible = BindingFlags.Public | BindingFlags.Instance | BindingFlags.IgnoreCase;

    /// <inheritdoc/>
    public override Collection<PSAdaptedProperty> GetProperties(object baseObject)
    {
        Serialization.Attach(baseObject);
        return
        [
            .. baseObject.GetType().GetProperties(Visible)
                .OrderBy(property => property.DeclaringType != typeof(AtxCore.Solving.Result))
                .Select(property => new PSAdaptedProperty(property.Name, property)),
        ];
    }

    /// <inheritdoc/>
    public override PSAdaptedProperty? GetProperty(object baseObject, string propertyName) =>
        baseObject.GetType().GetProperty(propertyName, Visible) is { } property
            ? new PSAdaptedProperty(property.Name, property)
            : null;

    /// <inheritdoc/>
    public override object? GetPropertyValue(PSAdaptedProperty adaptedProperty)
    {
        object? value = ((PropertyInfo)adaptedProperty.Tag).GetValue(adaptedProperty.BaseObject);

        // A nested graph or certificate leaves without the wrapper that would lead the serializer to this adapter.
        Serialization.Attach(value);
        return value switch
        {
            ReadOnlyDictionary<string, int> counts => new CountTable(counts),
            long[][] or System.Numerics.BigInteger[][] => Tuples.Wrap(value),
            System.Collections.IList list => PSObject.AsPSObject(list),
            _ => value,
        };
    }

    /// <inheritdoc/>
    public override string GetPropertyTypeName(PSAdaptedProperty adaptedProperty) =>
        ((PropertyInfo)adaptedProperty.Tag).PropertyType.ToString();

    /// <inheritdoc/>
    public override bool IsGettable(PSAdaptedProperty adaptedProperty) => true;

    /// <inheritdoc/>
    public override bool IsSettable(PSAdaptedProperty adaptedProperty) => false;

    /// <inheritdoc/>
    public override void SetPropertyValue(PSAdaptedProperty adaptedProperty, object value) =>
        throw new SetValueException($"'{adaptedProperty.Name}' is a read-only property.");

    private sealed class CountTable(IDictionary<string, int> counts) : ReadOnlyDictionary<string, int>(counts)
    {
        public override string ToString() => string.Join("; ", this.Select(entry => $"{entry.Key}={entry.Value}"));
    }
}
