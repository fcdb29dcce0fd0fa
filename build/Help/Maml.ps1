# Renders the model as MAML, the format that Get-Help reads for cmdlets.

function ConvertTo-Maml([hashtable] $Model) {
    $schemas = 'http://schemas.microsoft.com/maml'
    '<?xml version="1.0" encoding="utf-8"?>'
    "<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schemas/2004/10'"
    " xmlns:command='$schemas/dev/command/2004/10' xmlns:dev='$schemas/dev/2004/10'>"
    $Model.Cmdlets | ForEach-Object { ConvertTo-MamlCommand $_ }
    '</helpItems>'
}

function ConvertTo-MamlCommand([hashtable] $Cmdlet) {
    $syntax = foreach ($set in $Cmdlet.Sets) {
        $parameters = $set.ForEach({ ConvertTo-MamlParameter $_ })
        "<command:syntaxItem><maml:name>$($Cmdlet.Name)</maml:name>$parameters</command:syntaxItem>"
    }
    $inputs = foreach ($parameter in $Cmdlet.Parameters.Where({ $_.Pipeline -contains 'ByValue' })) {
        "<command:inputType>$(ConvertTo-MamlType $parameter.Type $parameter.Text)</command:inputType>"
    }
    $outputs = foreach ($type in $Cmdlet.Outputs) {
        "<command:returnValue>$(ConvertTo-MamlType $type.FullName $type.Text)</command:returnValue>"
    }
    $number = 0
    $examples = foreach ($example in $Cmdlet.Examples) {
        "<command:example><maml:title>Example $((++$number))</maml:title>"
        "<dev:code>$([Security.SecurityElement]::Escape($example.Code))</dev:code>"
        "<dev:remarks>$(ConvertTo-MamlText '', $example.Text)</dev:remarks></command:example>"
    }

    @"
<command:command>
  <command:details>
    <command:name>$($Cmdlet.Name)</command:name>
    <command:verb>$($Cmdlet.Verb)</command:verb><command:noun>$($Cmdlet.Noun)</command:noun>
    <maml:description>$(ConvertTo-MamlText $Cmdlet.Synopsis)</maml:description>
  </command:details>
  <maml:description>$(ConvertTo-MamlText $Cmdlet.Description)</maml:description>
  <command:syntax>$syntax</command:syntax>
  <command:parameters>$($Cmdlet.Parameters.ForEach({ ConvertTo-MamlParameter $_ }))</command:parameters>
  <command:inputTypes>$inputs</command:inputTypes>
  <command:returnValues>$outputs</command:returnValues>
  <command:examples>$examples</command:examples>
  <maml:relatedLinks><maml:navigationLink><maml:linkText>about_AtxModule</maml:linkText></maml:navigationLink></maml:relatedLinks>
</command:command>
"@
}

function ConvertTo-MamlParameter([hashtable] $Parameter) {
    $pipeline = $Parameter.Pipeline ? "True ($($Parameter.Pipeline -join ', '))" : 'False'
    $aliases = $Parameter.Aliases ? $Parameter.Aliases -join ', ' : 'none'
    "<command:parameter required='$("$($Parameter.Mandatory)".ToLower())' globbing='$("$($Parameter.Wildcards)".ToLower())'"
    " pipelineInput='$pipeline' position='$($Parameter.Position)' aliases='$aliases'>"
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(ConvertTo-MamlText $Parameter.Text)</maml:description>"
    if ($Parameter.Values) {
        $values = $Parameter.Values.ForEach({ "<command:parameterValue required='false'>$_</command:parameterValue>" })
        "<command:parameterValueGroup>$values</command:parameterValueGroup>"
    }

    if (-not $Parameter.IsSwitch) {
        "<command:parameterValue required='true'>$($Parameter.Type)</command:parameterValue>"
    }

    "<dev:type><maml:name>$($Parameter.Type)</maml:name></dev:type></command:parameter>"
}

function ConvertTo-MamlType([string] $Name, [string] $Text) {
    "<dev:type><maml:name>$Name</maml:name></dev:type><maml:description>$(ConvertTo-MamlText $Text)</maml:description>"
}

function ConvertTo-MamlText([string[]] $Paragraph) {
    -join $Paragraph.ForEach({ "<maml:para>$([Security.SecurityElement]::Escape($_))</maml:para>" })
}
