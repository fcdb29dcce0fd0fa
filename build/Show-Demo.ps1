# Runs the README's examples and prints each with its output.
$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/Markdown.ps1"
Import-Module "$PSScriptRoot/../AtxModule.psd1"

$demoFolder = New-ExampleFolder (Join-Path ([IO.Path]::GetTempPath()) "AtxDemo-$(New-Guid)")
Push-Location -LiteralPath $demoFolder
try {
    foreach ($example in Get-MarkdownExample "$PSScriptRoot/../README.md") {
        # One statement at a time, as at the prompt, so that each output gets its own view.
        foreach ($statement in [scriptblock]::Create($example).Ast.EndBlock.Statements.Extent.Text) {
            Write-Host "PS> $statement" -ForegroundColor Cyan
            . ([scriptblock]::Create($statement)) | Out-String -Width 120 -Stream | Write-Host
        }
    }
}
finally {
    Pop-Location
    Remove-Item -LiteralPath $demoFolder -Recurse -ProgressAction SilentlyContinue
}
