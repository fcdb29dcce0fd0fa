using System.Security.Cryptography;
using System.Text;
using AtxCore.Benchmarks.Families;

namespace AtxCore.Benchmarks;

/// <summary>Names an instance, so that another process can make the same one.</summary>
internal sealed record Subject(string Name, int Seed, double Scale)
{
    /// <summary>A digest of the instance. Saved measurements are filed under it, so they never outlive a change to it.</summary>
    public string Fingerprint => field ??= Digest(Load());

    public Instance Load() => Suite.Create(Name, Seed, Scale);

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
