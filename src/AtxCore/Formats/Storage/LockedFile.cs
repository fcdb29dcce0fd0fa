using System.Security.Cryptography;
using System.Text;

namespace AtxCore.Formats.Storage;

/// <summary>Opens a file that other pipelines use too. Writers take turns, and never wait for a reader.</summary>
internal static class LockedFile
{
    private const int Attempts = 500;
    private const int PauseMilliseconds = 10;

    /// <summary>Opens a file, waiting some seconds for a writer who has locked it.</summary>
    public static FileStream Open(string path, FileMode mode, FileAccess access, FileShare share, CancellationToken cancellation)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return new FileStream(path, mode, access, share, bufferSize: 0);
            }
            catch (IOException fault) when (attempt < Attempts && fault is not FileNotFoundException && File.Exists(path))
            {
                cancellation.ThrowIfCancellationRequested();
                Thread.Sleep(PauseMilliseconds);
            }
        }
    }

    /// <summary>Changes a file as its only writer. A read-only one is writable just while it is being opened.</summary>
    public static void Change(string path, FileAccess access, Action<FileStream> change, CancellationToken cancellation)
    {
        if (TryOpenAlone(path, access) is { } alone)
        {
            using (alone)
            {
                change(alone);
                return;
            }
        }

        // A reader keeps the file's own lock from us, so the writers who share the file with it need another.
        string name = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(path)));
        using var turn = new Mutex(initiallyOwned: false, $@"Global\AtxModule-{name}");
        Await(turn, cancellation);
        try
        {
            using FileStream shared =
                AsWritable(path, () => Open(path, FileMode.OpenOrCreate, access, FileShare.Read, cancellation));
            change(shared);
        }
        finally
        {
            turn.ReleaseMutex();
        }
    }

    /// <summary>Whether a file is marked read-only, or is another user's and closed to this one.</summary>
    public static bool IsReadOnly(string path)
    {
        if (new FileInfo(path) is not { Exists: true, IsReadOnly: true } file)
        {
            return false;
        }

        if (OperatingSystem.IsWindows() || !file.UnixFileMode.HasFlag(UnixFileMode.UserWrite))
        {
            return true;
        }

        // .NET goes by the mode alone, which does not show what root or an access list may do.
        try
        {
            File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
            return false;
        }
        catch (Exception fault) when (fault is UnauthorizedAccessException or IOException)
        {
            return fault is UnauthorizedAccessException;
        }
    }

    private static FileStream? TryOpenAlone(string path, FileAccess access)
    {
        try
        {
            return AsWritable(path, () => new FileStream(path, FileMode.OpenOrCreate, access, FileShare.None, bufferSize: 0));
        }
        catch (IOException) when (File.Exists(path))
        {
            return null;
        }
    }

    private static FileStream AsWritable(string path, Func<FileStream> open)
    {
        if (!IsReadOnly(path))
        {
            return open();
        }

        var file = new FileInfo(path);
        UnixFileMode mode = file.UnixFileMode;
        file.IsReadOnly = false;
        try
        {
            return open();
        }
        finally
        {
            if (OperatingSystem.IsWindows())
            {
                file.IsReadOnly = true;
            }
            else
            {
                file.UnixFileMode = mode;
            }
        }
    }

    private static void Await(Mutex turn, CancellationToken cancellation)
    {
        try
        {
            while (!turn.WaitOne(PauseMilliseconds))
            {
                cancellation.ThrowIfCancellationRequested();
            }
        }
        catch (AbandonedMutexException)
        {
            // Its holder was killed, and the turn is ours.
        }
    }
}
