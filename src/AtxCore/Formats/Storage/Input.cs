using System.Text;

namespace AtxCore.Formats.Storage;

/// <summary>
/// The text that a reader works on, with its options. Readers throw faults without a place, and keep
/// <see cref="Line"/> current; <see cref="Read"/> adds the file and the line to each.
/// </summary>
internal sealed class Input
{
    private const int BlockSize = 1 << 16;

    private readonly Func<TextReader> _open;
    private readonly HashSet<string> _warnings = [];
    private readonly int _blockSize;
    private long _room;

    private Input(string name, ImportOptions options, Func<Input, (Func<TextReader> Open, long Length)> prepare)
    {
        (Name, Options) = (name, options);
        (_open, long length) = Guard(() => prepare(this));
        _blockSize = (int)Math.Clamp(length + 1, 256, BlockSize);
        _room = FileLimits.FreeExpansion + (FileLimits.Expansion * length);
    }

    public string Name { get; }

    /// <summary>The name without a final .gz, so that its extension tells the format.</summary>
    public string UnpackedName => Name.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Name[..^3] : Name;

    public ImportOptions Options { get; }

    /// <summary>The line that a fault would be on; 0 if it is on none.</summary>
    public int Line { get; set; }

    /// <summary>Whether a bad item has been passed over.</summary>
    public bool HasBadItems { get; private set; }

    /// <summary>The start of the text, to tell its format and layout by.</summary>
    public string Head => field ??= ReadHead();

    /// <summary>Whether <see cref="Head"/> is all of the text.</summary>
    public bool IsShort => Head.Length < _blockSize;

    /// <summary>Runs a reader on a file, which stays open while its items are enumerated.</summary>
    public static IEnumerable<T> ReadFile<T>(string path, ImportOptions options, Func<Input, IEnumerable<T>> reader)
    {
        using Stream stream = OpenFile(path, options.CancellationToken);
        foreach (T item in ReadStream(stream, path, options, reader))
        {
            yield return item;
        }
    }

    public static IEnumerable<T> ReadStream<T>(
        Stream stream, string name, ImportOptions options, Func<Input, IEnumerable<T>> reader) =>
        new Input(name, options, input => input.Decode(stream)).Read(reader);

    public static IEnumerable<T> ReadText<T>(
        string text, string name, ImportOptions options, Func<Input, IEnumerable<T>> reader) =>
        new Input(name, options, _ => (() => new StringReader(text), text.Length)).Read(reader);

    public static AtxException Malformed(string message) => new(ErrorId.MalformedFile, message);

    /// <summary>A piece of the input in quotes, short enough for a message.</summary>
    public static string Quote(string text) => $"'{(text.Length <= 60 ? text : text[..60] + "...").ReplaceLineEndings(" ")}'";

    /// <summary>A reader at the start of the text. It makes the earlier ones useless.</summary>
    public LineReader Open()
    {
        _ = Head;
        return new LineReader(_open(), _blockSize, Options.CancellationToken);
    }

    /// <summary>Gives a warning, unless it has been given for this file.</summary>
    public void Warn(string message)
    {
        if (_warnings.Add(message))
        {
            Options.Warning?.Invoke($"{Name}: {message}");
        }
    }

    /// <summary>Reads one of several items. If it is bad, that is reported and the answer is null.</summary>
    public T? Attempt<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (AtxException fault) when (Options.BadItem is not null)
        {
            HasBadItems = true;
            Options.BadItem(Locate(fault.Id, fault.Message));
            return null;
        }
    }

    /// <summary>Accounts for a value that is kept. Defaults and subgraphs let a small file stand for very many.</summary>
    public void Keep(int length)
    {
        Checkpoint();
        if ((_room -= length + sizeof(int)) < 0)
        {
            throw new AtxException(
                ErrorId.LimitExceeded,
                $"With its defaults and subgraphs written out, the file is more than {FileLimits.Expansion} times as large, "
                + "which is the limit. List the edges one by one.");
        }
    }

    /// <summary>Lets a loop that reads no text be canceled.</summary>
    public void Checkpoint() => Options.CancellationToken.ThrowIfCancellationRequested();

    private static FileStream OpenFile(string path, CancellationToken cancellation)
    {
        try
        {
            // A named pipe has no length. Opening one waits for its writer, and only another thread can be left to wait.
            return new FileInfo(path) is { Exists: true, Length: 0 }
                ? Task.Run(Open, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult()
                : Open();
        }
        catch (Exception fault) when (fault is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new AtxException(ErrorId.FileNotFound, $"There is no file '{path}'. Check the path.", fault);
        }
        catch (Exception fault) when (AtomicFile.IsAccessFault(fault))
        {
            string why = Directory.Exists(path) ? "it is a folder. Name its files, with a wildcard if need be." : fault.Message;
            throw new AtxException(ErrorId.FileAccessFailed, $"Cannot read '{path}': {why}", fault);
        }

        FileStream Open() =>
            LockedFile.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, cancellation);
    }

    private (Func<TextReader> Open, long Length) Decode(Stream stream)
    {
        var content = FileContent.Of(stream, Options.CancellationToken);
        Encoding encoding = EncodingDetector.Detect(content, Options, Warn);
        return (Open, content.Length);

        TextReader Open() => new StreamReader(content.Open(), encoding, detectEncodingFromByteOrderMarks: false, _blockSize);
    }

    private string ReadHead()
    {
        // Twice the block leaves room for byte-order marks, which the reader drops.
        using var text = new LineReader(_open(), 2 * _blockSize, Options.CancellationToken);
        var head = new char[_blockSize];
        return new string(head, 0, text.ReadBlock(head));
    }

    private IEnumerable<T> Read<T>(Func<Input, IEnumerable<T>> reader)
    {
        using IEnumerator<T> items = Guard(() => reader(this).GetEnumerator());
        while (Guard(items.MoveNext))
        {
            yield return items.Current;
        }
    }

    private T Guard<T>(Func<T> step)
    {
        try
        {
            return step();
        }
        catch (AtxException fault)
        {
            throw Locate(fault.Id, fault.Message);
        }
        catch (DecoderFallbackException)
        {
            Line = 0;
            throw Locate(
                ErrorId.MalformedFile,
                "Some bytes do not fit the encoding. Give the right -Encoding, or save the file again as UTF-8.");
        }
        catch (OutOfMemoryException)
        {
            throw Locate(
                ErrorId.LimitExceeded, "The content does not fit into the memory that this process may use. Split the file.");
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException)
        {
            throw Locate(ErrorId.FileAccessFailed, fault.Message);
        }
    }

    private AtxException Locate(ErrorId id, string message) =>
        new(id, Line > 0 ? $"{Name}, line {Line}: {message}" : $"{Name}: {message}");
}
