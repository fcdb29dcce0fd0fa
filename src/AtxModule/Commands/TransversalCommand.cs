using AtxCore.Transversals;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>The base of the solvers that take a transversal instance.</summary>
public abstract class TransversalCommand : SolverCommand, ITransversalParameters
{
    private protected TransversalCommand()
    {
    }

    /// <inheritdoc/>
    [Parameter(Position = 0)]
    public object? A { get; set; }

    /// <inheritdoc/>
    [Parameter(Position = 1)]
    public object? B { get; set; }

    /// <inheritdoc/>
    [Parameter(Position = 2)]
    public object? Modulus { get; set; }

    /// <inheritdoc/>
    [Parameter(ValueFromPipeline = true)]
    public object? InputObject { get; set; }

    private protected sealed override void Process()
    {
        foreach (object? item in TransversalReader.Items(this))
        {
            Attempt(item, source => Process(TransversalReader.Read(this, source, CancellationToken)));
        }
    }

    /// <summary>Handles one instance.</summary>
    private protected abstract void Process(TransversalInstance instance);
}
