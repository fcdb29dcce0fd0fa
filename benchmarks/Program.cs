using System.CommandLine;
using AtxCore.Benchmarks;
using AtxCore.Benchmarks.Kernels;
using AtxCore.Benchmarks.Measures;
using AtxCore.Benchmarks.Peers;
using AtxCore.Benchmarks.Weighted;

if (args is [PeerProcess.Verb, string request])
{
    return PeerProcess.Serve(request);
}

OrderedDictionary<string, Action<Settings>> measures = new()
{
    ["suite"] = SideBySide.Run,
    ["cold"] = Cold.Run,
    ["baseline"] = Baseline.Run,
    ["random"] = CrossCheck.Run,
    ["scale"] = Growth.Run,
    ["hostile"] = Hostile.Run,
    ["million"] = Million.Run,
    ["weighted"] = WeightedRace.Run,
    ["algebraic"] = Engine.Run,
    ["phases"] = EnginePhases.Run,
    ["kernels"] = KernelRace.Run,
    ["pipeline"] = Overhead.Pipeline,
    ["startup"] = Overhead.Startup,
    ["peers"] = SideBySide.RunPeers,
};

var chosen = new Argument<string[]>("measures")
{
    Description = "What to measure. By default it is everything, but only the suite for --suite, --only or --folder. "
        + "The suite includes the peers.",
};
chosen.AcceptOnlyFromAmong([.. measures.Keys]);
var command = new RootCommand("Times AtxModule, and beside it the solvers that a user would pick instead.") { chosen };
Array.ForEach(Settings.Options, command.Options.Add);
command.SetAction(parsed =>
{
    var settings = new Settings(parsed);
    if (settings.Fault is { } fault)
    {
        Console.Error.WriteLine(fault);
        return 2;
    }

    IEnumerable<string> defaults = settings.NamesInstances ? ["suite"] : measures.Keys.Except(["peers"]);
    foreach (string name in parsed.GetValue(chosen) is [_, ..] names ? names : defaults)
    {
        measures[name](settings);
    }

    return 0;
});
return command.Parse(args).Invoke();
