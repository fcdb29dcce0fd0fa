using AtxCore;
using AtxCore.Graphs;
using AtxModule.Engine;

namespace AtxModule.Commands;

/// <summary>
/// The base of every cmdlet. It owns the token that Ctrl+C cancels, and turns an <see cref="AtxException"/> or a lack of
/// memory into an error record: a terminating one before the first item, since the fault would recur, and otherwise one
/// that lets the pipeline go on.
/// </summary>
public abstract class AtxCommand : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();

    private protected AtxCommand()
    {
    }

    /// <summary>Canceled when the pipeline is stopped.</summary>
    private protected CancellationToken CancellationToken => _stop.Token;

    /// <summary>The item in hand, which an error names as its target.</summary>
    private protected virtual object? ErrorTarget => null;

    /// <inheritdoc/>
    public void Dispose()
    {
        Release();
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <inheritdoc/>
    protected sealed override void BeginProcessing()
    {
        Serialization.Initialize();
        try
        {
            Begin();
        }
        catch (Exception cause) when (AsOwn(cause) is { } fault)
        {
            ThrowTerminatingError(Errors.From(fault, ErrorTarget ?? MyInvocation.BoundParameters));
        }
    }

    /// <inheritdoc/>
    protected sealed override void ProcessRecord() => Attempt(this, static command => command.Process(), target: null);

    /// <inheritdoc/>
    protected sealed override void EndProcessing() => Attempt(this, static command => command.End(), target: null);

    /// <inheritdoc/>
    protected sealed override void StopProcessing() => _stop.Cancel();

    /// <summary>Reads the parameters that hold for all items.</summary>
    private protected virtual void Begin()
    {
    }

    /// <summary>Handles one piped item, or the arguments where nothing is piped.</summary>
    private protected virtual void Process()
    {
    }

    /// <summary>Runs after the last item.</summary>
    private protected virtual void End()
    {
    }

    /// <summary>Runs last, however the pipeline ended.</summary>
    private protected virtual void Release()
    {
    }

    /// <summary>
    /// Emits an object. A graph is made ready for sending at once, so that it stays so inside a .NET collection.
    /// </summary>
    private protected new void WriteObject(object item)
    {
        Serialization.Attach(item as ColoredGraph);
        base.WriteObject(item);
    }

    /// <summary>Handles one of several items in an argument, so that a bad one does not cost the rest.</summary>
    private protected void Attempt<T>(T item, Action<T> handle) => Attempt(item, handle, target: item);

    /// <summary>The module's own error for a fault; null if it has none. </summary>
    private static AtxException? AsOwn(Exception fault) => fault switch
    {
        AtxException own => own,
        not PipelineStoppedException when MemoryLimit.RanOut(fault) => MemoryLimit.Exceeded(fault),
        _ => null,
    };

    private void Attempt<T>(T state, Action<T> handle, object? target)
    {
        try
        {
            handle(state);
        }
        catch (Exception cause) when (AsOwn(cause) is { } fault)
        {
            WriteError(Errors.From(fault, target ?? ErrorTarget ?? MyInvocation.BoundParameters));
        }
        catch (Exception) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
    }
}
