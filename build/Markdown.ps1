# The powershell blocks of a Markdown file. They are run in order, in one scope, so a block may use earlier variables.
function Get-MarkdownExample([string] $Path) {
    foreach ($block in [regex]::Matches((Get-Content -LiteralPath $Path -Raw), '(?ms)^```powershell\r?\n(.*?)^```')) {
        $block.Groups[1].Value.TrimEnd()
    }
}

# A folder to run them in: it has the checkout's examples, and what they write does not litter the checkout.
function New-ExampleFolder([string] $Path) {
    $folder = New-Item $Path -ItemType Directory
    Copy-Item -LiteralPath "$PSScriptRoot/../examples" -Destination $folder -Recurse
    $folder.FullName
}
