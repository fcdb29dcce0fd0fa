# PowerShell's folders are moved into the test drive by variables that Windows does not heed.
Describe 'With the checkout gone' -Tag Once -Skip:($IsWindows -or -not (Get-Command Compress-PSResource -ErrorAction Ignore)) {
    BeforeAll {
        $root = Convert-Path "$PSScriptRoot/../.."
        . "$root/build/Process.ps1"

        function Invoke-AsNewUser([string] $Name, [string] $Command) {
            # Install-PSResource goes by HOME, and PowerShell by the XDG variables.
            $saved = $env:HOME, $env:XDG_DATA_HOME, $env:XDG_CACHE_HOME, $env:PSModulePath
            $env:HOME = "$TestDrive/$Name"
            $env:XDG_DATA_HOME = $env:XDG_CACHE_HOME = (New-Item "$env:HOME/.local/share" -ItemType Directory -Force).FullName
            $env:PSModulePath = $null
            try {
                $said = Invoke-PowerShell -WorkingDirectory "$TestDrive" -Command "`$ErrorActionPreference = 'Stop'; $Command"
                $LASTEXITCODE | Should -Be 0 -Because "it said: $($said -join '; ')"
                $said
            }
            finally {
                $env:HOME, $env:XDG_DATA_HOME, $env:XDG_CACHE_HOME, $env:PSModulePath = $saved
            }
        }

        $clone = New-Item "$TestDrive/clone" -ItemType Directory
        Get-ChildItem -LiteralPath $root | Where-Object Name -NotIn artifacts, src, tests, benchmarks |
            Copy-Item -Destination $clone -Recurse
        $null = Invoke-AsNewUser cloner './clone/build.ps1 Install -NoBuild; ./clone/build.ps1 Package -NoBuild -Destination feed'
        Remove-Item $clone -Recurse
        $null = Invoke-AsNewUser subscriber @'
Register-PSResourceRepository Local (Convert-Path feed) -Trusted
Install-PSResource AtxModule -Repository Local -Quiet
'@
    }

    It 'the module that the <_> installed loads by itself, solves and has help' -ForEach 'cloner', 'subscriber' {
        $said = Invoke-AsNewUser $_ @'
Find-AdditiveTransversal 0,2,2,3,5 0,1,4,5,6 7 | Test-Transversal
(Get-Help Find-AdditiveTransversal).examples.example.Count -gt 0
(Get-Module AtxModule).ModuleBase
'@
        $modules = "$TestDrive/$_/.local/share/powershell/Modules"
        $said | Should -Be 'True', 'True', "$modules/AtxModule/$((Get-Module AtxModule).Version)"
    }

    It 'the installed package passes the smoke test' {
        (Invoke-AsNewUser subscriber "& '$root/tests/Smoke/Test-Smoke.ps1'")[-1] | Should -BeLike '* passed, 0 failed'
    }
}

Describe 'Replacing a built or installed module' {
    BeforeAll { . "$PSScriptRoot/../../build/Building.ps1" }
    BeforeEach { $old = (New-Item "$TestDrive/module/old.dll" -Force).DirectoryName }

    It 'leaves only the new files' {
        Switch-Folder $old -With (New-Item "$TestDrive/incoming/new.dll" -Force).DirectoryName
        (Get-ChildItem $TestDrive -Recurse).Name | Should -Be 'module', 'new.dll'
    }

    It 'keeps the old one whole if the new one cannot take its place' {
        { Switch-Folder $old -With "$TestDrive/absent" } | Should -Throw '*is unchanged*'
        "$old/old.dll" | Should -Exist
    }
}
