using AtxCore.Assignments;
using AtxCore.Formats.GraphFiles;
using AtxCore.Linear;
using AtxCore.Solving;
using static System.FormattableString;

namespace AtxCore.Formats.Assignments;

/// <summary>
/// Writes a table with quotas as an integer program. The format has one objective, so several aims are weighted.
/// </summary>
internal static class AssignmentLp
{
    /// <summary>Other solvers read the objective into doubles.</summary>
    private const long LargestTotal = 1L << 53;

    public static void Write(TextWriter text, AssignmentInstance instance, ExportOptions options)
    {
        var encoded = new AssignmentModel(instance, options.CancellationToken);
        LinearModel model = encoded.Model;
        bool isCostAlone = instance.Aims is [TableAim.Cost];
        List<string> heading =
        [
            $"A table of {instance}. xN is 1 if row N is chosen, counting from 0.",
            "Each yN is the miss of a soft limit, or is 1 if a group that may be empty is not.",
        ];
        var weighted = new LinearModel(model.Groups, model.Lower, model.Upper)
        {
            Cost = isCostAlone ? encoded.CostOf(TableAim.Cost) : Weigh(instance, encoded, heading),
            Limit = model.Limit,
        };
        var writer = new LpWriter(text, weighted, options.CancellationToken)
        {
            NameOf = variable =>
                variable < instance.RowCount ? Invariant($"x{variable}") : Invariant($"y{variable - instance.RowCount}"),
            Maximizes = isCostAlone && instance.Objective!.IsScore,
            ToTotal = isCostAlone ? instance.Objective!.ToTotal : cost => cost,
        };
        writer.Write(
            heading, encoded.Origins.Select((origin, line) => new LpRow(line, Invariant($"g{line}"), Describe(origin.Id))));

        string Describe(GroupId id) => id.Quota == GroupId.Earlier
            ? "Rows that would keep an earlier one"
            : $"Quota {LpWriter.Quote(instance.Groupings[id.Quota].Label)}, group "
                + $"{LpWriter.Quote(instance.Groupings[id.Quota].NameOf(id.Group))}";
    }

    /// <summary>One unit of each aim outweighs all that the later ones can differ by.</summary>
    private static long[] Weigh(AssignmentInstance instance, AssignmentModel encoded, List<string> heading)
    {
        (long[] total, Int128 span) = (new long[encoded.Model.VariableCount], 0);
        foreach (TableAim aim in Enumerable.Reverse(instance.Aims))
        {
            (long[] cost, long weight) = (encoded.CostOf(aim), (long)span + 1);
            for (int variable = 0; variable < cost.Length; variable++)
            {
                span += (Int128)weight * (Math.Abs(cost[variable]) * encoded.Model.LimitOf(variable));
                total[variable] += span <= LargestTotal ? weight * cost[variable] : throw new AtxException(
                    ErrorId.LimitExceeded,
                    "An LP file has one objective, and weights that rank this instance's aims would pass 2^53. "
                    + "Write JSON, or drop an aim.");
            }

            heading.Insert(2, Invariant($"The objective weighs each whole unit of {aim} by {weight}, up to a constant."));
        }

        return total;
    }
}
