using System.Text;

namespace AtxCore.Formats.Storage;

/// <summary>
/// Reads text with any line ending, counts lines and checks for cancellation. It can confine a parser to one line
/// without holding that line in memory.
/// </summary>
internal sealed class LineReader(TextReader text, int bufferSize, CancellationToken cancellation) : TextReader
{
    private readonly char[] _buffer = new char[bufferSize];
    private int _position;
    private int _end;
    private bool _isFirstBlock = true;

    /// <summary>The number of the line that the next character is on, from 1.</summary>
    public int Line { get; private set; } = 1;

    /// <summary>Whether block reads report the end of the text at the end of the line.</summary>
    public bool StopsAtLineEnd { get; set; }

    private ReadOnlySpan<char> Pending
    {
        get
        {
            if (_position == _end)
            {
                Fill();
            }

            return _buffer.AsSpan(_position, _end - _position);
        }
    }

    /// <summary>The next character as it is in the text, or -1.</summary>
    public override int Peek() => Pending is [char next, ..] ? next : -1;

    /// <summary>The next character as it is in the text, or -1.</summary>
    public override int Read()
    {
        int next = Peek();
        _position += next < 0 ? 0 : 1;
        Line += next == '\n' || (next == '\r' && Peek() != '\n') ? 1 : 0;
        return next;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    /// <summary>Reads a block for a parser that counts lines itself: <see cref="Line"/> stays.</summary>
    public override int Read(Span<char> buffer)
    {
        ReadOnlySpan<char> block = Pending;
        block = block[..Math.Min(block.Length, buffer.Length)];
        block = StopsAtLineEnd ? UpToLineEnd(block) : block;
        block.CopyTo(buffer);
        _position += block.Length;
        return block.Length;
    }

    public override string? ReadLine()
    {
        if (Peek() < 0)
        {
            return null;
        }

        string line = TakePart().ToString();
        StringBuilder? longLine = null;
        while (TakePart() is { Length: > 0 } part)
        {
            longLine = (longLine ?? new StringBuilder(line)).Append(part);
            if (longLine.Length > FileLimits.TextLength)
            {
                throw FileLimits.Exceeded(FileLimits.TextLength, "characters in a line");
            }
        }

        SkipLine();
        return longLine?.ToString() ?? line;
    }

    /// <summary>Moves to the start of the next line.</summary>
    public void SkipLine()
    {
        while (!TakePart().IsEmpty)
        {
        }

        if (Read() == '\r' && Peek() == '\n')
        {
            Read();
        }
    }

    protected override void Dispose(bool disposing)
    {
        text.Dispose();
        base.Dispose(disposing);
    }

    private static ReadOnlySpan<char> UpToLineEnd(ReadOnlySpan<char> block) =>
        block.IndexOfAny('\r', '\n') is >= 0 and int end ? block[..end] : block;

    private ReadOnlySpan<char> TakePart()
    {
        ReadOnlySpan<char> part = UpToLineEnd(Pending);
        _position += part.Length;
        return part;
    }

    private void Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        (_position, _end) = (0, text.ReadBlock(_buffer));

        // A file may have passed through two programs that each added a byte-order mark, and DOS ends text with Ctrl+Z.
        _position = _isFirstBlock ? _end - _buffer.AsSpan(0, _end).TrimStart('\uFEFF').Length : 0;
        _end -= _end > _position && _buffer[_end - 1] == '\u001A' && text.Peek() < 0 ? 1 : 0;
        _isFirstBlock = false;
    }
}
