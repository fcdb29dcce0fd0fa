BeforeAll {
    $root = Convert-Path "$PSScriptRoot/../.."
    . "$root/build/Surface.ps1"
    $advice = 'a change that is meant is recorded by ./build.ps1 Update'
}

Describe 'The released surface' {
    BeforeAll {
        $released = Get-Content "$PSScriptRoot/surface.txt"
        $current = Get-Surface
    }

    It 'has lost nothing' {
        $released.Where({ $_ -cnotin $current }) | Should -BeNullOrEmpty -Because $advice
    }

    It 'has gained nothing by accident' {
        $current.Where({ $_ -cnotin $released }) | Should -BeNullOrEmpty -Because $advice
    }

    It 'is what the reference describes' -Tag Once {
        & "$root/build/Help/Export-Help.ps1" -HelpFolder "$TestDrive/help" -Reference "$TestDrive/reference.md"
        Compare-Object (Get-Content "$root/docs/reference.md") (Get-Content "$TestDrive/reference.md") -CaseSensitive |
            ForEach-Object InputObject | Should -BeNullOrEmpty -Because $advice
    }
}
