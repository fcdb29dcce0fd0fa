using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

[assembly: DisableRuntimeMarshalling]

namespace OrToolsBridge;

/// <summary>Finds the native libraries beside this assembly, and loads each when it is first called.</summary>
public static class NativeLibraries
{
    internal const string Scip = "scip";
    internal const string OrTools = "ortools";

    static NativeLibraries() => NativeLibrary.SetDllImportResolver(typeof(NativeLibraries).Assembly, Resolve);

    /// <summary>Loads SCIP, and makes sure that CP-SAT's far larger library is there. It throws if either fails.</summary>
    public static void Load()
    {
        _ = PathOf(OrTools);

        // SCIP writes its errors to the console, however quiet it is told to be.
        ScipApi.SCIPmessageSetErrorPrinting(0, 0);
    }

    private static nint Resolve(string library, Assembly assembly, DllImportSearchPath? searchPath) => library switch
    {
        Scip => NativeLibrary.Load(PathOf(Scip)),
        OrTools => NativeLibrary.Load(LoadedCopy(FileName(OrTools)) ?? PathOf(OrTools)),
        _ => 0,
    };

    /// <summary>A second OR-Tools would end the process, by registering its messages with the first's Protobuf.</summary>
    private static string? LoadedCopy(string name)
    {
        using var process = Process.GetCurrentProcess();
        return process.Modules.Cast<ProcessModule>().FirstOrDefault(module => module.ModuleName == name)?.FileName;
    }

    private static string PathOf(string library)
    {
        string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
        string platform = $"{system}-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";
        string home = Path.GetDirectoryName(typeof(NativeLibraries).Assembly.Location) ?? AppContext.BaseDirectory;

        // A program that is built for one platform has its native code beside it.
        string[] folders = [Path.Combine(home, "runtimes", platform, "native"), home];
        return folders.Select(folder => Path.Combine(folder, FileName(library))).FirstOrDefault(File.Exists)
            ?? throw new DllNotFoundException($"This package has no native code for {platform}.");
    }

    private static string FileName(string library) => library == Scip
        ? OperatingSystem.IsWindows() ? "libscip.dll" : OperatingSystem.IsMacOS() ? "libscip.10.0.dylib" : "libscip.so.10.0"
        : OperatingSystem.IsWindows() ? "ortools.dll" : OperatingSystem.IsMacOS() ? "libortools.9.dylib" : "libortools.so.9";
}
