# Renders the model as the about topic and as the reference in docs/.

function ConvertTo-AboutTopic([hashtable] $Model) {
    'TOPIC', '    about_AtxModule', '', 'SHORT DESCRIPTION'
    Format-Paragraph $Model.Synopsis
    'LONG DESCRIPTION'
    $Model.Description.ForEach({ Format-Paragraph $_ })
    'EXAMPLES'
    foreach ($example in $Model.Examples) {
        Format-Paragraph $example.Text
        ($example.Code -replace '(?m)^', '        '), ''
    }

    $lists = [ordered]@{
        'CMDLETS'          = $Model.Cmdlets.ForEach({ @{ Name = $_.Name; Text = $_.Synopsis } })
        'EVERY RESULT HAS' = $Model.Types.Where({ $_.Name -eq 'Result' }).Members
        'STATUSES'         = $Model.Types.Where({ $_.Name -eq 'Status' }).Members
        'ERROR IDS'        = $Model.Errors
    }
    foreach ($heading in $lists.Keys) {
        $heading
        $lists[$heading].ForEach({ "    $($_.Name)"; Format-Paragraph $_.Text -Indent 8 })
    }
}

function Format-Paragraph([string] $Text, [int] $Indent = 4) {
    [regex]::Matches($Text, "\S.{0,$(78 - $Indent)}(?= |$)|\S+").ForEach({ ' ' * $Indent + $_.Value })
    ''
}

function ConvertTo-Reference([hashtable] $Model) {
    '# Reference', ''
    'This page and `Get-Help` are generated from the XML comments in the source, by `./build.ps1 Update`.', ''
    Format-MarkdownTable 'Cmdlet', 'Does' $Model.Cmdlets {
        "[$($_.Name)](#$($_.Name.ToLowerInvariant()))", (Format-Markdown $_.Synopsis)
    }
    'After the cmdlets come the [output types](#output-types) and the [error IDs](#error-ids).', ''

    '## Solver parameters', ''
    Format-ParameterTable $Model.Cmdlets.Where({ $_.Name -eq 'Invoke-ColorCountedMatching' }).Parameters.Where({ $_.IsCommon })
    $Model.Cmdlets.ForEach({ Format-Cmdlet $_ })

    '## Output types', ''
    foreach ($type in $Model.Types) {
        "### $($type.Name)", ''
        "$(Format-Markdown $type.Text)$(if ($type.Base) { " It has the properties of $(Format-TypeLink $type.Base) too." })", ''
        Format-MarkdownTable 'Name', 'Meaning' $type.Members { "``$($_.Name)``", (Format-Markdown $_.Text) }
    }

    '## Error IDs', ''
    Format-MarkdownTable 'ID', 'Category', 'Meaning' $Model.Errors { "``$($_.Name)``", $_.Category, (Format-Markdown $_.Text) }
}

function Format-Cmdlet([hashtable] $Cmdlet) {
    "## $($Cmdlet.Name)", '', (Format-Markdown $Cmdlet.Synopsis), '', '```text'
    foreach ($set in $Cmdlet.Sets) {
        $words = foreach ($parameter in $set.Where({ -not $_.IsCommon })) {
            $word = $parameter.Position -is [int] ? "[-$($parameter.Name)]" : "-$($parameter.Name)"
            $word += $parameter.IsSwitch ? '' : " <$($parameter.Type)>"
            $parameter.Mandatory ? $word : "[$word]"
        }
        "$($Cmdlet.Name) $words"
    }

    '```', ''
    $Cmdlet.Description.ForEach({ (Format-Markdown $_), '' })
    Format-ParameterTable $Cmdlet.Parameters.Where({ -not $_.IsCommon })
    $facts = @(
        if ($Cmdlet.Parameters.IsCommon -contains $true) { 'Takes the [solver parameters](#solver-parameters).' }
        if ($Cmdlet.Outputs) {
            "Emits $($Cmdlet.Outputs.ForEach({ $_.Text ? (Format-TypeLink $_.Name) : $_.Name }) -join ' or ')."
        }
    )
    if ($facts) {
        "$facts", ''
    }

    $Cmdlet.Examples.ForEach({ (Format-Markdown $_.Text), '', '```powershell', $_.Code, '```', '' })
}

function Format-ParameterTable([hashtable[]] $Parameter) {
    Format-MarkdownTable 'Parameter', 'Meaning' $Parameter {
        "``-$($_.Name)``"
        (Format-Markdown $_.Text) + ($_.Values ? " Values: $($_.Values -join ', ')." : '') + ($_.Pipeline ? ' Can be piped.' : '')
    }
}

function Format-MarkdownTable([string[]] $Heading, [hashtable[]] $Row, [scriptblock] $Cells) {
    if ($Row) {
        "| $($Heading -join ' | ') |"
        '|' + ' --- |' * $Heading.Count
        $Row.ForEach({ "| $((& $Cells) -join ' | ') |" })
        ''
    }
}

function Format-TypeLink([string] $Name) {
    "[$Name](#$($Name.ToLowerInvariant()))"
}

function Format-Markdown([string] $Text) {
    $Text -replace '[|*<_\\$]', '\$0'
}
