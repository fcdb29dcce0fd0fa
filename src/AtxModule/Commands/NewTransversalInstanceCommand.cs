using AtxCore.Transversals;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Draws random transversal instances.</summary>
/// <remarks>
/// B is a uniformly random set of residues in random order. Each element of A is a uniformly random residue, or with
/// -Support, one of so many random values.
/// </remarks>
/// <example>
/// <code>New-TransversalInstance -Modulus 101 -Size 99 -Support 3 -Seed 1 | Find-AdditiveTransversal</code>
/// Solves a tight instance whose A has three values.
/// </example>
/// <example>
/// <code>New-TransversalInstance -Modulus 6 -Size 6 -Count 100 | Find-AdditiveTransversal | Group-Object Status -NoElement</code>
/// Shows how often a random instance with k = m can be solved.
/// </example>
[Cmdlet(VerbsCommon.New, "TransversalInstance")]
[OutputType(typeof(TransversalInstance))]
public sealed class NewTransversalInstanceCommand : AtxCommand
{
    /// <summary>The modulus, 1 or more. Put a very large one in quotes, or PowerShell drops its last digits.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object? Modulus { get; set; }

    /// <summary>The length of A and B, from 1 to the modulus.</summary>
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

    private protected override void Process()
    {
        var instances = new RandomInstance(
            Numbers.ToInteger(Modulus, "-Modulus"),
            Arguments.ToCount(Size, "-Size"),
            Support is null ? null : Arguments.ToCount(Support, "-Support"),
            Seed is null ? Random.Shared.NextInt64() : Arguments.ToInt64(Seed, "-Seed"));
        for (int left = Count is null ? 1 : Arguments.ToCount(Count, "-Count"); left > 0; left--)
        {
            WriteObject(instances.Next(CancellationToken));
        }
    }
}
