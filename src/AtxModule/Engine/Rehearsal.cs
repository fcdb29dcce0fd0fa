using System.Collections;
using System.Management.Automation.Runspaces;
using AtxCore.Formats;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Techniques.General;
using AtxCore.Transversals;
using AtxModule.Commands;

namespace AtxModule.Engine;

/// <summary>
/// Puts a few small instances through the cmdlets, on a spare core and in a runspace of its own, while the user's data is typed
/// or read. A first solve otherwise spends most of its time on loading types and on compiling what cannot be precompiled: the
/// cmdlets, and PowerShell's binding of their parameters. Nothing but compiled code is kept, so no answer depends on it.
/// </summary>
internal static class Rehearsal
{
    private static Thread? s_thread;
    private static volatile bool s_isOver;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            (s_thread = new Thread(RunQuietly) { IsBackground = true, Name = "AtxModule rehearsal" }).UnsafeStart();
        }
    }

    /// <summary>A solve that is not the rehearsal's own ends it, and has the core.</summary>
    public static void GiveWay()
    {
        if (Thread.CurrentThread != s_thread)
        {
            s_isOver = true;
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

    /// <summary>A test calls this, to see what would be swallowed.</summary>
    private static void Run()
    {
        using IDisposable absence = GeneralSolver.PretendAbsent();
        using Runspace stage = RunspaceFactory.CreateRunspace(InitialSessionState.Create());
        stage.ThreadOptions = PSThreadOptions.UseCurrentThread;
        stage.Open();
        foreach ((object input, Hashtable parameters) in Scenes())
        {
            if (s_isOver && Thread.CurrentThread == s_thread)
            {
                return;
            }

            Type cmdlet = input switch
            {
                TransversalInstance => typeof(FindAdditiveTransversalCommand),
                ColoredGraph => typeof(InvokeColorCountedMatchingCommand),
                _ => typeof(FindAssignmentCommand),
            };
            using var shell = PowerShell.Create();
            shell.Runspace = stage;
            shell.AddCommand(new CmdletInfo("Test-Rehearsal", cmdlet)).AddParameters(parameters)
                .AddParameter("TimeoutSeconds", 1).AddParameter("ThreadCount", 1).AddParameter("ErrorAction", "Stop")
                .Invoke(new[] { input });
        }
    }

    /// <summary>What is soonest needed comes first: a transversal is typed or read sooner than a graph or a table.</summary>
    private static IEnumerable<(object Input, Hashtable Parameters)> Scenes()
    {
        yield return Transversal(modulus: 101, size: 90, i => i * i * i);
        yield return Transversal(modulus: 101, size: 40, i => i);
        yield return Transversal(modulus: 64, size: 64, i => i);
        yield return Grid(across: 31);
        yield return Grid(across: 30);
        yield return Transversal(modulus: 64, size: 63, i => i);
        yield return Transversal(modulus: 101, size: 90, i => i);
        yield return Scattered(vertices: 120, colors: 4, skew: 0);
        yield return Scattered(vertices: 120, colors: 2, skew: 25);
        yield return Scattered(vertices: 40, colors: 20, skew: 0);
        yield return Table("Row", "Column");
        yield return Scattered(vertices: 40, colors: 2, skew: 0, Algorithm.Algebraic);
        yield return Table("Row", "Column", "Sum");
    }

    private static (object, Hashtable) Transversal(int modulus, int size, Func<long, long> element)
    {
        (var a, var b) = (new long[size], new long[size]);
        for (int i = 0; i < size; i++)
        {
            (a[i], b[i]) = (i * i % 7, element(i) % modulus);
        }

        return (new TransversalInstance(a, b, modulus), []);
    }

    /// <summary>Dominoes on a square. An odd number cannot lie across, which takes a proof.</summary>
    private static (object, Hashtable) Grid(int across)
    {
        const int Side = 12;
        var builder = new GraphBuilder();
        for (int cell = 0; cell < Side * Side; cell++)
        {
            Join(builder, cell, cell % Side > 0 ? cell - 1 : cell, color: 0);
            Join(builder, cell, cell >= Side ? cell - Side : cell, color: 1);
        }

        return WithCounts(builder, [across, (Side * Side / 2) - across], Algorithm.Auto);
    }

    /// <summary>A perfect matching in a graph with odd cycles, whose first color is to have more than its share.</summary>
    private static (object, Hashtable) Scattered(int vertices, int colors, int skew, Algorithm algorithm = Algorithm.Auto)
    {
        (var builder, var counts) = (new GraphBuilder(), new int[colors]);
        for (int vertex = 0; vertex < vertices; vertex++)
        {
            Join(builder, vertex, (vertex + 1) % vertices, vertex / 2 % colors);
            Join(builder, vertex, vertex * vertex * 7 % (vertices - 1), vertex % colors);
            counts[vertex / 2 % colors] += vertex % 2;
        }

        (counts[0], counts[1]) = (counts[0] + skew, counts[1] - skew);
        return WithCounts(builder, counts, algorithm);
    }

    /// <summary>The cheapest cells of a square, one for each value of these columns. Two make a flow, and three do not.</summary>
    private static (object, Hashtable) Table(params string[] columns)
    {
        const int Side = 7;
        IEnumerable<string> rows = Enumerable.Range(0, Side * Side).Select(i =>
            $$"""{"Row": {{i / Side}}, "Column": {{i % Side}}, "Sum": {{(i + (i / Side)) % Side}}, "Cost": {{i * i % 23}}}""");
        IEnumerable<string> quotas = columns.Select(column => $$"""{"per": ["{{column}}"], "exactly": 1}""");
        string json =
            $$"""{"rows": [{{string.Join(',', rows)}}], "quotas": [{{string.Join(',', quotas)}}], "costProperty": "Cost"}""";
        return (Input.ReadText(json, "rehearsal.json", new ImportOptions(), InstanceFile.Read).Single(), []);
    }

    private static void Join(GraphBuilder builder, int source, int target, int color)
    {
        if (source != target)
        {
            builder.AddEdge($"{source}", $"{target}", $"{color}");
        }
    }

    private static (object, Hashtable) WithCounts(GraphBuilder builder, int[] counts, Algorithm algorithm)
    {
        Hashtable named = [];
        foreach (int count in counts)
        {
            named[$"{named.Count}"] = count;
        }

        return (builder.Build(), new Hashtable { ["Count"] = named, ["Algorithm"] = algorithm });
    }
}
