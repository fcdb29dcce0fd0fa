using System.Management.Automation.Runspaces;
using System.Reflection;

namespace AtxModule.Engine;

/// <summary>
/// Gives the importing runspace the <see cref="SessionTypes"/>, and starts the process's one <see cref="Rehearsal"/>. A types
/// file could do the first, but PowerShell rejects its entries as duplicates when a second copy of the module is imported.
/// </summary>
/// <remarks>The entries outlast Remove-Module, as the assembly does and the objects that a session still holds.</remarks>
public sealed class ModuleImport : IModuleAssemblyInitializer
{
    private const string UpdateCommand =
        "Microsoft.PowerShell.Commands.UpdateTypeDataCommand, Microsoft.PowerShell.Commands.Utility";

    private static int s_imports;

    /// <summary>PowerShell calls this near the end of each import, on the thread of the importing runspace.</summary>
    public void OnImport()
    {
        // The first import in a process need not look.
        bool isFirst = Interlocked.Increment(ref s_imports) == 1;
        if (isFirst || Serialization.FindState() is null)
        {
            TypeData[] entries = SessionTypes.Describe();
            if (!AddToTable(entries))
            {
                AddByCmdlet(entries);
            }
        }

        if (isFirst)
        {
            Rehearsal.Start();
        }
    }

    /// <summary>
    /// Does what Update-TypeData does, without the pipeline that would make the import a sixth longer. The way to the table is
    /// not public, so this tells whether it was found.
    /// </summary>
    private static bool AddToTable(TypeData[] entries)
    {
        Runspace runspace = Runspace.DefaultRunspace;
        if (Hidden(Hidden(runspace, "ExecutionContext"), "TypeTable") is not TypeTable table)
        {
            return false;
        }

        foreach (TypeData entry in entries)
        {
            entry.IsOverride = true;
            table.AddType(entry);

            // The table is built anew from this list whenever the user updates it from a file.
            runspace.InitialSessionState.Types.Add(new SessionStateTypeEntry(entry, isRemove: false));
        }

        return true;
    }

    private static object? Hidden(object? owner, string property) =>
        owner?.GetType().GetProperty(property, BindingFlags.NonPublic | BindingFlags.Instance)?.GetValue(owner);

    private static void AddByCmdlet(TypeData[] entries)
    {
        // By its type, the cmdlet needs no import of its module, and no function of the same name can take its place.
        // The switches keep the session's preferences from skipping the update or asking about it.
        using var shell = PowerShell.Create(RunspaceMode.CurrentRunspace);
        shell.AddCommand(new CmdletInfo("Update-TypeData", Type.GetType(UpdateCommand, throwOnError: true)))
            .AddParameter("TypeData", entries)
            .AddParameter("Force", true)
            .AddParameter("WhatIf", false)
            .AddParameter("Confirm", false)
            .AddParameter("ErrorAction", ActionPreference.Stop)
            .Invoke();
    }
}
