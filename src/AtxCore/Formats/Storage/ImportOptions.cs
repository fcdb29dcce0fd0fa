using System.Text;

namespace AtxCore.Formats;

/// <summary>How to read a file. Everything that is left out is taken from the file itself.</summary>
public sealed record ImportOptions
{
    /// <summary>The format.</summary>
    public FileFormat Format { get; init; }

    /// <summary>The column or attribute with the edges' first ends.</summary>
    public string? SourceProperty { get; init; }

    /// <summary>The column or attribute with the edges' second ends.</summary>
    public string? TargetProperty { get; init; }

    /// <summary>The column or attribute with the edges' colors.</summary>
    public string? ColorProperty { get; init; }

    /// <summary>Keeps a source and a target of the same name apart.</summary>
    public bool Bipartite { get; init; }

    /// <summary>Reads delimited text as a matrix, each of whose nonzeros is an edge from its row to its column.</summary>
    public bool AsMatrix { get; init; }

    /// <summary>Makes edges of the zeros of a dense matrix too, as costs of zero need.</summary>
    public bool KeepZeros { get; init; }

    /// <summary>The names of the columns of delimited text that has no header.</summary>
    public IReadOnlyList<string>? Header { get; init; }

    /// <summary>The delimiter of delimited text. A space stands for any run of spaces and tabs.</summary>
    public char? Delimiter { get; init; }

    /// <summary>The encoding of a file without a byte-order mark.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Is told of everything that was guessed or left out.</summary>
    public Action<string>? Warning { get; init; }

    /// <summary>
    /// Is told of a bad item in a file of several, after which reading goes on. Without it, the fault is thrown.
    /// </summary>
    public Action<AtxException>? BadItem { get; init; }

    /// <summary>Stops reading with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Makes an edge's data from its row, in place of a dictionary.</summary>
    internal Func<IEnumerable<(string Name, object? Value)>, object>? MakeData { get; init; }

    /// <summary>Takes its place for a table whose rows would fill the memory. It is given the columns and the cells.</summary>
    internal Func<string[], Func<int, int, object?>, Func<int, object>>? MakeLeanData { get; init; }
}
