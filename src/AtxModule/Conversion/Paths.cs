using AtxCore;

namespace AtxModule.Conversion;

/// <summary>Turns PowerShell's paths, with their drives, locations and wildcards, into the file system's.</summary>
internal static class Paths
{
    /// <summary>The one path that the text spells, whether or not it exists.</summary>
    public static string Literal(PSCmdlet cmdlet, string path) => Translate(path, () =>
    {
        string resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(path, out ProviderInfo provider, out _);
        return provider.Name == "FileSystem" ? resolved : throw NoFile(path, provider);
    });

    /// <summary>The files that a pattern matches, or else the one path that it spells, as "run[1].csv" does.</summary>
    public static string[] Expand(PSCmdlet cmdlet, string pattern)
    {
        string[] files = WildcardPattern.ContainsWildcardCharacters(pattern) || pattern.Contains('`', StringComparison.Ordinal)
            ? Translate(pattern, () => Match(cmdlet, pattern))
            : [];
        return files.Length > 0 ? files : [Literal(cmdlet, pattern)];
    }

    private static string[] Match(PSCmdlet cmdlet, string pattern)
    {
        try
        {
            IEnumerable<string> matches = cmdlet.GetResolvedProviderPathFromPSPath(pattern, out ProviderInfo provider);
            return provider.Name == "FileSystem" ? [.. matches.Where(File.Exists)] : throw NoFile(pattern, provider);
        }
        catch (Exception fault) when (fault is ItemNotFoundException or WildcardPatternException or ProviderInvocationException)
        {
            return [];
        }
    }

    private static T Translate<T>(string path, Func<T> resolve)
    {
        try
        {
            return resolve();
        }
        catch (Exception fault)
            when (fault is SessionStateException or ProviderInvocationException or ArgumentException or NotSupportedException)
        {
            throw new AtxException(ErrorId.FileNotFound, $"The path '{path}' cannot be resolved: {fault.Message}", fault);
        }
    }

    private static AtxException NoFile(string path, ProviderInfo provider) =>
        new(ErrorId.FileAccessFailed, $"'{path}' belongs to the {provider.Name} provider. Give a path in the file system.");
}
