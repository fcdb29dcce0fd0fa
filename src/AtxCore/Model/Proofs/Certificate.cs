namespace AtxCore.Certificates;

/// <summary>Evidence that an instance has no solution, which a checker verifies without solving.</summary>
public abstract class Certificate
{
    private protected Certificate()
    {
    }

    /// <summary>The form of the argument, in a word.</summary>
    public abstract string Kind { get; }
}
