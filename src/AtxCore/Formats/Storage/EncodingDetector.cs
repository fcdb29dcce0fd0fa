using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace AtxCore.Formats.Storage;

/// <summary>
/// Finds a file's encoding: from a byte-order mark, the caller, the zero bytes of UTF-16, or an XML declaration;
/// otherwise UTF-8 if the whole file is valid as that, and else Windows-1252. Bytes that do not fit the encoding throw,
/// since replacing them could make two names one.
/// </summary>
internal static partial class EncodingDetector
{
    private const int BlockSize = 1 << 16;

    private static readonly Encoding Utf8Strict = new UTF8Encoding(true, true);

    // UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(false, true, true), new UTF32Encoding(true, true, true), Utf8Strict,
        new UnicodeEncoding(false, true, true), new UnicodeEncoding(true, true, true),
    ];

    public static Encoding Detect(FileContent content, ImportOptions options, Action<string> warn)
    {
        var block = new byte[Math.Clamp(content.Length, 16, BlockSize)];
        using Stream stream = content.Open();
        ReadOnlySpan<byte> head = block.AsSpan(0, stream.ReadAtLeast(block, block.Length, throwOnEndOfStream: false));
        foreach (Encoding encoding in Marked)
        {
            if (head.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        if (options.Encoding is { } given)
        {
            return Strict(given);
        }

        if (head.Contains((byte)0))
        {
            return Wide(head) ?? throw new AtxException(
                ErrorId.UnsupportedFormat,
                "This is not a text file, since it holds zero bytes. Unpack it if it is compressed; save a workbook as CSV.");
        }

        Match declared = XmlDeclaration().Match(Encoding.Latin1.GetString(head[..Math.Min(head.Length, 200)]));
        if (declared.Success
            && Find(declared.Groups[1].Value) is { } named and not (UTF8Encoding or UnicodeEncoding or UTF32Encoding))
        {
            return Strict(named);
        }

        if (FirstLineNotUtf8(content, block, options.CancellationToken) is not { } line)
        {
            return Utf8Strict;
        }

        warn($"Line {line} is not UTF-8, so the file was read as Windows-1252. If names look wrong, give -Encoding.");
        return Find("windows-1252")!;
    }

    /// <summary>The encoding with this name, PowerShell's names included, or this code page; null if there is none.</summary>
    public static Encoding? Find(string name)
    {
        name = name.ToLowerInvariant() switch
        {
            "utf8" or "utf8bom" or "utf8nobom" => "utf-8",
            "bigendianunicode" => "utf-16BE",
            "utf32" => "utf-32",
            "bigendianutf32" => "utf-32BE",
            "ansi" => $"{CultureInfo.CurrentCulture.TextInfo.ANSICodePage}",
            "oem" => $"{CultureInfo.CurrentCulture.TextInfo.OEMCodePage}",
            _ => name,
        };
        try
        {
            return int.TryParse(name, CultureInfo.InvariantCulture, out int page)
                ? CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static Encoding Strict(Encoding encoding)
    {
        var copy = (Encoding)encoding.Clone();
        copy.DecoderFallback = DecoderFallback.ExceptionFallback;
        return copy;
    }

    // Every format's punctuation is ASCII, whose high byte in UTF-16 is zero.
    private static UnicodeEncoding? Wide(ReadOnlySpan<byte> head)
    {
        Span<int> zeros = [0, 0];
        for (int i = 0; i < head.Length; i++)
        {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }

        (int most, int fewest) = (Math.Max(zeros[0], zeros[1]), Math.Min(zeros[0], zeros[1]));
        return most > head.Length / 32 && most > 4 * fewest ? new UnicodeEncoding(zeros[0] > zeros[1], false, true) : null;
    }

    private static int? FirstLineNotUtf8(FileContent content, byte[] block, CancellationToken cancellation)
    {
        var characters = new char[block.Length];
        using Stream stream = content.Open();
        (int kept, int line) = (0, 1);
        while (stream.Read(block, kept, block.Length - kept) is > 0 and int read)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<byte> bytes = block.AsSpan(0, kept + read);
            OperationStatus status = Utf8.ToUtf16(bytes, characters, out int used, out _, false, isFinalBlock: false);
            line += bytes[..used].Count((byte)'\n');
            if (status == OperationStatus.InvalidData)
            {
                return line;
            }

            bytes[used..].CopyTo(block);
            kept = bytes.Length - used;
        }

        return kept == 0 ? null : line;
    }

    [GeneratedRegex("""^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)""")]
    private static partial Regex XmlDeclaration();
}
