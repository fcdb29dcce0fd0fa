using System.Management.Automation;
using System.Management.Automation.Runspaces;

var state = InitialSessionState.CreateDefault2();
state.ExecutionPolicy = Microsoft.PowerShell.ExecutionPolicy.Bypass;
using var shell = PowerShell.Create(state);
using var output = new PSDataCollection<PSObject>();
output.DataAdded += (_, added) => Console.WriteLine(output[added.Index]);
shell.AddCommand(Path.GetFullPath(args[0])).AddArgument(Path.GetFullPath(args[1])).Invoke(null, output, null);
return output is [.., var last] && $"{last}".EndsWith(" 0 failed", StringComparison.Ordinal) ? 0 : 1;
