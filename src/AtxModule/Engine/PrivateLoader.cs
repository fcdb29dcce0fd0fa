using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace AtxModule.Engine;

/// <summary>
/// Loads AtxCore and its libraries into a context of their own, so that they neither replace another module's copies
/// nor are replaced by them.
/// </summary>
/// <remarks>
/// It must run before anything needs AtxCore, so it must not itself. PowerShell loads every exported type before it runs any
/// code of this assembly, and thereby this module initializer. So no exported type may have a field of one of AtxCore's enums
/// or structs, which would load AtxCore with it: a parameter of such an enum keeps its value in an int.
/// </remarks>
internal static class PrivateLoader
{
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "PowerShell offers no hook that runs before all other code of a module.")]
    internal static void Load()
    {
        string folder = Path.GetDirectoryName(typeof(PrivateLoader).Assembly.Location)!;

        // Of all private contexts, only the kind that LoadFile makes is searched for a script's [AtxCore...] types.
        Assembly core = Assembly.LoadFile(
            CopyIn(folder, $"runtime-{typeof(object).Module.ModuleVersionId:N}")
            ?? CopyIn(folder, $"net{Environment.Version.Major}-{RuntimeInformation.RuntimeIdentifier}")
            ?? Path.Combine(folder, "AtxCore.dll"));
        AssemblyLoadContext context = AssemblyLoadContext.GetLoadContext(core)!;

        // That kind prefers the default context's copy of any library that it does not hold yet.
        // A file manager may have left files of its own here, such as .DS_Store or ._Sep.dll.
        foreach (string library in Directory.GetFiles(Path.Combine(folder, "libraries")))
        {
            try
            {
                context.LoadFromAssemblyPath(library);
            }
            catch (Exception stray) when (stray is BadImageFormatException or FileLoadException)
            {
                // If it was a library of ours after all, the call that needs it will say so.
            }
        }

        // The general solver is loaded on first need.
        string bridge = Path.Combine(folder, "solver", "OrToolsBridge.dll");
        context.Resolving += (_, name) => name.Name == "OrToolsBridge" ? context.LoadFromAssemblyPath(bridge) : null;
        AssemblyLoadContext.Default.Resolving += (_, name) => name.Name == "AtxCore" ? core : null;
    }

    /// <summary>
    /// A precompiled copy spares the warm-up. One serves the very build of .NET that it was made with, and one a platform.
    /// </summary>
    private static string? CopyIn(string folder, string name) =>
        Path.Combine(folder, name, "AtxCore.dll") is var path && File.Exists(path) ? path : null;
}
