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
/// Writes a UTF-8 file whole or not at all. The text goes to a temporary file, which <see cref="Commit"/> renames where the
/// old file loses nothing by that, and otherwise copies in. Disposing without that leaves the old file as it was.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly string _path;
    private readonly ExistingFile _existing;
    private readonly FileStream _stream;
    private readonly StreamWriter _writer;
    private bool _isTorn;
    private bool _isOnlyWholeCopy;

    /// <param name="path">The file. A symbolic link stays, and its target is written.</param>
    /// <param name="existing">What to do if the file exists.</param>
    /// <param name="force">Writes a read-only file too.</param>
    public AtomicFile(string path, ExistingFile existing = ExistingFile.Replace, bool force = false)
    {
        (_path, _existing) = (path, existing);
        try
        {
            var file = new FileInfo(path);
            _path = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            RefuseTarget(force);
            _stream = CreateTemporary();
            _writer = new StreamWriter(_stream, new UTF8Encoding(false), BufferSize) { NewLine = "\n" };
        }
        catch (Exception fault) when (IsAccessFault(fault) || fault is ArgumentException)
        {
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

    private bool IsBesideTarget => Path.GetDirectoryName(_stream.Name) == Path.GetDirectoryName(_path);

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
        if (_existing != ExistingFile.Refuse && FileCopy.TrySend(_stream, _path, cancellation))
        {
            return true;
        }

        if (_existing == ExistingFile.Append)
        {
            LockedFile.Change(_path, FileAccess.ReadWrite, file => FileCopy.Append(_stream, file), cancellation);
            return true;
        }

        _stream.Flush(flushToDisk: true);
        bool mayRename = _existing == ExistingFile.Refuse
            || !File.Exists(_path)
            || (IsBesideTarget && FileIdentity.SurvivesRename(_path, _stream.Name));
        if (mayRename || !TryCopyIn(cancellation))
        {
            Rename();
        }

        return true;
    });

    public void Dispose()
    {
        _stream.Dispose();
        try
        {
            if (!_isOnlyWholeCopy)
            {
                File.Delete(_stream.Name);
            }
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

        if (!force && LockedFile.IsReadOnly(_path))
        {
            throw CannotWrite("it is read-only. Use -Force to write it.");
        }
    }

    /// <summary>For an existing file, it is private until the end, and may lie in the system's temporary folder.</summary>
    private FileStream CreateTemporary()
    {
        string name = $".atx-{Guid.NewGuid():N}.tmp";
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 0 };
        if (!OperatingSystem.IsWindows() && File.Exists(_path))
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        try
        {
            return new FileStream(Path.Combine(Path.GetDirectoryName(_path)!, name), options);
        }
        catch (Exception fault) when (IsAccessFault(fault) && File.Exists(_path))
        {
            return new FileStream(Path.Combine(Path.GetTempPath(), name), options);
        }
    }

    /// <summary>False for another user's read-only file, which -Force can replace only by renaming.</summary>
    private bool TryCopyIn(CancellationToken cancellation)
    {
        try
        {
            LockedFile.Change(
                _path, FileAccess.Write, file => FileCopy.Overwrite(_stream, file, () => _isOnlyWholeCopy = true), cancellation);
            _isOnlyWholeCopy = false;
            return true;
        }
        catch (UnauthorizedAccessException) when (!_isOnlyWholeCopy && IsBesideTarget && LockedFile.IsReadOnly(_path))
        {
            return false;
        }
    }

    private void Rename()
    {
        if (!OperatingSystem.IsWindows() && File.Exists(_path))
        {
            File.SetUnixFileMode(_stream.SafeFileHandle, File.GetUnixFileMode(_path));
        }

        _stream.Dispose();
        File.Move(_stream.Name, _path, overwrite: _existing == ExistingFile.Replace);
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
                throw CannotWrite(fault.Message + (_isOnlyWholeCopy ? $" The whole text is in '{_stream.Name}'." : ""), fault);
            }

            throw;
        }
    }

    private AtxException CannotWrite(string why, Exception? cause = null) =>
        new(ErrorId.FileAccessFailed, $"Cannot write '{_path}': {why}", cause);
}
