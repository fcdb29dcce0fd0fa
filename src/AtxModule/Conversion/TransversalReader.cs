using System.Collections;
using System.Numerics;
using AtxCore;
using AtxCore.Transversals;

namespace AtxModule.Conversion;

/// <summary>
/// Makes instances from the parameters and the piped objects. An object is taken whole, since binding three properties
/// by name costs many times as much as solving a small instance.
/// </summary>
internal static class TransversalReader
{
    /// <summary>The objects that hold the instances, or one null where the parameters alone do.</summary>
    public static IEnumerable<object?> Items(ITransversalParameters parameters) =>
        parameters.InputObject is null ? [null] : Arguments.Items(parameters.InputObject);

    /// <summary>A checked copy, so that later changes to the caller's arrays cannot reach it.</summary>
    public static TransversalInstance Read(ITransversalParameters? parameters, object? item, CancellationToken cancellationToken)
    {
        BigInteger modulus = Numbers.ToInteger(parameters?.Modulus ?? Require(item, "Modulus"), "Modulus");
        Array a = Numbers.ToIntegers(parameters?.A ?? Require(item, "A"), "A", cancellationToken);
        Array b = Numbers.ToIntegers(parameters?.B ?? Require(item, "B"), "B", cancellationToken);
        return new TransversalInstance(a, b, modulus, cancellationToken);
    }

    private static object? Require(object? item, string name)
    {
        object? source = Properties.Unwrap(item);
        if (((source as TransversalResult)?.Instance ?? source) is TransversalInstance instance)
        {
            return name switch { "A" => instance.A, "B" => instance.B, _ => instance.Modulus };
        }

        return Properties.TryGet(item, name, out object? value) ? value : throw Missing(item, name);
    }

    private static AtxException Missing(object? item, string name) => new(ErrorId.MissingProperty, Properties.Unwrap(item) switch
    {
        null => $"-{name} is missing or $null. Give -A, -B and -Modulus, or pipe objects that have them.",
        PSObject or IDictionary =>
            $"The input has no {name}; it has {Wording.List(Properties.Names(item!).DefaultIfEmpty("nothing"))}. "
            + $"Add it, or give -{name}.",
        object other =>
            $"The input is of type {other.GetType().Name} and has no {name}. Pipe objects that have A, B and Modulus.",
    });
}
