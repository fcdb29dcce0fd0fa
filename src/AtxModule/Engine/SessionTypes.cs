using System.Management.Automation.Runspaces;
using AtxCore.Applications;
using AtxCore.Assignments;
using AtxCore.Certificates;
using AtxCore.Checking;
using AtxCore.Counting;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Transversals;

namespace AtxModule.Engine;

/// <summary>The type data that tells a runspace how to show and serialize the module's objects.</summary>
internal static class SessionTypes
{
    private const string CopyPrefix = "Deserialized.";

    public static TypeData[] Describe()
    {
        List<TypeData> entries = [new TypeData(typeof(Serialization).FullName) { TypeConverter = typeof(Serialization) }];

        // An adapter is not inherited, so each type is named.
        Type[] adapted =
        [
            typeof(MatchingResult), typeof(ColoredGraph), typeof(CheckResult), typeof(OptimalityCheck), typeof(ChainCertificate),
            typeof(TransversalResult), typeof(TransversalInstance), typeof(TuplePair), typeof(TransversalClass),
            typeof(AssignmentResult), typeof(AssignmentInstance), typeof(CountResult), typeof(ProfilePoint),
            typeof(CycleCoverResult), typeof(LatinTransversalResult), typeof(LozengeTilingResult),
            typeof(PermutationMatrixResult), typeof(SiteswapResult), typeof(ThreeDimensionalMatchingResult),
        ];
        foreach (Type type in adapted)
        {
            entries.Add(new TypeData(type.FullName) { TypeAdapter = typeof(OutputAdapter) });
        }

        AddCells(entries, typeof(Result), typeof(ColoredGraph), typeof(TransversalInstance), typeof(ProfilePoint));

        // The parts of an answer keep their properties at any depth, and their rows with them.
        AddDepth(entries, 2, typeof(Edge), typeof(Triple));
        AddDepth(entries, 1, typeof(LatinCell), typeof(Lozenge), typeof(GroupUsage), typeof(ConflictGroup));

        // A graph's lists and a transversal's pairs are left out, since they would take far longer than all the rest.
        AddState(
            entries,
            typeof(Result),
            "Status", "Reason", "Certificate", "ErrorBound", "IsUniform", "Algorithm", "Seed", "Elapsed",
            "A", "B", "Modulus", "Order", "Sums", "Graph", "Goal", "Edges", "Counts", "IsOptimal", "Nearest", "Distance",
            "Rows", "Usage", "Misses", "Dropped", "Conflict", "Instance", "Weight", "Solutions", "Cycles", "Cells", "Region",
            "Lozenges", "Size", "IsCyclic", "Permutation", "Throws", "Pattern", "Balls", "Triples", "Total", "Bound",
            "Unmatched");
        AddState(
            entries, typeof(ColoredGraph), "Colors", "Counts", "VertexCount", "EdgeCount", "IsBipartite", "TargetWeight", "Goal");
        AddState(entries, typeof(TransversalInstance), "A", "B", "Modulus", "ClassSize");
        AddState(entries, typeof(AssignmentInstance), "RowCount", "CostProperty", "ScoreProperty", "Maximum");
        AddState(entries, typeof(ProfilePoint), "Counts", "Size", "Solutions", "IsComplete", "ErrorBound");

        // Last, since ModuleImport takes this entry as the sign that a runspace has them all.
        AddState(entries, typeof(Certificate), "Kind");
        return entries.ToArray();
    }

    /// <summary>The cells of the default tables, for live objects and their copies.</summary>
    private static void AddCells(List<TypeData> entries, params Type[] types)
    {
        foreach (Type type in types)
        {
            entries.Add(WithHidden(type.FullName!, "AtxCells", typeof(Cells), nameof(Cells.Of)));
            entries.Add(WithHidden(CopyPrefix + type.FullName, "AtxCells", typeof(Cells), nameof(Cells.Of)));
        }
    }

    private static void AddDepth(List<TypeData> entries, uint depth, params Type[] types)
    {
        foreach (Type type in types)
        {
            entries.Add(new TypeData(type.FullName) { SerializationDepth = depth });
        }
    }

    /// <summary>
    /// What leaves the process: the state from which <see cref="Serialization"/> makes the object again, and the
    /// properties that serve a session without the module.
    /// </summary>
    private static void AddState(List<TypeData> entries, Type type, params string[] properties)
    {
        TypeData live = WithHidden(
            type.FullName!, Serialization.StateProperty, typeof(Serialization), nameof(Serialization.GetState));
        live.SerializationMethod = "SpecificProperties";
        live.SerializationDepth = 1;
        live.PropertySerializationSet = new PropertySetData(properties.Append(Serialization.StateProperty));
        entries.Add(new TypeData(CopyPrefix + type.FullName) { TargetTypeForDeserialization = typeof(Serialization) });
        entries.Add(live);
    }

    private static TypeData WithHidden(string typeName, string property, Type owner, string getter) =>
        new(typeName) { Members = { [property] = new CodePropertyData(property, owner.GetMethod(getter)) { IsHidden = true } } };
}
