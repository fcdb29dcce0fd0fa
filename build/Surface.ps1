# What the loaded module promises its users.

# The module's own types that a user can reach from a cmdlet's output, by name.
function Get-OutputType {
    $found = [Collections.Generic.HashSet[type]]::new()
    $pending = [Collections.Generic.Queue[type]] [type[]] (Get-Command -Module AtxModule).OutputType.Type
    while ($pending.Count) {
        $type = $pending.Dequeue()
        $next = @($type.GetElementType()) + $type.GenericTypeArguments
        if (-not $type.IsArray -and $type.Namespace -like 'Atx*' -and $found.Add($type)) {
            $derived = $type.Assembly.GetExportedTypes().Where({ $_.BaseType -eq $type })
            $next += @($type.BaseType) + $type.GetProperties().PropertyType + $derived
        }

        $next.Where({ $_ }).ForEach({ $pending.Enqueue($_) })
    }

    $found | Sort-Object Name -Culture ''
}

# One line for each cmdlet, parameter, output property, enum value and error ID.
function Get-Surface {
    foreach ($cmdlet in Get-Command -Module AtxModule | Sort-Object Name -Culture '') {
        "cmdlet $($cmdlet.Name) -> $($cmdlet.OutputType.Type.Name -join ', ')".TrimEnd(' ', '-', '>')
        $own = $cmdlet.Parameters.Values | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters)
        foreach ($parameter in $own | Sort-Object Name -Culture '') {
            $sets = $parameter.ParameterSets.Values
            $traits = @(
                $parameter.ParameterType.Name
                if ($sets.IsMandatory -contains $true) { 'mandatory' }
                $sets.Position.Where({ $_ -ge 0 }).ForEach({ "position $_" })
                if ($sets.ValueFromPipeline -contains $true) { 'piped' }
                if ($sets.ValueFromPipelineByPropertyName -contains $true) { 'piped by name' }
                $parameter.Aliases.ForEach({ "alias $_" })
                $parameter.ParameterType.IsEnum ? $parameter.ParameterType.GetEnumNames() -join '|' : @()
            )
            "parameter $($cmdlet.Name) -$($parameter.Name): $(($traits | Select-Object -Unique) -join ', ')"
        }
    }

    foreach ($type in Get-OutputType) {
        if ($type.IsEnum) {
            $type.GetEnumNames().ForEach({ "value $($type.Name).$_" })
        }

        $type.GetProperties('Public, Instance, DeclaredOnly') | Sort-Object Name -Culture '' |
            ForEach-Object { "property $($type.Name).$($_.Name): $($_.PropertyType -replace '(\w+\.)+|`\d')" }
    }

    [AtxCore.ErrorId].GetEnumNames() | Sort-Object -Culture '' | ForEach-Object { "error $_" }
}
