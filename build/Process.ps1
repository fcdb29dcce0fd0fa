# Shared by the build and the tests.

function Get-PowerShellCommandLine {
    # As a .NET tool, PowerShell runs inside dotnet and has no executable of its own that is sure to start.
    [Environment]::ProcessPath
    if ([IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet') {
        Join-Path $PSHOME pwsh.dll
    }
}

# Starts this PowerShell afresh. A process cannot unload the module, so the one that builds it never imports it.
# Windows' execution policy does not pass to it, and has been satisfied by the script that calls this.
function Invoke-PowerShell {
    $program, [string[]] $leading = Get-PowerShellCommandLine
    & $program @leading -NoProfile -NonInteractive -ExecutionPolicy Bypass @args
}
