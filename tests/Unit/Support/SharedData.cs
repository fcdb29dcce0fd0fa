namespace AtxCore.Tests.Support;

/// <summary>The folder of public data that may lie beside the checkout.</summary>
internal static class SharedData
{
    /// <summary>Why a test of that data is skipped, or null if the data is there.</summary>
    public static string? Absence => Directory.Exists(PathOf("data")) ? null : "../shared is absent.";

    public static string CheckoutRoot { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(CheckoutRoot, "..", "shared", relative));

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Directory.Build.props")) ? folder.FullName : FindRoot(folder.Parent);
}

/// <summary>A fact that is skipped where the public data is absent.</summary>
public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = SharedData.Absence;
}

/// <summary>A theory that is skipped where the public data is absent.</summary>
public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = SharedData.Absence;
}
