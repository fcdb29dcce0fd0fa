# Writes the help of the built module and, where asked, the reference and the list of its surface.
param(
    [Parameter(Mandatory)]
    [string] $HelpFolder,
    [string] $Reference,
    [string] $Surface
)

$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../../AtxModule.psd1"
foreach ($part in '../Surface', 'Model', 'Maml', 'Text') {
    . "$PSScriptRoot/$part.ps1"
}

function Write-Text([string] $Path, [string[]] $Line) {
    $null = New-Item $Path -Value (($Line -join "`n").TrimEnd() + "`n") -Force
}

$model = Get-ModuleModel
Write-Text "$HelpFolder/AtxModule.dll-Help.xml" (ConvertTo-Maml $model)
Write-Text "$HelpFolder/about_AtxModule.help.txt" (ConvertTo-AboutTopic $model)
if ($Reference) {
    Write-Text $Reference (ConvertTo-Reference $model)
}

if ($Surface) {
    Write-Text $Surface (Get-Surface)
}
