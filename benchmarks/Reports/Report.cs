using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AtxCore.Benchmarks.Reports;

/// <summary>A Markdown table, followed by its notes and the machine that it was measured on.</summary>
internal sealed class Report(params string[] columns)
{
    private readonly List<string[]> _rows = [];
    private readonly List<string> _notes = [];

    private static string Machine =>
        $"Measured on {Wording.Count(Environment.ProcessorCount, "core")} of {Processor} with "
        + $"{(Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128)}-bit vectors, "
        + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}.";

    private static string Processor =>
        (File.Exists("/proc/cpuinfo") ? File.ReadLines("/proc/cpuinfo") : [])
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':', 2)[1].Trim()
        ?? $"an {RuntimeInformation.ProcessArchitecture} processor";

    public void Add(params object[] cells) =>
        _rows.Add([.. cells.Select(cell => $"{cell}".Replace("|", @"\|", StringComparison.Ordinal))]);

    public void Note(string paragraph) => _notes.Add(paragraph);

    /// <summary>Prints the report and writes it to NAME.md.</summary>
    public void Save(string name, Settings settings)
    {
        string[] rule =
            [.. columns.Select((_, i) => i > 0 && _rows.Any(row => row[i] is [>= '0' and <= '9', ..]) ? "---:" : "---")];
        string[][] rows = [columns, rule, .. _rows];
        int[] widths = [.. columns.Select((_, i) => rows.Max(row => row[i].Length))];
        IEnumerable<string> lines = rows.Select(row => $"| {string.Join(" | ", row.Select(Pad))} |");
        string text = string.Join("\n\n", [string.Join('\n', lines), .. _notes, Machine]) + "\n";
        File.WriteAllText(settings.OutputPath($"{name}.md"), text);
        Console.WriteLine($"\n{text}\nSaved as {settings.OutputPath($"{name}.md")}\n");

        string Pad(string cell, int i) => rule[i].EndsWith(':') ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]);
    }
}
