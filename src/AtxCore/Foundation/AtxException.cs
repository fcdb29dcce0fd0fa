namespace AtxCore;

/// <summary>Input that cannot be used. The message says what is wrong, where, and what to do.</summary>
public sealed class AtxException : Exception
{
    internal AtxException(ErrorId id, string message, Exception? cause = null)
        : base(message, cause) => Id = id;

    /// <summary>The kind of fault, which stays the same from release to release.</summary>
    public ErrorId Id { get; }
}
