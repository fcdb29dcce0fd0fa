using System.Collections;
using System.Numerics;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using AtxCore.Benchmarks.Families;
using AtxCore.Formats;
using AtxCore.Graphs;
using AtxCore.Transversals;

namespace AtxCore.Benchmarks;

/// <summary>Names an instance of a family, or a file, so that another process can load the same one.</summary>
internal sealed record Subject(string Name, int Seed, double Scale, string? File = null, bool? IsSolvable = null)
{
    private const string AnswerFile = "expected.tsv";

    private bool? _isTable;

    /// <summary>A digest of the instance. Saved measurements are filed under it, so they never outlive a change to it.</summary>
    public string Fingerprint
    {
        get => field ??= Digest(Load());
        init;
    }

    [JsonIgnore]
    public bool IsTable => _isTable ??=
        Path.GetExtension(File) == ".json" && System.IO.File.ReadAllBytes(File!).AsSpan().IndexOf("\"quotas\""u8) >= 0;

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

    public Instance Load()
    {
        if (File is null)
        {
            return Suite.Create(Name, Seed, Scale);
        }

        return IsTable ? new TableCase(JsonElement.Parse(System.IO.File.ReadAllBytes(File)), IsSolvable) : ReadFile(File);
    }

    private Instance ReadFile(string path)
    {
        return InstanceFile.Read(path).ToArray() switch
        {
            [TransversalInstance t] => new TransversalCase(t.BigModulus, Widen(t.A), Widen(t.B), IsSolvable),
            [ColoredGraph { Goal.HasObjective: true }] =>
                throw new InvalidDataException($"{path} is a graph with costs. The peers take costs only in a table."),
            [ColoredGraph graph] when graph.Counts.Count > 0 || graph.Goal is not null => new GraphCase(graph, IsSolvable),
            _ => throw new InvalidDataException($"{File} must hold one transversal instance, table, or graph with its goal."),
        };
    }

    private static BigInteger[] Widen(IEnumerable numbers) =>
        numbers as BigInteger[] ?? Array.ConvertAll((long[])numbers, number => (BigInteger)number);

    private static string Digest(Instance instance)
    {
        string text = instance switch
        {
            TransversalCase t => $"{t.Modulus};{string.Join(',', t.A)};{string.Join(',', t.B)}",
            GraphCase g => $"{string.Join(',', g.Graph.Counts)};{string.Join(',', g.Graph.Edges)}"
                + (g.Graph.Goal is { } goal ? JsonSerializer.Serialize(goal) : ""),
            TableCase table => table.Json.GetRawText(),
            _ => throw new ArgumentOutOfRangeException(nameof(instance)),
        };
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..16];
    }
}
