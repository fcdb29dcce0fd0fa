BeforeDiscovery {
    $cmdlets = (Get-Command -Module AtxModule).Name
}

BeforeAll {
    $root = Convert-Path "$PSScriptRoot/../.."
    . "$root/build/Markdown.ps1"

    # Any error fails the example, and so does output that cannot be displayed.
    function Invoke-Example([string[]] $Code, [string] $Folder) {
        $ErrorActionPreference = 'Stop'
        Push-Location -LiteralPath $Folder
        try {
            & ([scriptblock]::Create($Code -join "`n")) 3>$null 6>&1 | Out-String
        }
        finally {
            Pop-Location
        }
    }
}

Describe 'The help of <_>' -ForEach $cmdlets {
    BeforeAll {
        $cmdlet = Get-Command $_
        $help = Get-Help $_ -Full
    }

    It 'describes the cmdlet and every parameter' {
        $help.details.description.Text | Should -Match '\w'
        $help.description.Text -join '' | Should -Match '\w'
        $described = $help.parameters.parameter.Where({ $_.description.Text -match '\w' }).name
        $cmdlet.Parameters.Keys.Where({ $_ -notin $described + [Management.Automation.Cmdlet]::CommonParameters }) |
            Should -BeNullOrEmpty
    }

    It 'has examples that run' {
        $help.examples.example | Should -Not -BeNullOrEmpty
        foreach ($example in $help.examples.example) {
            $folder = New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory
            $output = Invoke-Example $example.code $folder
            "$output$(Get-ChildItem $folder)" | Should -Match '\S' -Because "$($example.title) should show or write something"
        }
    }
}

Describe 'The syntax' {
    It 'names what a parameter takes, though it binds as an object' {
        (Get-Help Invoke-ColorCountedMatching).syntax | Out-String -Width 500 | Should -Match '<ColoredGraph>.*<Hashtable>'
    }
}

Describe 'The other examples' {
    It 'run in about_AtxModule' {
        $code = (Get-Help about_AtxModule) -replace '(?s).*\nEXAMPLES|\nCMDLETS.*' -split '\r?\n' -match '^ {8}'
        Invoke-Example $code $TestDrive | Should -Match '(?s)Found.*Infeasible'
    }

    It 'run in <_>' -ForEach 'README.md', 'docs/assignments.md', 'docs/costs.md', 'docs/exploring.md', 'docs/scripting.md' {
        $code = Get-MarkdownExample "$root/$_"
        $code | Should -Not -BeNullOrEmpty
        Invoke-Example $code (New-ExampleFolder (Join-Path $TestDrive (New-Guid))) | Should -Match 'Found|True'
    }
}
