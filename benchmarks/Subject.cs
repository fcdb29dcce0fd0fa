using System.Collections;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using AtxCore.Benchmarks.Families;
using AtxCore.Formats;
using AtxCore.Graphs;
using AtxCore.Transversals;

namespace AtxCore.Benchmarks;

/// <summary>Names an instance of a family, or a file, so that another process can load the same one.</summary>
internal sealed record Subject(string Name, int Seed, double Scale, string? File = null, bool? IsSolvable = null)
{
    private const string AnswerFile = "expected.tsv";

    /// <summary>A digest of the instance. Saved measurements are filed under it, so they never outlive a change to it.</summary>
    public string Fingerprint => field ??= Digest(Load());

    /// <summary>A folder's files, one instance each. Its expected.tsv may give names and, after a tab, their status.</summary>
    public static IEnumerable<Subject> InFolder(DirectoryInfo folder)
    {
        ILookup<string, bool?> answers = folder.GetFiles(AnswerFile)
            .SelectMany(file => System.IO.File.ReadLines(file.FullName))
            .Select(line => line.Split('\t'))
            .Where(cells => cells is [_, "Found" or "Infeasible", ..])
            .ToLookup(cells => cells[0], cells => (bool?)(cells[1] == "Found"));
        return from file in folder.GetFiles().OrderBy(file => file.Name, StringComparer.Ordinal)
               where file.Name != AnswerFile
               let name = Path.GetFileNameWithoutExtension(file.Name)
               select new Subject(name, Seed: 1, Scale: 1, file.FullName, answers[name].FirstOrDefault());
    }

    public Instance Load() => File is null ? Suite.Create(Name, Seed, Scale) : InstanceFile.Read(File).ToArray() switch
    {
        [TransversalInstance t] => new TransversalCase(t.BigModulus, Widen(t.A), Widen(t.B), IsSolvable),
        [ColoredGraph { Counts.Count: > 0 } graph] => new GraphCase(graph, IsSolvable),
        _ => throw new InvalidDataException($"{File} must hold one transversal instance, or one graph with its counts."),
    };

    private static BigInteger[] Widen(IEnumerable numbers) =>
        numbers as BigInteger[] ?? Array.ConvertAll((long[])numbers, number => (BigInteger)number);

    private static string Digest(Instance instance)
    {
        string text = instance switch
        {
            TransversalCase t => $"{t.Modulus};{string.Join(',', t.A)};{string.Join(',', t.B)}",
            GraphCase g => $"{string.Join(',', g.Graph.Counts)};{string.Join(',', g.Graph.Edges)}",
            _ => throw new ArgumentOutOfRangeException(nameof(instance)),
        };
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16];
    }
}
