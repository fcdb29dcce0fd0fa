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
        Lines("dotnet", ["tool", "exec", "PowerShell", "--", "-NoProfile", "-Command", "$PSHOME"]).Last(), "pwsh.dll");

    public static string Module => Path.Combine(Settings.Checkout, "AtxModule.psd1");

    /// <summary>Runs any program, and streams its output.</summary>
    public static IEnumerable<string> Lines(string program, string[] arguments, string? folder = null)
    {
        using Process process = Launch(program, arguments, folder);
        process.StandardInput.Close();
        foreach (string line in Lines(process))
        {
            yield return line;
        }
    }

    /// <summary>Streams the objects that a script writes as JSON.</summary>
    public static IEnumerable<T> Objects<T>(Process script) =>
        Lines(script).Where(line => line.StartsWith('{')).Select(line => JsonSerializer.Deserialize<T>(line, Json)!);

    public string[] Command(string command) =>
        [.. Lines("dotnet", [_program, "-NoProfile", "-NonInteractive", "-Command", command])];

    /// <summary>Runs one of the benchmark's scripts on the built module.</summary>
    public IEnumerable<T> Script<T>(string name, params object[] arguments)
    {
        using Process script = Start(name, [Module, .. arguments]);
        script.StandardInput.Close();
        foreach (T item in Objects<T>(script))
        {
            yield return item;
        }
    }

    /// <summary>Starts one of the benchmark's scripts, with its input and output redirected.</summary>
    public Process Start(string name, params object[] arguments)
    {
        string script = Path.Combine(Settings.Checkout, "benchmarks", "Scripts", $"{name}.ps1");
        string[] options = ["-NoProfile", "-NonInteractive", "-ExecutionPolicy", "Bypass"];
        return Launch("dotnet", [_program, .. options, "-File", script, .. arguments.Select(argument => $"{argument}")]);
    }

    private static Process Launch(string program, string[] arguments, string? folder = null) => Process.Start(
        new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            WorkingDirectory = folder ?? Settings.Checkout,
        })!;

    private static IEnumerable<string> Lines(Process process)
    {
        while (process.StandardOutput.ReadLine() is { } line)
        {
            yield return line;
        }

        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            string command = string.Join(' ', [process.StartInfo.FileName, .. process.StartInfo.ArgumentList]);
            throw new InvalidOperationException($"'{command}' ended with code {process.ExitCode}.");
        }
    }
}
