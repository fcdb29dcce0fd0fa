using System.Runtime.InteropServices;

namespace AtxCore.Assignments;

/// <summary>The rows that agree in some columns, as classes that are numbered in the order of their first rows.</summary>
/// <param name="ClassOf">Each row's class.</param>
/// <param name="Count">The number of classes.</param>
internal sealed record RowClasses(int[] ClassOf, int Count)
{
    public static RowClasses Of(IEnumerable<TableColumn> columns, int rowCount) =>
        columns.Select(column => new RowClasses(column.Codes, column.Texts.Count)).ToArray() is [_, ..] parts
            ? parts.Aggregate(Refine)
            : new RowClasses(new int[rowCount], 1);

    /// <summary>The first row of each class.</summary>
    public int[] FirstRows()
    {
        var first = new int[Count];
        for (int row = ClassOf.Length - 1; row >= 0; row--)
        {
            first[ClassOf[row]] = row;
        }

        return first;
    }

    private static RowClasses Refine(RowClasses one, RowClasses other)
    {
        Dictionary<long, int> numbers = [];
        var classOf = new int[one.ClassOf.Length];
        for (int row = 0; row < classOf.Length; row++)
        {
            long pair = ((long)one.ClassOf[row] * other.Count) + other.ClassOf[row];
            ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, pair, out bool isKnown);
            classOf[row] = isKnown ? number : number = numbers.Count - 1;
        }

        return new RowClasses(classOf, numbers.Count);
    }
}
