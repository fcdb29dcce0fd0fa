Describe 'The module' {
    It 'does not ship the libraries that PowerShell has' {
        $shipped = Get-ChildItem "$PSScriptRoot/../../bin" -Recurse -Name
        $shipped | Should -Contain 'AtxCore.dll'
        $shipped -match 'Newtonsoft|System.Management' | Should -BeNullOrEmpty
    }
}
