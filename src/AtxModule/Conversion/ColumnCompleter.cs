using System.Collections;
using System.Management.Automation.Language;
using AtxCore;
using AtxCore.Assignments;
using AtxCore.Formats;
using AtxCore.Formats.Assignments;

namespace AtxModule.Conversion;

/// <summary>
/// Completes the names of columns where they can be known without running anything: from a variable or a file at the start of
/// the pipeline, and from the names that ConvertFrom-WideTable is told to add on the way.
/// </summary>
public sealed class ColumnCompleter : IArgumentCompleter
{
    /// <inheritdoc/>
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters)
    {
        CommandBaseAst[] before =
            [.. (commandAst.Parent as PipelineAst)?.PipelineElements.TakeWhile(each => each != commandAst) ?? []];
        IEnumerable<string> names = before switch
        {
            [CommandExpressionAst { Expression: VariableExpressionAst variable }, ..] => ColumnsOf(ValueOf(variable)),
            [CommandAst import, ..] when IsOneOf(import, "Import-Csv", "ipcsv", "Import-AtxTable") => ColumnsOfFile(import),
            _ => ColumnsOf(fakeBoundParameters["InputObject"]),
        };
        IEnumerable<string> added = before.OfType<CommandAst>().Where(command => IsOneOf(command, "ConvertFrom-WideTable"))
            .SelectMany(command => Texts(command, "NameProperty", "ValueProperty", "PositionProperty"));
        return added.Concat(names).Distinct(StringComparer.OrdinalIgnoreCase)
            .Where(name => name.Length > 0 && name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(Quote(name), name, CompletionResultType.ParameterValue, name));
    }

    private static bool IsOneOf(CommandAst command, params string[] names) =>
        names.Contains(command.GetCommandName(), StringComparer.OrdinalIgnoreCase);

    private static string Quote(string name) => char.IsLetter(name[0]) && name.All(char.IsLetterOrDigit)
        ? name
        : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";

    private static object? ValueOf(VariableExpressionAst variable) =>
        variable.VariablePath.IsVariable ? Engine().SessionState.PSVariable.GetValue(variable.VariablePath.UserPath) : null;

    private static EngineIntrinsics Engine() => (EngineIntrinsics)ScriptBlock.Create("$ExecutionContext").Invoke()[0].BaseObject;

    /// <summary>The arguments of some parameters that are plain text, or variables that hold one.</summary>
    private static IEnumerable<string> Texts(CommandAst command, params string[] parameters)
    {
        Dictionary<string, ParameterBindingResult> bound = StaticParameterBinder.BindCommand(command).BoundParameters;
        return parameters.Select(bound.GetValueOrDefault)
            .Select(argument => argument?.Value is VariableExpressionAst variable
                ? Properties.Unwrap(ValueOf(variable))
                : argument?.ConstantValue)
            .OfType<string>();
    }

    private static IEnumerable<string> ColumnsOf(object? rows) => Arguments.Items(rows).FirstOrDefault() switch
    {
        var first when Properties.Unwrap(first) is AssignmentInstance instance => instance.Table.Headings,
        { } row when FormatOptions.IsRow(row) => Properties.Names(row),
        _ => [],
    };

    private static string[] ColumnsOfFile(CommandAst import)
    {
        try
        {
            string? path = Texts(import, "Path", "LiteralPath")
                .Select(Engine().SessionState.Path.GetUnresolvedProviderPathFromPSPath).FirstOrDefault();

            // A pipe or a device has no length, and reading it would wait or take its data away.
            return File.Exists(path) && new FileInfo(path).Length > 0 ? TableFile.Headings(path, new ImportOptions()) : [];
        }
        catch (Exception fault) when (fault is AtxException or SessionStateException)
        {
            return [];
        }
    }
}
