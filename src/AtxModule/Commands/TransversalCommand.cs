using AtxCore;
using AtxCore.Solving;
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
            Attempt(item, ReadAndProcess);
        }
    }

    /// <summary>The settings for the next instance.</summary>
    private protected virtual SolverOptions NextOptions() => Options;

    /// <summary>Handles one instance.</summary>
    private protected abstract void Process(TransversalInstance instance, SolveContext context);

    /// <summary>The result of a time limit that struck before the instance was read.</summary>
    private protected abstract Result Unread(Verdict verdict, Func<TransversalInstance> read);

    /// <summary>Reading a large instance takes seconds, so a time limit counts it. Otherwise Elapsed is the solver's.</summary>
    private void ReadAndProcess(object? item)
    {
        var context = new SolveContext(NextOptions());
        TransversalInstance instance;
        try
        {
            instance = TransversalReader.Read(this, item, context);
        }
        catch (TimeLimitException)
        {
            WriteResult(Unread(context.ConcludeOutOfTime(), () => TransversalReader.Read(this, item, context: null)));
            return;
        }

        if (context.Options.Timeout is null)
        {
            context.RewindTo(TimeSpan.Zero);
        }

        Process(instance, context);
    }
}
