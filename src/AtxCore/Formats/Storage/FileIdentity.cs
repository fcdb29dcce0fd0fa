using System.Runtime.InteropServices;
using System.Text;

namespace AtxCore.Formats.Storage;

/// <summary>
/// Tells whether a file loses anything when another is renamed over it. .NET shows neither owners nor hard links on Unix,
/// so this asks Linux through statx(2) and listxattr(2). On any other system the answer is that it might.
/// </summary>
internal static class FileIdentity
{
    private const int CurrentFolder = -100;
    private const uint BasicFields = 0x7FF;
    private const int TypeBits = 0xF000;
    private const int RegularFile = 0x8000;
    private const ulong MountPoint = 0x2000;

    /// <summary>Whether both are plain files of one owner, with no other name, access list or extended attribute.</summary>
    public static bool SurvivesRename(string path, string replacement)
    {
        try
        {
            return OperatingSystem.IsLinux() && OwnerIfPlain(path) is { } owner && owner == OwnerIfPlain(replacement);
        }
        catch (Exception fault) when (fault is DllNotFoundException or EntryPointNotFoundException)
        {
            return false;
        }
    }

    private static (uint User, uint Group)? OwnerIfPlain(string path)
    {
        byte[] name = Encoding.UTF8.GetBytes(path + '\0');
        bool isPlain = GetStatus(CurrentFolder, name, flags: 0, BasicFields, out FileStatus status) == 0
            && (status.Mode & TypeBits) == RegularFile
            && status.Links == 1
            && (status.Attributes & MountPoint) == 0;

        // Where SELinux runs, every file has its label. A file system without attributes fails the call.
        ReadOnlySpan<byte> label = "security.selinux\0"u8;
        byte[] names = new byte[label.Length];
        bool hasAttributes = ListAttributes(name, null, 0) > 0
            && !(ListAttributes(name, names, names.Length) > 0 && label.SequenceEqual(names));
        return isPlain && !hasAttributes ? (status.User, status.Group) : null;
    }

    [DllImport("libc", EntryPoint = "statx")]
    private static extern int GetStatus(int folder, byte[] path, int flags, uint fields, out FileStatus status);

    [DllImport("libc", EntryPoint = "listxattr")]
    private static extern nint ListAttributes(byte[] path, [Out] byte[]? names, nint size);

    /// <summary>The start of struct statx, which is the same on every processor.</summary>
    [StructLayout(LayoutKind.Sequential, Size = 256)]
    private readonly record struct FileStatus(
        uint Fields, uint BlockSize, ulong Attributes, uint Links, uint User, uint Group, ushort Mode);
}
