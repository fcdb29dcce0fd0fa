# Joins the loaded module with its XML comments. Help, the about topic and the reference all render this one model.

$comments = @{}
foreach ($assembly in 'AtxModule', 'AtxCore') {
    foreach ($member in ([xml] (Get-Content -LiteralPath "$PSScriptRoot/../../bin/$assembly.xml" -Raw)).doc.members.member) {
        $comments[$member.name] = $member
    }
}

# The comment of a property, following <inheritdoc/> to the member that it names or the interface that has it.
function Get-PropertyComment([Reflection.PropertyInfo] $Property) {
    foreach ($type in @($Property.DeclaringType) + $Property.DeclaringType.GetInterfaces() + $Property.DeclaringType.BaseType) {
        $comment = $comments["P:$($type.FullName).$($Property.Name)"]
        if ($comment -and $comment['inheritdoc'] -and $comment['inheritdoc'].HasAttribute('cref')) {
            $comment = $comments[$comment['inheritdoc'].GetAttribute('cref')]
        }

        if ($comment -and $comment['summary']) {
            return $comment
        }
    }
}

function ConvertTo-Sentence([Xml.XmlNode[]] $Node) {
    $pieces = foreach ($piece in $Node) {
        $reference = $piece.Attributes ? $piece.Attributes[0].Value : $null
        $piece.InnerText ? $piece.InnerText : ($reference -replace '\(.*' -replace '^.*[.:]')
    }

    (-join $pieces -replace '\s+', ' ').Trim()
}

function Get-Paragraph([Xml.XmlElement] $Comment, [string] $Tag) {
    if ($Comment -and ($element = $Comment[$Tag])) {
        foreach ($paragraph in $element['para'] ? $element.SelectNodes('para') : (, $element)) {
            ConvertTo-Sentence @($paragraph.ChildNodes)
        }
    }
}

function Get-Example([Xml.XmlElement] $Comment) {
    foreach ($example in $Comment.SelectNodes('example')) {
        $lines = $example['code'].InnerText.TrimEnd() -replace '^\s*\n' -split '\r?\n'
        $indent = $lines[0].Length - $lines[0].TrimStart().Length
        @{
            Code = $lines -replace "^ {0,$indent}" -join "`n"
            Text = ConvertTo-Sentence $example.ChildNodes.Where({ $_.LocalName -ne 'code' })
        }
    }
}

# What a parameter takes, where it binds as an object only so that the module can convert it.
function Get-ShownType([string] $Cmdlet, [string] $Parameter) {
    switch ($Parameter) {
        Graph { 'ColoredGraph' }
        Certificate { 'Certificate' }
        Seed { 'Int64' }
        Count { $Cmdlet -eq 'New-TransversalInstance' ? 'Int32' : 'Hashtable' }
        { $_ -in 'AtLeast', 'AtMost', 'DiagonalSum' } { 'Hashtable' }
        { $_ -in 'Size', 'Support', 'ThreadCount' } { 'Int32' }
        { $_ -in 'Hexagon', 'Torus' } { 'Int32[]' }
        { $_ -in 'Modulus', 'Weight' } { 'BigInteger' }
        { $_ -in 'A', 'B', 'Order' } { 'BigInteger[]' }
        default { 'Object' }
    }
}

function Get-ParameterModel([Management.Automation.CmdletInfo] $Cmdlet, [Management.Automation.CommandParameterInfo] $Parameter) {
    $property = $Cmdlet.ImplementingType.GetProperty($Parameter.Name)
    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $allowed = $Parameter.Attributes.Where({ $_ -is [ValidateSet] }).ValidValues
    @{
        Name       = $Parameter.Name
        Text       = Get-Paragraph (Get-PropertyComment $property) summary
        Type       = $type -eq [object] ? (Get-ShownType $Cmdlet.Name $Parameter.Name) : $type.Name
        IsSwitch   = $type -eq [switch]
        Values     = @($allowed ?? ($type.IsEnum ? $type.GetEnumNames() : @()))
        Mandatory  = $Parameter.IsMandatory
        Position   = $Parameter.Position -ge 0 ? $Parameter.Position : 'named'
        Aliases    = $Parameter.Aliases
        Wildcards  = [bool] $Parameter.Attributes.Where({ $_ -is [SupportsWildcards] })
        Pipeline   = @(
            if ($Parameter.ValueFromPipeline) { 'ByValue' }
            if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' }
        )
        IsCommon   = $property.DeclaringType.Name -eq 'SolverCommand'
    }
}

