@{
    RootModule           = 'bin/AtxModule.dll'
    ModuleVersion        = '0.2.0'
    GUID                 = '6f0c2f0e-5b7d-4a53-9a43-1d8e7c41b2a9'
    Author               = 'The AtxModule contributors'
    Copyright            = 'The AtxModule contributors. MIT license.'
    Description          = 'Additive transversals, color-counted matching and assignments: a checked solution, or a reason why there is none.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @('bin/AtxModule.Format.ps1xml')
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    CmdletsToExport      = @(
        'ConvertFrom-WideTable'
        'ConvertTo-ExactWeightGraph'
        'ConvertTo-RedBlackGraph'
        'Export-AtxInstance'
        'Export-AtxPicture'
        'Export-AtxResult'
        'Find-AdditiveTransversal'
        'Find-Assignment'
        'Find-CycleCover'
        'Find-ExactWeightMatching'
        'Find-LatinTransversal'
        'Find-LozengeTiling'
        'Find-PermutationMatrix'
        'Find-Siteswap'
        'Find-ThreeDimensionalMatching'
        'Get-ColorCountProfile'
        'Import-AtxInstance'
        'Import-AtxResult'
        'Import-AtxTable'
        'Invoke-ColorCountedMatching'
        'Measure-AdditiveTransversal'
        'Measure-ColorCountedMatching'
        'New-ColoredGraph'
        'New-DiagonalGraph'
        'New-TransversalInstance'
        'Test-Assignment'
        'Test-ColorCountedMatching'
        'Test-Infeasibility'
        'Test-Optimality'
        'Test-Transversal'
    )
    PrivateData          = @{
        PSData = @{
            Tags = @('Assignment', 'Combinatorics', 'Graph', 'Matching', 'Solver', 'Transversal', 'Linux', 'MacOS', 'Windows')
        }
    }
}
