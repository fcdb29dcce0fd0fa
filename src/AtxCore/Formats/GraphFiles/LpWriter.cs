using AtxCore.Linear;
using Newtonsoft.Json;
using static System.FormattableString;

namespace AtxCore.Formats.GraphFiles;

/// <summary>A group of a model as a file shows it.</summary>
/// <param name="Group">The group's index.</param>
/// <param name="Name">The row's name, in letters, digits and underscores.</param>
/// <param name="Comment">What the row means; quote the user's names with <see cref="LpWriter.Quote"/>.</param>
/// <param name="IsOneSided">
/// Whether it has one bound that matters, which is written even if it cannot bind. Otherwise each bound that can bind gets a
/// row, whose name ends in _least or _most unless the two are equal.
/// </param>
internal sealed record LpRow(int Group, string Name, string? Comment = null, bool IsOneSided = false);

/// <summary>
/// Writes a <see cref="LinearModel"/> as an integer program in CPLEX LP format. Variables with the limit 0 are left out. The
/// user's names appear only in comments, since the format allows few.
/// </summary>
internal sealed class LpWriter(TextWriter text, LinearModel model, CancellationToken cancellation)
{
    // The format has no empty sums, so each of those is this variable, which is fixed at 0.
    private const string Nothing = "nothing";
    private const int TermsInLine = 12;

    /// <summary>A variable's name; by default x and its index.</summary>
    public Func<int, string> NameOf { get; init; } = variable => Invariant($"x{variable}");

    /// <summary>Whether the objective is to be greatest. <see cref="ToTotal"/> must then change the sign of the costs.</summary>
    public bool Maximizes { get; init; }

    /// <summary>A cost as the file shows it.</summary>
    public Func<long, decimal> ToTotal { get; init; } = cost => cost;

    /// <summary>A name, cut short and made safe for a comment.</summary>
    public static string Quote(string name)
    {
        string brief = name.Length <= 24 ? name : name[..24] + "...";
        return JsonConvert.ToString(brief, '"', StringEscapeHandling.EscapeNonAscii).Replace('\u007F', '?');
    }

    /// <summary>Writes the file.</summary>
    /// <param name="heading">The lines of the comment at the top.</param>
    /// <param name="rows">The groups, in the order in which they are written.</param>
    public void Write(IEnumerable<string> heading, IEnumerable<LpRow> rows)
    {
        int[] variables = [.. Enumerable.Range(0, model.VariableCount).Where(variable => model.LimitOf(variable) > 0)];
        foreach (string line in heading)
        {
            text.WriteLine($@"\ {line}");
        }

        text.WriteLine(Maximizes ? "Maximize" : "Minimize");
        int[] priced = Array.FindAll(variables, variable => model.CostOf(variable) != 0);

        // CBC complains of a variable that occurs only among the bounds.
        string end = priced.Length > 0 ? $" + {Nothing}" : "";
        WriteSum("objective", priced.Select(variable => (variable, ToTotal(model.CostOf(variable)))), end);
        text.WriteLine("Subject To");
        foreach (LpRow row in rows)
        {
            WriteRow(row);
        }

        int[] general = Array.FindAll(variables, variable => model.LimitOf(variable) > 1);
        text.WriteLine($"Bounds\n {Nothing} = 0");
        Array.ForEach(general, variable => text.WriteLine(Invariant($" 0 <= {NameOf(variable)} <= {model.LimitOf(variable)}")));
        WriteNames("Binary", variables.Where(variable => model.LimitOf(variable) == 1));
        if (general.Length > 0)
        {
            WriteNames("General", general);
        }

        text.WriteLine("End");
    }

    private void WriteRow(LpRow row)
    {
        if (row.Comment is not null)
        {
            text.WriteLine($@"\ {row.Comment}");
        }

        (long lower, long upper) = (model.Lower[row.Group], model.Upper[row.Group]);
        if (lower == upper || row.IsOneSided)
        {
            bool hasUpper = upper != LinearModel.Unbounded;
            string relation = lower == upper ? "=" : hasUpper ? "<=" : ">=";
            WriteSum(row.Name, Terms(row.Group), Invariant($" {relation} {(hasUpper ? upper : lower)}"));
            return;
        }

        (Int128 least, Int128 most) = model.Reach(row.Group);
        if (lower > least && lower != -LinearModel.Unbounded)
        {
            WriteSum($"{row.Name}_least", Terms(row.Group), Invariant($" >= {lower}"));
        }

        if (upper < most && upper != LinearModel.Unbounded)
        {
            WriteSum($"{row.Name}_most", Terms(row.Group), Invariant($" <= {upper}"));
        }
    }

    private IEnumerable<(int Variable, decimal Factor)> Terms(int group)
    {
        SparseMatrix groups = model.Groups;
        return Enumerable.Range(groups.Start[group], groups.Start[group + 1] - groups.Start[group])
            .Where(entry => model.LimitOf(groups.Index[entry]) > 0)
            .Select(entry => (groups.Index[entry], (decimal)(groups.Value?[entry] ?? 1)));
    }

    private void WriteSum(string name, IEnumerable<(int Variable, decimal Factor)> terms, string end)
    {
        text.Write($" {name}:");
        int count = 0;
        foreach ((int variable, decimal factor) in terms)
        {
            cancellation.ThrowIfCancellationRequested();
            text.Write(count > 0 && count % TermsInLine == 0 ? "\n  " : "");
            text.Write(factor < 0 ? " - " : count > 0 ? " + " : " ");
            text.Write(Math.Abs(factor) == 1 ? NameOf(variable) : Invariant($"{Math.Abs(factor)} {NameOf(variable)}"));
            count++;
        }

        cancellation.ThrowIfCancellationRequested();
        text.WriteLine(count == 0 ? $" {Nothing}{end}" : end);
    }

    private void WriteNames(string section, IEnumerable<int> variables)
    {
        text.WriteLine(section);
        foreach (int[] line in variables.Chunk(TermsInLine))
        {
            cancellation.ThrowIfCancellationRequested();
            text.WriteLine($" {string.Join(' ', line.Select(NameOf))}");
        }
    }
}
