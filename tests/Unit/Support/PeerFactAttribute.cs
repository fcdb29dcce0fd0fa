using System.ComponentModel;
using System.Diagnostics;

namespace AtxCore.Tests.Support;

/// <summary>A fact that needs another program, and is skipped where that does not run.</summary>
public sealed class PeerFactAttribute : FactAttribute
{
    /// <param name="name">What to install.</param>
    /// <param name="command">A program and its arguments, which succeed if it is installed.</param>
    public PeerFactAttribute(string name, params string[] command)
    {
        try
        {
            Skip = Run(command).ExitCode == 0 ? null : $"{name} is not installed.";
        }
        catch (Win32Exception)
        {
            Skip = $"{name} is not installed.";
        }
    }

    /// <summary>What a program prints, which must succeed.</summary>
    public static string Output(params string[] command)
    {
        (int code, string output) = Run(command);
        Assert.True(code == 0, output);
        return output;
    }

    private static (int ExitCode, string Output) Run(string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, process.ExitCode == 0 ? output : output + errors.Result);
    }
}
