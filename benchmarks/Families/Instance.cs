using System.Numerics;
using System.Text.Json;
using AtxCore.Graphs;

namespace AtxCore.Benchmarks.Families;

/// <summary>An instance to be timed, with its answer where that is known beforehand.</summary>
internal abstract record Instance(bool? IsSolvable);

/// <summary>B is to be ordered so that the sums A[i] + B[i] differ.</summary>
internal sealed record TransversalCase(BigInteger Modulus, BigInteger[] A, BigInteger[] B, bool? IsSolvable)
    : Instance(IsSolvable);

/// <summary>A matching with the graph's own counts or goal is wanted.</summary>
internal sealed record GraphCase(ColoredGraph Graph, bool? IsSolvable) : Instance(IsSolvable);

/// <summary>Rows are to be chosen from a table with quotas, which is in its JSON form.</summary>
internal sealed record TableCase(JsonElement Json, bool? IsSolvable) : Instance(IsSolvable)
{
    /// <summary>The cells by column, so that no peer is charged for reading JSON.</summary>
    public Dictionary<string, string[]> Columns { get; } = Json.GetProperty("rows")[0].EnumerateObject().ToDictionary(
        column => column.Name,
        column => Json.GetProperty("rows").EnumerateArray().Select(row => row.GetProperty(column.Name).ToString()).ToArray());
}
