using System.Diagnostics.CodeAnalysis;
using AtxCore.Formats;
using AtxModule.Conversion;

namespace AtxModule.Engine;

/// <summary>
/// Carries graphs, instances, results and certificates through jobs, remoting and Export-Clixml. PowerShell copies only
/// properties, to a small depth, so the types file adds a hidden one that holds the whole object as a saved result.
/// </summary>
public sealed class Serialization : PSTypeConverter
{
    private const string StateProperty = "AtxState";

    /// <summary>The value of the hidden property.</summary>
    public static string GetState(PSObject live) => ResultFile.ToText(live.BaseObject, FormatOptions.ForExport);

    /// <inheritdoc/>
    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) => IsCopy(sourceValue);

    /// <inheritdoc/>
    public override bool CanConvertFrom(object sourceValue, Type destinationType) => IsCopy(sourceValue);

    /// <inheritdoc/>
    public override object ConvertFrom(PSObject sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) =>
        Revive(sourceValue);

    /// <inheritdoc/>
    public override object ConvertFrom(object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) =>
        Revive(sourceValue);

    /// <inheritdoc/>
    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    /// <inheritdoc/>
    public override object ConvertTo(object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) =>
        throw new NotSupportedException();

    /// <summary>Whether a value is a deserialized copy of one of the module's objects.</summary>
    internal static bool IsCopy([NotNullWhen(true)] object? value) =>
        Properties.Unwrap(value) is PSObject copy && Properties.Find(copy, StateProperty) is string;

    /// <summary>Makes the live object from its copy. A solution or a certificate in a result is checked again.</summary>
    internal static object Revive(object copy) => ResultFile.FromText((string)Properties.Find(copy, StateProperty)!, FormatOptions.ForImport);
}