function Get-RiskParameterModel([string] $Name) {
    $text = $Name -eq 'WhatIf' ? 'Shows what would be written, and writes nothing.' : 'Asks before writing.'
    @{
        Name = $Name
        Text = $text
        Type = 'SwitchParameter'
        IsSwitch = $true
        Values = @()
        Mandatory = $false
        Position = 'named'
        Wildcards = $false
    }
}

function Get-CmdletModel([Management.Automation.CmdletInfo] $Cmdlet) {
    $comment = $comments["T:$($Cmdlet.ImplementingType.FullName)"]
    $sets = @(foreach ($set in $Cmdlet.ParameterSets) {
            $parameters = foreach ($parameter in $set.Parameters) {
                if ($parameter.Name -in 'WhatIf', 'Confirm') {
                    Get-RiskParameterModel $parameter.Name
                }
                elseif ($parameter.Name -notin [Management.Automation.Cmdlet]::CommonParameters) {
                    Get-ParameterModel $Cmdlet $parameter
                }
            }
            , @($parameters | Sort-Object -Stable { $_.Position -is [int] ? $_.Position : 100 })
        })
    $seen = [Collections.Generic.HashSet[string]]::new()
    @{
        Name        = $Cmdlet.Name
        Verb        = $Cmdlet.Verb
        Noun        = $Cmdlet.Noun
        Synopsis    = Get-Paragraph $comment summary
        Description = @(Get-Paragraph $comment remarks)
        Examples    = @(Get-Example $comment)
        Sets        = $sets
        Parameters  = @($sets | ForEach-Object { $_ } | Where-Object { $seen.Add($_.Name) })
        Outputs     = @($Cmdlet.OutputType.Type | Where-Object { $_ -ne [void] } | ForEach-Object { Get-TypeModel $_ })
    }
}

function Get-TypeModel([type] $Type) {
    $members = if ($Type.IsEnum) {
        $Type.GetEnumNames().ForEach({ @{ Name = $_; Text = Get-Paragraph $comments["F:$($Type.FullName).$_"] summary } })
    }
    elseif ($Type.Namespace -like 'Atx*') {
        foreach ($property in $Type.GetProperties('Public, Instance, DeclaredOnly')) {
            @{ Name = $property.Name; Text = Get-Paragraph (Get-PropertyComment $property) summary }
        }
    }

    @{
        Name     = $Type.Name
        FullName = $Type.FullName
        Base     = $Type.BaseType.Namespace -like 'Atx*' ? $Type.BaseType.Name : $null
        Text     = Get-Paragraph $comments["T:$($Type.FullName)"] summary
        Members  = @($members)
    }
}

function Get-ModuleModel {
    $cmdlets = Get-Command -Module AtxModule | Sort-Object Name -Culture ''
    $about = $comments['T:AtxModule.About']
    $categoryOf = $cmdlets[0].ImplementingType.Assembly.GetType('AtxModule.Errors').GetMethod('CategoryOf')
    $errors = (Get-TypeModel AtxCore.ErrorId).Members
    foreach ($entry in $errors) {
        $entry.Category = $categoryOf.Invoke($null, [AtxCore.ErrorId] $entry.Name)
    }

    @{
        Synopsis    = Get-Paragraph $about summary
        Description = @(Get-Paragraph $about remarks)
        Examples    = @(Get-Example $about)
        Cmdlets     = @($cmdlets | ForEach-Object { Get-CmdletModel $_ })
        Types       = @(Get-OutputType | ForEach-Object { Get-TypeModel $_ })
        Errors      = $errors
    }
}
