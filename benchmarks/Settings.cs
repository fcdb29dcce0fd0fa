using System.CommandLine;
using AtxCore.Benchmarks.Families;
using AtxCore.Benchmarks.Peers;

namespace AtxCore.Benchmarks;

/// <summary>What the command line asks for.</summary>
internal sealed class Settings(ParseResult parsed)
{
    /// <summary>The name of the benchmark's own suite.</summary>
    public const string Families = "families";

    private static readonly string[] AllSuites = [Families, SharedSuite.Hard, SharedSuite.Assignments];

    private static readonly Option<string[]> SuiteOption = new Option<string[]>("--suite")
    {
        Description = "Only these suites. The last two need Python 3 and their generators in ../shared/instances.",
        AllowMultipleArgumentsPerToken = true,
    }.AcceptOnlyFromAmong(AllSuites);

    private static readonly Option<string[]> PeersOption = new Option<string[]>("--peers")
    {
        Description = "Only these peers.",
        AllowMultipleArgumentsPerToken = true,
    }.AcceptOnlyFromAmong(Peer.Names);

    private static readonly Option<bool> CapOption = new("--cap")
    {
        Description = "Runs a peer only for as long as it could be over twice as fast as the module, plus 50 ms.",
    };

    private static readonly Option<DirectoryInfo> BaselineOption = new Option<DirectoryInfo>("--baseline")
    {
        Description = "The folder of another build of the module, to time beside this one.",
    }.AcceptExistingOnly();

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

    private readonly Dictionary<string, SharedSuite> _shared = [];

    public static Option[] Options =>
    [
        SuiteOption, OnlyOption, FolderOption, SeedsOption, ScaleOption, LimitOption, PeersOption, PeerSeedsOption, CapOption,
        QuickOption, BaselineOption, OutputOption,
    ];

    /// <summary>The program is built into artifacts/bin/PROJECT/CONFIGURATION.</summary>
    public static string Checkout => Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", "..", "..", ".."));

    public Shell Shell => field ??= new Shell();

    public bool Quick => parsed.GetValue(QuickOption);

    public bool Cap => parsed.GetValue(CapOption);

    public string[] Peers => parsed.GetValue(PeersOption) is [_, ..] peers ? peers : Peer.Names;

    /// <summary>The other build's manifest.</summary>
    public string? Baseline =>
        parsed.GetValue(BaselineOption) is { } folder ? Path.Combine(folder.FullName, "AtxModule.psd1") : null;

    public bool NamesInstances => Only is not [] || Folder is not null || parsed.GetValue(SuiteOption) is [_, ..];

    /// <summary>The suites that have any of the chosen instances.</summary>
    public IEnumerable<string> Suites => ChosenSuites.Where(suite => NamesOf(suite).Any(IsChosen));

    public int Seeds => parsed.GetValue(SeedsOption);

    public int PeerSeeds => parsed.GetValue(PeerSeedsOption) ?? Seeds;

    public double Scale => parsed.GetValue(ScaleOption);

    public double Limit => parsed.GetValue(LimitOption);

    /// <summary>What is wrong with the command line, beyond what its parser sees; null if nothing.</summary>
    public string? Fault
    {
        get
        {
            if (Seeds < 1 || PeerSeeds < 0 || !(Scale > 0) || !(Limit > 0))
            {
                return "--seeds, --scale and --limit must be above 0, and --peer-seeds not below.";
            }

            string[] names = Only is [] && Folder is null ? [] : [.. ChosenSuites.SelectMany(NamesOf)];
            if (Only.Except(names).FirstOrDefault() is { } unknown)
            {
                return $"There is no instance '{unknown}'. There are {Wording.List(names, most: 100)}.";
            }

            return Folder is not null && names is [] ? "The folder has no instance files." : null;
        }
    }

    private string[] Only => parsed.GetValue(OnlyOption) ?? [];

    private DirectoryInfo? Folder => parsed.GetValue(FolderOption);

    private string[] ChosenSuites =>
        Folder is not null ? [Families] : parsed.GetValue(SuiteOption) is [_, ..] suites ? suites : AllSuites;

    public string OutputPath(string name)
    {
        string path = Path.GetFullPath(Path.Combine(parsed.GetValue(OutputOption)!, name));
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    /// <summary>
    /// The chosen instances, seed by seed, so that a run that is cut short has covered every family. With a factor on their size,
    /// those that have only one size are left out.
    /// </summary>
    public Subject[] Subjects(string suite, int seeds, int factor = 1) => Folder is { } folder
        ? [.. Subject.InFolder(folder).Where(subject => seeds > 0 && factor == 1 && IsChosen(subject.Name))]
        : [.. from seed in Enumerable.Range(1, seeds)
              from name in NamesOf(suite).Where(IsChosen)
              from subject in suite == Families
                  ? [new Subject(name, seed, factor * Scale)]
                  : Shared(suite).Subjects(name, seed, factor)
              select subject];

    private bool IsChosen(string name) => Only is [] || Only.Contains(name);

    private IEnumerable<string> NamesOf(string suite) =>
        Folder is { } folder ? Subject.InFolder(folder).Select(subject => subject.Name)
        : suite == Families ? Suite.Names
        : Shared(suite).Names;

    private SharedSuite Shared(string suite) =>
        _shared.GetValueOrDefault(suite) ?? (_shared[suite] = new SharedSuite(suite, this));
}
