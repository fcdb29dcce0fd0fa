Describe 'The parameters of the first release' {
    It 'bind by every abbreviation that bound then' {
        $tried = 0
        $broken = foreach ($line in Get-Content "$PSScriptRoot/../Saved/abbreviations.txt") {
            $cmdlet, $entries = $line -split ' '
            foreach ($entry in $entries) {
                $prefixes, $parameter = $entry -split '='
                foreach ($prefix in $prefixes -split ',') {
                    $tried++
                    $call = [scriptblock]::Create("$cmdlet -${prefix}:1").Ast.EndBlock.Statements[0].PipelineElements[0]
                    # The binder throws where a prefix is ambiguous.
                    $bound = try { [Management.Automation.Language.StaticParameterBinder]::BindCommand($call, $true) } catch { $null }
                    if ($parameter -notin $bound.BoundParameters.Keys) {
                        "$cmdlet -$prefix no longer means -$parameter"
                    }
                }
            }
        }

        $broken -join "`n" | Should -BeNullOrEmpty
        $tried | Should -BeGreaterThan 1000
    }
}
