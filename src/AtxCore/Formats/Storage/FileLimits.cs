using System.Text;

namespace AtxCore.Formats.Storage;

/// <summary>The limits that all readers share, beside <see cref="Graphs.ColoredGraph.SizeLimit"/>.</summary>
internal static class FileLimits
{
    /// <summary>The most bytes in a file.</summary>
    public const long Bytes = 16L << 30;

    /// <summary>The most characters in a name, a value, or a line of a format other than JSON.</summary>
    public const int TextLength = 16_000_000;

    /// <summary>The most levels of brackets, elements or subgraphs.</summary>
    public const int Nesting = 64;

    /// <summary>The most columns, or different attributes of edges.</summary>
    public const int Columns = 1_000;

    /// <summary>The most cells in a row of delimited text, and so the most columns of a matrix.</summary>
    public const int Cells = 20_000;

    /// <summary>The most values of one name in a JSON object.</summary>
    public const int Repeats = 10;

    /// <summary>The most digits in a weight or in other data that is read as a number.</summary>
    public const int Digits = 100_000;

    /// <summary>The most characters of values for each byte of a file, once <see cref="FreeExpansion"/> is used up.</summary>
    public const int Expansion = 100;

    /// <summary>The characters of values that even the smallest file may stand for.</summary>
    public const int FreeExpansion = 64_000_000;

    /// <summary>Stops a reader's descent once it has passed <see cref="Nesting"/>.</summary>
    public static void RefuseDeeper(int depth)
    {
        if (depth > Nesting)
        {
            throw Exceeded(Nesting, "levels of nesting");
        }
    }

    /// <summary>Adds a character to a token that is being read.</summary>
    public static void Append(StringBuilder token, int character) =>
        token.Append(token.Length < TextLength ? (char)character : throw Exceeded(TextLength, "characters in a value"));

    public static AtxException Exceeded(long limit, string what) => new(
        ErrorId.LimitExceeded,
        $"There are more than {Wording.Count(limit, what, what)}, which is the limit. Simplify or split the input.");
}
