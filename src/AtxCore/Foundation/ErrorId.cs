namespace AtxCore;

/// <summary>The kinds of <see cref="AtxException"/>. Their names are the cmdlets' error IDs.</summary>
public enum ErrorId
{
    /// <summary>A value is not a whole number, or has lost digits; or a cost is no number within range.</summary>
    InvalidNumber,

    /// <summary>The modulus is below 1.</summary>
    InvalidModulus,

    /// <summary>Two elements of B are the same residue.</summary>
    DuplicateResidue,

    /// <summary>Sequences that must be equally long are not.</summary>
    LengthMismatch,

    /// <summary>There is nothing to work on.</summary>
    EmptyInput,

    /// <summary>An object or a row lacks a property or a column.</summary>
    MissingProperty,

    /// <summary>A value is not of the kind that is needed.</summary>
    InvalidInput,

    /// <summary>An edge lacks an end or a color.</summary>
    InvalidEdge,

    /// <summary>A count, a bound or a size is negative or too large.</summary>
    InvalidCount,

    /// <summary>A key fits several colors, or several keys fit one color.</summary>
    AmbiguousColor,

    /// <summary>Neither the call nor the graph says what is wanted of the matching.</summary>
    NothingWanted,

    /// <summary>The conditions on the matching make no sense together.</summary>
    ConflictingConditions,

    /// <summary>The chosen algorithm cannot take this instance.</summary>
    AlgorithmNotApplicable,

    /// <summary>The input or a construction passes a stated limit.</summary>
    LimitExceeded,

    /// <summary>A weight is missing, negative or not whole.</summary>
    InvalidWeight,

    /// <summary>A region of the triangular grid is malformed.</summary>
    InvalidRegion,

    /// <summary>A square of symbols is malformed.</summary>
    InvalidSquare,

    /// <summary>A diagonal lies outside the matrix.</summary>
    InvalidDiagonal,

    /// <summary>A triple does not have three elements.</summary>
    InvalidTriple,

    /// <summary>A throw is not a height.</summary>
    InvalidThrow,

    /// <summary>A file breaks the rules of its format.</summary>
    MalformedFile,

    /// <summary>A file can be read in more than one way.</summary>
    AmbiguousFile,

    /// <summary>The format is not known, or cannot hold this kind of object.</summary>
    UnsupportedFormat,

    /// <summary>A saved result comes from a later release.</summary>
    UnsupportedFormatVersion,

    /// <summary>There is no such file.</summary>
    FileNotFound,

    /// <summary>The file exists and must not be replaced.</summary>
    FileExists,

    /// <summary>The file cannot be read or written.</summary>
    FileAccessFailed,

    /// <summary>The object has no picture.</summary>
    NotDrawable,

    /// <summary>An answer failed its own check and was withheld. This is a bug in the solver.</summary>
    InternalCheckFailed,
}
