using System.Reflection;
using System.Runtime.CompilerServices;
using AtxCore.Assignments;
using AtxCore.Formats;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.General;
using AtxCore.Transversals;
using AtxModule.Commands;
using AtxModule.Conversion;

namespace AtxModule.Engine;

/// <summary>
/// Solves a few small instances on a spare core after the import, while the user's data is typed or read. A first solve
/// otherwise spends most of its time on loading types and on compiling what cannot be precompiled, such as the framework's
/// generic code. Nothing but compiled code is kept, so no answer depends on it.
/// </summary>
public sealed class Rehearsal : IModuleAssemblyInitializer
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static int s_imports;

    /// <summary>PowerShell calls this near the end of each import. An earlier start would slow the import itself.</summary>
    public void OnImport()
    {
        if (Environment.ProcessorCount > 1 && Interlocked.Increment(ref s_imports) == 1)
        {
            new Thread(RunQuietly) { IsBackground = true, Name = "AtxModule rehearsal" }.UnsafeStart();
        }
    }

    private static void RunQuietly()
    {
        try
        {
            Run();
        }
        catch (Exception)
        {
            // An exception that left this thread would end the user's session. A real call will report it.
        }
    }

    /// <summary>The commonest work comes first. A test calls this, to see what would be swallowed.</summary>
    private static void Run()
    {
        using IDisposable absence = GeneralSolver.PretendAbsent();

        // Large, since a loop that is not precompiled is optimized after some thousand rounds. The cubes all differ.
        Transversal(modulus: 20_021, size: 20_000, i => i * i * i);
        Compile(typeof(FindAdditiveTransversalCommand), typeof(TransversalReader), typeof(Properties));
        Grid(side: 12, across: 30);
        Compile(typeof(InvokeColorCountedMatchingCommand), typeof(Arguments), typeof(OutputAdapter));
        Grid(side: 12, across: 31);
        Transversal(modulus: 64, size: 64, i => i);
        Transversal(modulus: 64, size: 63, i => i);
        Transversal(modulus: 101, size: 90, i => i);
        Scattered(vertices: 120, colors: 4, skew: 0);
        Scattered(vertices: 120, colors: 2, skew: 25);
        Scattered(vertices: 40, colors: 20, skew: 0);
        Scattered(vertices: 40, colors: 2, skew: 0, Algorithm.Algebraic);
        Table("Row", "Column");
        Table("Row", "Column", "Sum");
        Grid(side: 100, across: 2_001);
    }

    /// <summary>The cmdlets are not precompiled, since PowerShell must be able to load them on any platform.</summary>
    private static void Compile(params Type[] types)
    {
        foreach (Type first in types)
        {
            for (Type type = first; type.Assembly == first.Assembly; type = type.BaseType!)
            {
                foreach (MethodInfo method in type.GetMethods(Declared))
                {
                    if (!method.IsAbstract && !method.ContainsGenericParameters)
                    {
                        RuntimeHelpers.PrepareMethod(method.MethodHandle);
                    }
                }
            }
        }
    }

    private static void Transversal(int modulus, int size, Func<long, long> element)
    {
        (var a, var b) = (new long[size], new long[size]);
        for (int i = 0; i < size; i++)
        {
            (a[i], b[i]) = (i * i % 7, element(i) % modulus);
        }

        TransversalSolver.Solve(new TransversalInstance(a, b, modulus), Options(Algorithm.Auto));
    }

    /// <summary>Dominoes on a square. An odd number cannot lie across, which takes a proof.</summary>
    private static void Grid(int side, int across)
    {
        var builder = new GraphBuilder();
        for (int cell = 0; cell < side * side; cell++)
        {
            Join(builder, cell, cell % side > 0 ? cell - 1 : cell, color: 0);
            Join(builder, cell, cell >= side ? cell - side : cell, color: 1);
        }

        Solve(builder, [across, (side * side / 2) - across], Algorithm.Auto);
    }

    /// <summary>A perfect matching in a graph with odd cycles, whose first color is to have more than its share.</summary>
    private static void Scattered(int vertices, int colors, int skew, Algorithm algorithm = Algorithm.Auto)
    {
        (var builder, var counts) = (new GraphBuilder(), new int[colors]);
        for (int vertex = 0; vertex < vertices; vertex++)
        {
            Join(builder, vertex, (vertex + 1) % vertices, vertex / 2 % colors);
            Join(builder, vertex, vertex * vertex * 7 % (vertices - 1), vertex % colors);
            counts[vertex / 2 % colors] += vertex % 2;
        }

        (counts[0], counts[1]) = (counts[0] + skew, counts[1] - skew);
        Solve(builder, counts, algorithm);
    }

    /// <summary>The cheapest cells of a square, one for each value of these columns. Two make a flow, and three do not.</summary>
    private static void Table(params string[] columns)
    {
        const int Side = 7;
        IEnumerable<string> rows = Enumerable.Range(0, Side * Side).Select(i =>
            $$"""{"Row": {{i / Side}}, "Column": {{i % Side}}, "Sum": {{(i + (i / Side)) % Side}}, "Cost": {{i * i % 23}}}""");
        IEnumerable<string> quotas = columns.Select(column => $$"""{"per": ["{{column}}"], "exactly": 1}""");
        string json =
            $$"""{"rows": [{{string.Join(',', rows)}}], "quotas": [{{string.Join(',', quotas)}}], "costProperty": "Cost"}""";
        object instance = Input.ReadText(json, "rehearsal.json", new ImportOptions(), InstanceFile.Read).Single();
        AssignmentSolver.Solve((AssignmentInstance)instance, Options(Algorithm.Auto));
    }

    private static void Join(GraphBuilder builder, int source, int target, int color)
    {
        if (source != target)
        {
            builder.AddEdge($"{source}", $"{target}", $"{color}");
        }
    }

    private static void Solve(GraphBuilder builder, int[] counts, Algorithm algorithm)
    {
        Dictionary<string, int> named = [];
        foreach (int count in counts)
        {
            named[$"{named.Count}"] = count;
        }

        MatchingSolver.Solve(builder.Build(), new MatchingGoal { Count = named }, Options(algorithm));
    }

    private static SolverOptions Options(Algorithm algorithm) =>
        new() { Algorithm = algorithm, ThreadCount = 1, Timeout = TimeSpan.FromSeconds(1) };
}
