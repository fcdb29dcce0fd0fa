using AtxCore;

namespace AtxModule;

/// <summary>Makes every error record, so that an ID always has the same category.</summary>
internal static class Errors
{
    public static ErrorRecord From(AtxException fault, object? target) =>
        new(fault, fault.Id.ToString(), CategoryOf(fault.Id), target);

    public static ErrorCategory CategoryOf(ErrorId id) => id switch
    {
        ErrorId.MalformedFile or ErrorId.AmbiguousFile or ErrorId.UnsupportedFormatVersion
            or ErrorId.MissingProperty or ErrorId.InvalidEdge => ErrorCategory.InvalidData,
        ErrorId.AlgorithmNotApplicable => ErrorCategory.InvalidOperation,
        ErrorId.LimitExceeded => ErrorCategory.LimitsExceeded,
        ErrorId.FileNotFound => ErrorCategory.ObjectNotFound,
        ErrorId.FileExists => ErrorCategory.ResourceExists,
        ErrorId.FileAccessFailed => ErrorCategory.OpenError,
        ErrorId.InternalCheckFailed => ErrorCategory.InvalidResult,
        _ => ErrorCategory.InvalidArgument,
    };
}
