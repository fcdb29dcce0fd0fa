using System.Numerics;
using System.Runtime.InteropServices;
using AtxCore.Benchmarks.Families;
using AtxCore.Benchmarks.Reports;
using AtxCore.Solving;

namespace AtxCore.Benchmarks.Measures;

/// <summary>Transversals of a million elements, beside the cost of merely sorting as many numbers.</summary>
internal static class Million
{
    public static void Run(Settings settings)
    {
        int k = Math.Max(4, (int)(1_000_000 * settings.Scale));
        int p = TransversalFamilies.PrimeFrom(k + 2);
        var families = new TransversalFamilies(new Random(1));
        var report = new Report("Instance", "AtxModule", "Two sorts", "Ratio", "Peak of the process", "Rise during the call");
        Add($"Random A, k = {k:N0}, m = {p:N0}", families.Alon(p, share: (k + 0.5) / p));
        Add($"Hall's case, k = m = {k:N0}", families.Hall(k, support: k, sum: 0));
        report.Note(
            "Medians of five calls, beside `[Array]::Sort` on shuffled copies of A and B. Memory is the working set of a fresh "
            + $"PowerShell, from holding A and B to the end of its first call. {Figures.TimeOutNote(settings.Limit)}");
        report.Save("million", settings);

        void Add(string name, Instance instance)
        {
            (BigInteger modulus, BigInteger[] a, BigInteger[] b, _) = (TransversalCase)instance;
            using var folder = new TemporaryFolder();
            (string aFile, string bFile) = (Save(a, folder.PathOf("a")), Save(b, folder.PathOf("b")));
            Reply reply = settings.Shell.Script<Reply>("Measure-Million", aFile, bFile, modulus, settings.Limit).Single();
            bool timedOut = reply.Status == Status.Unknown;
            Cmdlets.Demand(reply.IsValid || timedOut, name);
            report.Add(
                name, Figures.Time(reply.Seconds, timedOut), Figures.Time(reply.SortSeconds),
                Figures.Ratio(reply.Seconds / reply.SortSeconds, timedOut),
                Figures.Memory(reply.PeakBytes), Figures.Memory(reply.PeakBytes - reply.BytesBefore));
        }
    }

    private static string Save(BigInteger[] numbers, string path)
    {
        File.WriteAllBytes(path, MemoryMarshal.AsBytes<long>(Array.ConvertAll(numbers, number => (long)number)));
        return path;
    }

    private sealed record Reply(
        Status Status, bool IsValid, double Seconds, double SortSeconds, long BytesBefore, long PeakBytes);
}
