using System.CommandLine;
using AtxCore.Benchmarks.Families;

namespace AtxCore.Benchmarks;

/// <summary>What the command line asks for.</summary>
internal sealed class Settings(ParseResult parsed)
{
    private static readonly Option<bool> QuickOption = new("--quick")
    {
        Description = "Runs no peers, and compares with their saved measurements where there are any.",
    };

    private static readonly Option<DirectoryInfo> FolderOption = new Option<DirectoryInfo>("--folder")
    {
        Description = "Takes the instance files of this folder instead of the families.",
    }.AcceptExistingOnly();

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

    public static Option[] Options =>
        [QuickOption, FolderOption, SeedsOption, PeerSeedsOption, OnlyOption, ScaleOption, LimitOption, OutputOption];

    /// <summary>The program is built into artifacts/bin/PROJECT/CONFIGURATION.</summary>
    public static string Checkout => Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));

    public Shell Shell => field ??= new Shell();

    public bool Quick => parsed.GetValue(QuickOption);

    public bool NamesInstances => Only is not [] || parsed.GetValue(FolderOption) is not null;

    public int Seeds => parsed.GetValue(SeedsOption);

    public int PeerSeeds => parsed.GetValue(PeerSeedsOption) ?? Seeds;

    public double Scale => parsed.GetValue(ScaleOption);

    public double Limit => parsed.GetValue(LimitOption);

    public string OutputPath(string name) =>
        Path.Combine(Directory.CreateDirectory(parsed.GetValue(OutputOption)!).FullName, name);

    /// <summary>What is wrong with the command line, beyond what its parser sees; null if nothing.</summary>
    public string? Fault
    {
        get
        {
            if (Seeds < 1 || PeerSeeds < 0 || !(Scale > 0) || !(Limit > 0))
            {
                return "--seeds, --scale and --limit must be above 0, and --peer-seeds not below.";
            }

            string[] names = [.. All(1).Select(subject => subject.Name)];
            if (Only.Except(names).FirstOrDefault() is { } unknown)
            {
                return $"There is no instance '{unknown}'. There are {Wording.List(names, most: 50)}.";
            }

            return names.Length == 0 ? "The folder has no instance files." : null;
        }
    }

    private string[] Only => parsed.GetValue(OnlyOption) ?? [];

    /// <summary>The chosen instances, seed by seed, so that a run that is cut short has covered every family.</summary>
    public Subject[] Subjects(int seeds) => [.. All(seeds).Where(subject => Only is [] || Only.Contains(subject.Name))];

    private IEnumerable<Subject> All(int seeds) => parsed.GetValue(FolderOption) is { } folder
        ? Subject.InFolder(folder).Where(_ => seeds > 0)
        : from seed in Enumerable.Range(1, seeds) from name in Suite.Names select new Subject(name, seed, Scale);
}
