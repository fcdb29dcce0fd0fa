using AtxCore.Checking;

namespace AtxModule.Commands;

/// <summary>The base of the cmdlets that check an answer without solving.</summary>
public abstract class CheckCommand : AtxCommand
{
    private protected CheckCommand()
    {
    }

    /// <summary>Emits an object with IsValid and Problems instead of a Boolean.</summary>
    [Parameter]
    public SwitchParameter Detailed { get; set; }

    private protected void WriteCheck(CheckResult check) => WriteObject(Detailed ? check : check.IsValid);
}
