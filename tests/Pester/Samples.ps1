# One object of every kind that the cmdlets emit, by name, but for the verdict of a Test cmdlet.
function Get-Sample {
    $prime = '170141183460469231731687303715884105727'
    $offers = 'Person,Shift,Grade', 'Ann,early,senior', 'Ann,late,junior', 'Bob,early,junior', 'Bob,late,senior'
    $roster = $offers | ConvertFrom-Csv |
        New-ColoredGraph -SourceProperty Person -TargetProperty Shift -ColorProperty Grade -Bipartite
    $mixed = $roster | Invoke-ColorCountedMatching -Count @{ senior = 1; junior = 1 } -Nearest
    $weighted = $roster | ConvertTo-ExactWeightGraph -Count @{ senior = 2 }
    $wishes = 'Person,Shift,Rank', 'Ann,early,1', 'Ann,late,2', 'Bob,early,1' | ConvertFrom-Csv
    $allocation = $wishes | Find-Assignment @{ Per = 'Person'; Exactly = 1 }, @{ Per = 'Shift'; AtMost = 1 } -CostProperty Rank
    [ordered]@{
        Graph         = $roster
        WeightedGraph = $weighted
        Instance      = New-TransversalInstance -Modulus 7 -Size 3 -Seed 1
        HugeInstance  = New-TransversalInstance -Modulus $prime -Size 3 -Seed 1
        Transversal   = Find-AdditiveTransversal 0, 2, 2, 3, 5 0, 1, 4, 5, 6 7
        HugeResult    = Find-AdditiveTransversal 0, -1 1, -3 $prime
        Tuples        = Find-AdditiveTransversal (0, 1), (2, 5) (0, 0), (1, 3) 3, 9
        Class         = New-TransversalInstance -Modulus 2, 2 -Size 2 -All | Select-Object -Last 1
        Cases         = Find-AdditiveTransversal 0, 0, 0, 2, 4, 6 0, 1, 2, 4, 5, 6 8
        NoTransversal = Find-AdditiveTransversal 0, 1 0, 1 2
        Matching      = $roster | Invoke-ColorCountedMatching -Count @{ senior = 2 }
        Maximum       = $roster | Invoke-ColorCountedMatching -Maximum -AtMost @{ senior = 1 }
        Cheapest      = 'Source,Target,Color,Cost', 'a,b,x,0.1', 'b,c,x,1', 'c,d,y,0.2' | ConvertFrom-Csv | New-ColoredGraph |
            Invoke-ColorCountedMatching -Perfect -CostProperty Cost
        NoMatching    = $mixed
        Certificate   = $mixed.Certificate
        ExactWeight   = $weighted | Find-ExactWeightMatching
        Solutions     = $roster | Measure-ColorCountedMatching -Perfect
        ProfilePoint  = $roster | Get-ColorCountProfile -Perfect | Select-Object -First 1
        Tiling        = Find-LozengeTiling -Hexagon 1, 1, 1
        NoTiling      = Find-LozengeTiling -Hexagon 1, 1, 1 -Count @{ Vertical = 3; Left = 0; Right = 0 }
        CycleCover    = New-ColoredGraph ('a', 'b', 'x'), ('b', 'a', 'y') | Find-CycleCover -Count @{ x = 1; y = 1 }
        Permutation   = Find-PermutationMatrix 3 @{ 0 = 3 }
        LatinSquare   = Find-LatinTransversal 'a b c', 'b c a', 'c a b'
        Triples       = 'X,Y,Z', 'a,b,c', 'd,e,f' | ConvertFrom-Csv | Find-ThreeDimensionalMatching
        Table         = $allocation.Instance
        Assignment    = $allocation
        NoAssignment  = $wishes | Find-Assignment @{ Per = 'Person'; Exactly = 2 }
        Siteswap      = Find-Siteswap 1, 3, 5
    }
}
