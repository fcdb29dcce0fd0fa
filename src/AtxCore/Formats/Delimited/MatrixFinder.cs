using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;

namespace AtxCore.Formats.Delimited;

/// <summary>Decides whether delimited text is read as a matrix: by the parameters if they tell, and else by its shape.</summary>
internal static class MatrixFinder
{
    /// <summary>The most lines of a title above a matrix, and its own first row.</summary>
    private const int RowsToTry = 5;

    /// <summary>The sample and the row with which a matrix starts; null if the table is a list.</summary>
    /// <param name="samples">A sample for each possible delimiter.</param>
    /// <param name="best">The most regular of them.</param>
    /// <param name="input">The file.</param>
    public static (DelimitedSample Sample, DelimitedRecord Top)? Find(
        List<DelimitedSample> samples, DelimitedSample best, Input input)
    {
        ImportOptions options = input.Options;
        if (options is not { Header: null, SourceProperty: null, TargetProperty: null })
        {
            return !options.AsMatrix ? null : throw new AtxException(
                ErrorId.InvalidInput, "-AsMatrix does not go with -Header, -SourceProperty or -TargetProperty. Leave one out.");
        }

        (DelimitedSample Sample, DelimitedRecord Top, TableShape Shape)[] tables =
        [
            .. from sample in samples
               from top in PossibleTops(sample)
               where options.ColorProperty is null || ColumnRoles.IndexOf(top.Cells, options.ColorProperty) < 0
               select (sample, top, sample.ShapeFrom(top)),
        ];
        foreach ((DelimitedSample sample, DelimitedRecord top, TableShape shape) in tables)
        {
            if (shape == TableShape.Matrix || (shape == TableShape.ListOrMatrix && options.AsMatrix))
            {
                return (sample, top);
            }

            if (shape == TableShape.ListOrMatrix)
            {
                input.Warn($"Each row was read as an edge from V1 to V2.{TableShapes.Advice(shape)}");
            }
            else if (shape == TableShape.BareMatrix && TableShapes.AreNumbered(top.Cells) && !options.AsMatrix)
            {
                throw new AtxException(
                    ErrorId.AmbiguousFile,
                    $"The table can be read in two ways.{TableShapes.Advice(shape)} "
                    + "If each row is an edge, give -SourceProperty V1 -TargetProperty V2.");
            }
        }

        return options.AsMatrix && best.Regularity > 0 ? (best, best.Rows.First(row => row.Width >= 2)) : null;
    }

    /// <summary>The first row of several cells. Where spaces delimit, it may be a title, so the next counts too.</summary>
    private static IEnumerable<DelimitedRecord> PossibleTops(DelimitedSample sample)
    {
        foreach (DelimitedRecord row in sample.Rows.Take(RowsToTry).Where(row => row.Width >= 2))
        {
            if (ColumnRoles.HasOwnEnds(row.Cells) || TransversalRows.IsHeader(row.Cells))
            {
                yield break;
            }

            yield return row;
            if (!sample.IsSpaced || 2 * row.Cells.Count(TableShapes.IsWord) <= row.Width)
            {
                yield break;
            }
        }
    }
}
