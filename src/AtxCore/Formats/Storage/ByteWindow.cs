namespace AtxCore.Formats.Storage;

/// <summary>The first bytes of a stream, perhaps followed by some others. Disposing of it leaves the stream open.</summary>
internal sealed class ByteWindow(Stream source, long length, ReadOnlyMemory<byte> suffix = default) : Stream
{
    private long _position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count;
        if (_position < length)
        {
            source.Position = _position;
            count = source.Read(buffer[..(int)Math.Min(buffer.Length, length - _position)]);
        }
        else
        {
            ReadOnlySpan<byte> rest = suffix.Span[(int)(_position - length)..];
            count = Math.Min(buffer.Length, rest.Length);
            rest[..count].CopyTo(buffer);
        }

        _position += count;
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
