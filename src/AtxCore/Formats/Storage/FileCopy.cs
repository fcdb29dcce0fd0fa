namespace AtxCore.Formats.Storage;

/// <summary>Copies finished text into a file that stays the same file, with its owner, its access list and its names.</summary>
internal static class FileCopy
{
    private const int BlockSize = 1 << 20;

    /// <summary>
    /// Puts the text in place of the file's. What makes the file longer goes first, so that a full disk shows while the old
    /// text can still be had back.
    /// </summary>
    /// <param name="text">The new text.</param>
    /// <param name="file">The file.</param>
    /// <param name="startsOverwriting">Is called at the point of no return.</param>
    public static void Overwrite(Stream text, FileStream file, Action startsOverwriting)
    {
        long overlap = Math.Min(text.Length, file.Length);
        text.Position = overlap;
        Extend(file, () => text.CopyTo(file, BlockSize));
        startsOverwriting();
        file.Position = 0;
        new ByteWindow(text, overlap).CopyTo(file, BlockSize);
        file.SetLength(text.Length);
        file.Flush(flushToDisk: true);
    }

    /// <summary>Adds the text on a new line. Copying the old text first would make a long sweep quadratic.</summary>
    public static void Append(Stream text, FileStream file)
    {
        if (file.ReadByte() is 0 or 0x1F or 0xFE or 0xFF || file.ReadByte() == 0)
        {
            throw new IOException("it is not plain UTF-8, as the new lines are. Save it again as that, or use another file.");
        }

        file.Position = Math.Max(0, file.Length - 1);
        bool endsLine = file.ReadByte() is -1 or '\n';
        text.Position = 0;
        Extend(file, () =>
        {
            file.Write(endsLine ? [] : "\n"u8);
            text.CopyTo(file, BlockSize);
        });
    }

    /// <summary>Sends the text through a named pipe, and tells whether the path is one.</summary>
    public static bool TrySend(Stream text, string path, CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows() || new FileInfo(path) is not { Exists: true, Length: 0 } || LockedFile.IsReadOnly(path))
        {
            return false;
        }

        // Opening a pipe waits for its reader, and only another thread can be left to wait.
        Task<bool> sending = Task.Run(() =>
        {
            using FileStream pipe = LockedFile.Open(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, cancellation);
            if (!pipe.CanSeek)
            {
                text.Position = 0;
                text.CopyTo(pipe);
            }

            return !pipe.CanSeek;
        });
        return sending.WaitAsync(cancellation).GetAwaiter().GetResult();
    }

    private static void Extend(FileStream file, Action write)
    {
        long length = file.Seek(0, SeekOrigin.End);
        try
        {
            write();
            file.Flush(flushToDisk: true);
        }
        catch
        {
            file.SetLength(length);
            throw;
        }
    }
}
