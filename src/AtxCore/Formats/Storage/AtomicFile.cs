using System.Text;

namespace AtxCore.Formats.Storage;

/// <summary>What becomes of a file that exists already.</summary>
internal enum ExistingFile
{
    Replace,
    Refuse,
    Append,
}

/// <summary>
/// Writes a UTF-8 file whole or not at all. The text goes to a temporary file in the same folder, which
/// <see cref="Commit"/> renames. Disposing without that leaves the old file as it was.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly string _path;
    private readonly string _temporary;
    private readonly ExistingFile _existing;
    private readonly FileStream _stream;
    private readonly StreamWriter _writer;
    private bool _isTorn;

    /// <param name="path">The file. A symbolic link stays, and its target is written.</param>
    /// <param name="existing">What to do if the file exists.</param>
    /// <param name="force">Replaces a read-only file too.</param>
    public AtomicFile(string path, ExistingFile existing = ExistingFile.Replace, bool force = false)
    {
        (_path, _existing) = (path, existing);
        try
        {
            var file = new FileInfo(path);
            _path = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            RefuseTarget(force);
            _temporary = Path.Combine(Path.GetDirectoryName(_path)!, $".atx-{Guid.NewGuid():N}.tmp");
            _stream = new FileStream(_temporary, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
            _writer = new StreamWriter(_stream, new UTF8Encoding(false), BufferSize) { NewLine = "\n" };
            if (!OperatingSystem.IsWindows() && File.Exists(_path))
            {
                File.SetUnixFileMode(_stream.SafeFileHandle, File.GetUnixFileMode(_path));
            }
        }
        catch (Exception fault) when (IsAccessFault(fault) || fault is ArgumentException)
        {
            if (_stream is not null)
            {
                Dispose();
            }

            bool lacksFolder = fault is DirectoryNotFoundException;
            throw CannotWrite(lacksFolder ? "its folder does not exist. Create the folder first." : fault.Message);
        }
    }

    /// <summary>Whether no text has been written.</summary>
    public bool IsEmpty => Guard(() =>
    {
        _writer.Flush();
        return _stream.Length == 0;
    });

    public static bool IsAccessFault(Exception fault) => fault is IOException or UnauthorizedAccessException;

    /// <summary>Adds text. If that fails, its part is taken back, so that the next item may follow.</summary>
    public void Write(Action<TextWriter> write) => Guard(() =>
    {
        long start = _stream.Position;
        try
        {
            write(_writer);
            _writer.Flush();
        }
        catch (AtxException)
        {
            _writer.Flush();
            _stream.SetLength(start);
            throw;
        }

        return true;
    });

    /// <summary>Puts the file in its place.</summary>
    public void Commit(CancellationToken cancellation = default) => Guard(() =>
    {
        cancellation.ThrowIfCancellationRequested();
        if (_existing == ExistingFile.Append)
        {
            AppendUnderLock(cancellation);
            return true;
        }

        _stream.Flush(flushToDisk: true);
        _stream.Dispose();
        if (OperatingSystem.IsWindows() && _existing == ExistingFile.Replace && File.Exists(_path))
        {
            new FileInfo(_path).IsReadOnly = false;
        }

        File.Move(_temporary, _path, overwrite: _existing == ExistingFile.Replace);
        return true;
    });

    public void Dispose()
    {
        _stream.Dispose();
        try
        {
            File.Delete(_temporary);
        }
        catch (Exception fault) when (IsAccessFault(fault))
        {
            // The folder is gone or locked; the fault that led here is the one to report.
        }
    }

    private void RefuseTarget(bool force)
    {
        if (Directory.Exists(_path) || Path.EndsInDirectorySeparator(_path))
        {
            throw CannotWrite("it is a folder. Give the name of a file.");
        }

        if (Path.GetDirectoryName(_path) is "/dev" or "/dev/pts")
        {
            throw CannotWrite("it is a device, which cannot be replaced. Give the name of a file.");
        }

        if (_existing == ExistingFile.Refuse && File.Exists(_path))
        {
            throw new AtxException(
                ErrorId.FileExists, $"'{_path}' exists already. Choose another name, or leave out -NoClobber.");
        }

        if (!force && new FileInfo(_path) is { Exists: true, IsReadOnly: true })
        {
            throw CannotWrite("it is read-only. Use -Force to replace it.");
        }
    }

    // Copying the old text first would make a long sweep quadratic, and lose the lines of another writer.
    private void AppendUnderLock(CancellationToken cancellation)
    {
        using FileStream file = LockedFile.Open(_path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, cancellation);
        if (file.ReadByte() is 0 or 0xFE or 0xFF || file.ReadByte() == 0)
        {
            throw CannotWrite("it is not UTF-8, as the new lines are. Save it again as UTF-8, or use another file.");
        }

        long length = file.Length;
        try
        {
            file.Position = Math.Max(0, length - 1);
            if (file.ReadByte() is not (-1 or '\n'))
            {
                file.WriteByte((byte)'\n');
            }

            _stream.Position = 0;
            _stream.CopyTo(file);
            file.Flush(flushToDisk: true);
        }
        catch
        {
            file.SetLength(length);
            throw;
        }
    }

    private bool Guard(Func<bool> action)
    {
        if (_isTorn)
        {
            throw CannotWrite("an earlier write failed.");
        }

        try
        {
            return action();
        }
        catch (Exception fault) when (fault is not AtxException)
        {
            _isTorn = true;
            if (IsAccessFault(fault))
            {
                throw CannotWrite(fault.Message, fault);
            }

            throw;
        }
    }

    private AtxException CannotWrite(string why, Exception? cause = null) =>
        new(ErrorId.FileAccessFailed, $"Cannot write '{_path}': {why}", cause);
}
