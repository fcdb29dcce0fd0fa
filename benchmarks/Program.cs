using System.CommandLine;
using AtxCore.Benchmarks;
using AtxCore.Benchmarks.Peers;

if (args is [PeerProcess.Verb, string request])
{
    return PeerProcess.Serve(request);
}

OrderedDictionary<string, Func<Settings, Task>> measures = new()
{
    ["peers"] = async settings =>
    {
        var log = new PeerLog(settings.OutputPath("peers.jsonl"), settings.Limit);
        foreach (Subject subject in settings.Subjects(settings.PeerSeeds))
        {
            await log.Complete(subject);
        }
    },
};

var chosen = new Argument<string[]>("measures") { Description = "What to measure; by default everything." };
chosen.AcceptOnlyFromAmong([.. measures.Keys]);
var command = new RootCommand("Times AtxModule, and beside it the solvers that a user would pick instead.") { chosen };
Array.ForEach(Settings.Options, command.Options.Add);
command.SetAction(async parsed =>
{
    foreach (string name in parsed.GetValue(chosen) is [_, ..] names ? names : [.. measures.Keys])
    {
        await measures[name](new Settings(parsed));
    }
});
return await command.Parse(args).InvokeAsync();
