using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace AtxCore.Benchmarks;

/// <summary>Fresh processes of the PowerShell that dotnet-tools.json pins.</summary>
internal sealed class Shell
{
    private static readonly JsonSerializerOptions Json = new() { Converters = { new JsonStringEnumConverter() } };

    // The tool is asked once where it lives, so that finding it is no part of any measurement.
    private readonly string _program = Path.Combine(
        Lines(["tool", "exec", "PowerShell", "--", "-NoProfile", "-Command", "$PSHOME"]).Last(), "pwsh.dll");

    public static string Module => Path.Combine(Settings.Checkout, "AtxModule.psd1");

    public string[] Command(string command) => [.. Lines([_program, "-NoProfile", "-NonInteractive", "-Command", command])];

    /// <summary>
    /// Runs one of the benchmark's scripts on the built module, and streams the objects that it writes as JSON.
    /// </summary>
    public IEnumerable<T> Script<T>(string name, params object[] arguments)
    {
        string script = Path.Combine(Settings.Checkout, "benchmarks", "Scripts", $"{name}.ps1");
        IEnumerable<string> texts = arguments.Select(argument => $"{argument}");
        return Lines([_program, "-NoProfile", "-NonInteractive", "-File", script, Module, .. texts])
            .Where(line => line.StartsWith('{'))
            .Select(line => JsonSerializer.Deserialize<T>(line, Json)!);
    }

    private static IEnumerable<string> Lines(string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, WorkingDirectory = Settings.Checkout })!;
        while (process.StandardOutput.ReadLine() is { } line)
        {
            yield return line;
        }

        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"'dotnet {string.Join(' ', arguments)}' ended with code {process.ExitCode}.");
        }
    }
}
