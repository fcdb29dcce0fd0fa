using System.CommandLine;
using AtxCore.Benchmarks.Families;

namespace AtxCore.Benchmarks;

/// <summary>What the command line asks for.</summary>
internal sealed class Settings(ParseResult parsed)
{
    private static readonly Option<int> SeedsOption = new("--seeds")
    {
        Description = "Instances of each family for the module.",
        DefaultValueFactory = _ => 3,
    };

    private static readonly Option<int?> PeerSeedsOption = new("--peer-seeds")
    {
        Description = "Instances of each family for the peers; by default as many.",
    };

    private static readonly Option<string[]> OnlyOption = new("--only")
    {
        Description = "Only the instances with these names.",
        AllowMultipleArgumentsPerToken = true,
    };

    private static readonly Option<double> ScaleOption = new("--scale")
    {
        Description = "Multiplies every size.",
        DefaultValueFactory = _ => 1,
    };

    private static readonly Option<double> LimitOption = new("--limit")
    {
        Description = "The seconds that any solver gets for one instance.",
        DefaultValueFactory = _ => 20,
    };

    private static readonly Option<string> OutputOption = new("--output")
    {
        Description = "The folder for saved measurements, tables and the chart.",
        DefaultValueFactory = _ => Path.Combine(Checkout, "artifacts", "benchmarks"),
    };

    public static Option[] Options => [SeedsOption, PeerSeedsOption, OnlyOption, ScaleOption, LimitOption, OutputOption];

    /// <summary>The program is built into artifacts/bin/PROJECT/CONFIGURATION.</summary>
    public static string Checkout => Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));

    public int Seeds => parsed.GetValue(SeedsOption);

    public int PeerSeeds => parsed.GetValue(PeerSeedsOption) ?? Seeds;

    public double Scale => parsed.GetValue(ScaleOption);

    public double Limit => parsed.GetValue(LimitOption);

    public string OutputPath(string name) => Path.Combine(Directory.CreateDirectory(parsed.GetValue(OutputOption)!).FullName, name);

    /// <summary>The chosen instances, seed by seed, so that a run that is cut short has covered every family.</summary>
    public Subject[] Subjects(int seeds) =>
    [
        .. from seed in Enumerable.Range(1, seeds)
           from name in parsed.GetValue(OnlyOption) is [_, ..] only ? only : Suite.Names
           select new Subject(name, seed, Scale),
    ];
}
