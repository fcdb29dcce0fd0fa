using AtxCore.Graphs;
using AtxCore.Transversals;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Draws random transversal instances, or lists all instances of a size but for their symmetries.</summary>
/// <remarks>
/// B is a uniformly random set in random order. Each element of A is uniformly random, or with -Support, one of so many
/// random values.
/// </remarks>
/// <example>
/// <code>New-TransversalInstance -Modulus 101 -Size 99 -Support 3 -Seed 1 | Find-AdditiveTransversal</code>
/// Solves a tight instance whose A has three values.
/// </example>
/// <example>
/// <code>New-TransversalInstance -Modulus 6 -Size 6 -Count 100 | Find-AdditiveTransversal | Group-Object Status -NoElement</code>
/// Shows how often a random instance with k = m can be solved.
/// </example>
/// <example>
/// <code>New-TransversalInstance -Modulus 6 -Size 4 -All | Find-AdditiveTransversal | Where-Object Status -EQ Infeasible</code>
/// Lists each way in which four elements modulo 6 can have no solution.
/// </example>
[Cmdlet(VerbsCommon.New, "TransversalInstance")]
[OutputType(typeof(TransversalInstance), typeof(TransversalClass))]
public sealed class NewTransversalInstanceCommand : AtxCommand
{
    /// <inheritdoc cref="ITransversalParameters.Modulus"/>
    [Parameter(Mandatory = true, Position = 0)]
    public object? Modulus { get; set; }

    /// <summary>The length of A and B, from 1 to the group's order.</summary>
    [Parameter(Mandatory = true, Position = 1)]
    public object? Size { get; set; }

    /// <summary>Exactly so many distinct values in A, from 1 to the size.</summary>
    [Parameter(Position = 2)]
    public object? Support { get; set; }

    /// <summary>A whole number that makes the instances repeat. Without it they are new each time.</summary>
    [Parameter(Position = 3)]
    public object? Seed { get; set; }

    /// <summary>The number of instances; 1 by default.</summary>
    [Parameter]
    public object? Count { get; set; }

    /// <summary>
    /// Streams one instance of each class under shifting A, shifting B and multiplying both by a unit. Its ClassSize is the
    /// number of pairs of a multiset and a set in the class. The group may have up to 65,536 elements.
    /// </summary>
    [Parameter]
    public SwitchParameter All { get; set; }

    private protected override void Process()
    {
        Moduli moduli = Numbers.ToModuli(Modulus, "-Modulus");
        int size = Arguments.ToCount(Size, "-Size");
        int? support = Support is null ? null : Arguments.ToCount(Support, "-Support");
        foreach (TransversalInstance instance in All ? List(moduli, size, support) : Draw(moduli, size, support))
        {
            WriteObject(instance);
        }
    }

    private IEnumerable<TransversalInstance> List(Moduli moduli, int size, int? support) => (Seed ?? Count) is null
        ? new InstanceClasses(moduli, size, support, CancellationToken).All()
        : throw MatchingGoal.Conflict(
            $"-All lists every class, and {(Seed is null ? "-Count" : "-Seed")} is for random instances. Use only one of them; "
            + "Select-Object -First cuts a list short.");

    private IEnumerable<TransversalInstance> Draw(Moduli moduli, int size, int? support)
    {
        long seed = Seed is null ? Random.Shared.NextInt64() : Arguments.ToInt64(Seed, "-Seed");
        var instances = new RandomInstance(moduli, size, support, seed);
        return Enumerable.Range(0, Count is null ? 1 : Arguments.ToCount(Count, "-Count"))
            .Select(_ => instances.Next(CancellationToken));
    }
}
