namespace AtxCore.Formats.Storage;

/// <summary>Opens a file that another pipeline may have locked for a moment, to append to it.</summary>
internal static class LockedFile
{
    private const int Attempts = 500;
    private const int PauseMilliseconds = 10;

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
}
