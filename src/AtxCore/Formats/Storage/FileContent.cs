using System.IO.Compression;

namespace AtxCore.Formats.Storage;

/// <summary>
/// The bytes that a file held when it was opened, unpacked if it is in gzip's format. They can be read many times. What is
/// appended meanwhile stays out, or a pipeline that appends to the file that it reads would never end.
/// </summary>
/// <param name="Open">Gives a stream at the first byte.</param>
/// <param name="Length">The number of bytes.</param>
internal sealed record FileContent(Func<Stream> Open, long Length)
{
    private const int BlockSize = 1 << 16;

    private static ReadOnlySpan<byte> GzipMark => [0x1F, 0x8B];

    private static ReadOnlySpan<byte> EndMark => "\0the end\0"u8;

    public static FileContent Of(Stream stream, CancellationToken cancellation)
    {
        if (!stream.CanSeek || stream.Length == 0)
        {
            var copy = new MemoryStream();
            stream.CopyToAsync(copy, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
            stream = copy;
        }

        long length = WithinLimit(stream.Length);
        var content = new FileContent(() => new ByteWindow(stream, length), length);
        Span<byte> start = stackalloc byte[GzipMark.Length];
        content.Open().ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start.SequenceEqual(GzipMark)
            ? new FileContent(() => Unpack(content.Open()), MeasureUnpacked(stream, length, cancellation))
            : content;
    }

    private static GZipStream Unpack(Stream packed) => new(packed, CompressionMode.Decompress);

    /// <summary>
    /// GZipStream takes a file that was cut short for a whole one. So a packed mark is put after the file, and comes out
    /// only if all before it ended properly.
    /// </summary>
    private static long MeasureUnpacked(Stream stream, long length, CancellationToken cancellation)
    {
        var mark = new MemoryStream();
        using (var packer = new GZipStream(mark, CompressionLevel.Fastest))
        {
            packer.Write(EndMark);
        }

        using GZipStream text = Unpack(new ByteWindow(stream, length, mark.ToArray()));
        (byte[] block, long total, int kept) = (new byte[EndMark.Length + BlockSize], 0, EndMark.Length);
        try
        {
            while (text.Read(block, kept, BlockSize) is > 0 and int read)
            {
                cancellation.ThrowIfCancellationRequested();
                total = WithinLimit(total + read);
                block.AsSpan(read, kept).CopyTo(block);
            }
        }
        catch (InvalidDataException)
        {
            throw Damaged();
        }

        return block.AsSpan().StartsWith(EndMark) ? total - EndMark.Length : throw Damaged();
    }

    private static AtxException Damaged() => Input.Malformed("The compressed file is damaged, or was cut short. Get it again.");

    private static long WithinLimit(long length) =>
        length <= FileLimits.Bytes ? length : throw FileLimits.Exceeded(FileLimits.Bytes, "bytes in the file");
}
