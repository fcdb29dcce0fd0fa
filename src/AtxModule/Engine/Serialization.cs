using System.Diagnostics.CodeAnalysis;
using System.Text;
using AtxCore.Assignments;
using AtxCore.Certificates;
using AtxCore.Counting;
using AtxCore.Formats;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Transversals;
using AtxModule.Conversion;

namespace AtxModule.Engine;

/// <summary>
/// Carries graphs, instances, results and certificates through jobs, remoting and Export-Clixml. PowerShell copies only
/// properties, to a small depth, so <see cref="SessionTypes"/> adds a hidden one that holds the whole object as a saved result.
/// </summary>
public sealed class Serialization : PSTypeConverter
{
    internal const string StateProperty = "AtxState";

    private static PSPropertyInfo? s_state;

    /// <summary>The value of the hidden property. A copy cannot hide it, and bytes print briefly where text would not.</summary>
    public static byte[] GetState(PSObject live) =>
        Encoding.UTF8.GetBytes(ResultFile.ToText(live.BaseObject, FormatOptions.ForExport));

    /// <inheritdoc/>
    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) => IsCopy(sourceValue);

    /// <inheritdoc/>
    public override bool CanConvertFrom(object sourceValue, Type destinationType) => IsCopy(sourceValue);

    /// <inheritdoc/>
    public override object ConvertFrom(
        PSObject sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => Revive(sourceValue);

    /// <inheritdoc/>
    public override object ConvertFrom(
        object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => Revive(sourceValue);

    /// <inheritdoc/>
    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    /// <inheritdoc/>
    public override object ConvertTo(object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) =>
        throw new NotSupportedException();

    /// <summary>
    /// Takes the hidden property from the calling session's types, for <see cref="Attach"/> to use on any thread. Only
    /// type data can make a hidden property, but a copy of one stays hidden.
    /// </summary>
    internal static void Initialize()
    {
        // The rehearsal's runspace has no such types, and must not undo what another thread has found.
        if (s_state is null && FindState() is { } state)
        {
            s_state = state;
        }
    }

    /// <summary>The hidden property, if the calling session's types have it.</summary>
    internal static PSPropertyInfo? FindState() => new PSObject(new SumCertificate(1)).Properties[StateProperty];

    /// <summary>
    /// Gives the object the hidden property as a member of its own, since what is sent to an SSH session is serialized
    /// without the type data of modules. Own members burden the garbage collector, so a result gets it only when
    /// the adapter lists its properties, as the serializer makes it do first.
    /// </summary>
    internal static void Attach(object? live)
    {
        if (s_state is not null
            && live is Result or ColoredGraph or TransversalInstance or AssignmentInstance or Certificate or ProfilePoint)
        {
            new PSObject(live).Properties.Add(s_state, preValidated: true);
        }
    }

    /// <summary>Whether a value is a deserialized copy of one of the module's objects.</summary>
    internal static bool IsCopy([NotNullWhen(true)] object? value) =>
        Properties.Unwrap(value) is PSObject copy && Properties.Find(copy, StateProperty) is byte[];

    /// <summary>Makes the live object from its copy. A solution or a certificate in a result is checked again.</summary>
    internal static object Revive(object copy) =>
        ResultFile.FromText(Encoding.UTF8.GetString((byte[])Properties.Find(copy, StateProperty)!), FormatOptions.ForImport);
}
