using System.Collections;
using AtxCore;
using AtxCore.Solving;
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

    /// <summary>A context that only Ctrl+C interrupts.</summary>
    public static SolveContext Until(CancellationToken cancellationToken) =>
        new(new SolverOptions { CancellationToken = cancellationToken });

    /// <inheritdoc cref="Read(ITransversalParameters?, object?, SolveContext?)"/>
    public static TransversalInstance Read(ITransversalParameters? parameters, object? item, CancellationToken stop) =>
        Read(parameters, item, Until(stop));

    /// <summary>A checked copy, so that later changes to the caller's arrays cannot reach it.</summary>
    public static TransversalInstance Read(ITransversalParameters? parameters, object? item, SolveContext? context)
    {
        if (parameters is null or { A: null, B: null, Modulus: null } && InstanceOf(item) is { } whole)
        {
            return whole.Reread(context);
        }

        Moduli moduli = Numbers.ToModuli(parameters?.Modulus ?? Require(item, "Modulus"), "Modulus");
        Array a = Numbers.ToElements(parameters?.A ?? Require(item, "A"), "A", moduli, context);
        Array b = Numbers.ToElements(parameters?.B ?? Require(item, "B"), "B", moduli, context);
        return new TransversalInstance(a, b, moduli, context);
    }

    private static TransversalInstance? InstanceOf(object? item) =>
        Properties.Unwrap(item) is TransversalResult result ? result.Instance : Properties.Unwrap(item) as TransversalInstance;

    private static object? Require(object? item, string name)
    {
        if (InstanceOf(item) is { } instance)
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
