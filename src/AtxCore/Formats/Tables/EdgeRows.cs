using System.Collections;
using System.Numerics;
using System.Reflection;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;
using Newtonsoft.Json;

namespace AtxCore.Formats.Tables;

/// <summary>One property of the edges' data.</summary>
internal sealed record Field(string Name, Func<int, Cell> At)
{
    public static Field Of(Column column) => new(column.Name, row => column[row]);
}

/// <summary>The data of a graph's edges, by column. A row becomes an object only when somebody asks for it.</summary>
internal sealed class EdgeRows(Field[] fields, int count, ImportOptions options) : IEdgeColumns
{
    private const int MostDataNesting = 4;

    // What a custom object of PowerShell takes, and each property with a short text in it.
    private const long RowBytes = 500;
    private const long CellBytes = 200;

    private readonly Func<IEnumerable<(string Name, object? Value)>, object>? _makeData = options.MakeData;

    // PowerShell turns a property's error into a silent null, so all rows together must fit, in half of the memory.
    private readonly Func<int, object>? _leanRowAt =
        count * (RowBytes + (CellBytes * fields.Length)) > MemoryLimit.Usable / 2 ? MakeLean(fields, options) : null;

    public IEnumerable<(string Name, Func<int, object?> ValueAt)> Columns =>
        fields.Select(each => (each.Name, (Func<int, object?>)(edge => each.At(edge).ExactValue)));

    private Field[] Fields => fields;

    /// <summary>The properties of any graph's data; none if it has no data.</summary>
    public static Field[] FieldsOf(ColoredGraph graph, ExportOptions options) =>
        FieldsOf(graph.EdgeCount, graph.EdgeData, options);

    /// <summary>The same for any rows.</summary>
    public static Field[] FieldsOf(int count, Func<int, object?>? rowAt, ExportOptions options)
    {
        if (rowAt is null or { Target: EdgeRows })
        {
            return (rowAt?.Target as EdgeRows)?.Fields ?? [];
        }

        List<Column> columns = [];
        Dictionary<string, Column> byName = [];
        for (int edge = 0; edge < count; edge++)
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            foreach ((string name, object? value) in Properties(rowAt(edge), options))
            {
                if (!byName.TryGetValue(name, out Column? column))
                {
                    columns.Add(byName[name] = column = columns.Count < FileLimits.Columns
                        ? new Column(name)
                        : throw FileLimits.Exceeded(FileLimits.Columns, "different properties in the edges' Data"));
                }

                if (column.Count <= edge)
                {
                    Cell cell = ToCell(value, options, depth: 1);
                    column.Set(edge, cell.Kind, cell.Text);
                }
            }
        }

        return [.. columns.Select(Field.Of)];
    }

    /// <summary>What <see cref="ColoredGraph.EdgeData"/> is bound to.</summary>
    public object RowAt(int edge)
    {
        IEnumerable<(string Name, object? Value)> row = fields.Select(field => (field.Name, field.At(edge).Value));
        return _leanRowAt?.Invoke(edge)
            ?? _makeData?.Invoke(row)
            ?? row.ToDictionary(StringComparer.OrdinalIgnoreCase).AsReadOnly();
    }

    private static Func<int, object>? MakeLean(Field[] fields, ImportOptions options) =>
        options.MakeLeanData?.Invoke([.. fields.Select(field => field.Name)], (edge, place) => fields[place].At(edge).Value);

    private static IEnumerable<(string Name, object? Value)> Properties(object? data, ExportOptions options) => data switch
    {
        null => [],
        _ when (options.DescribeRow?.Invoke(data) ?? Members(data, options)) is { } members => members,
        IEnumerable items and not string =>
            items.Cast<object?>().Select((item, i) => (i < 3 ? ColumnRoles.Names[i] : $"H{i + 1}", item)),
        string or IFormattable or bool => [("Value", data)],
        _ => data.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Where(property => property.CanRead && property.GetIndexParameters().Length == 0)
            .Select(property => (property.Name, property.GetValue(data))),
    };

    private static IEnumerable<(string Name, object? Value)>? Members(object data, ExportOptions options) =>
        options.DescribeData?.Invoke(data)
        ?? (data is IDictionary table ? table.Keys.Cast<object>().Select(key => (Cell.Of(key).Text, table[key])) : null);

    // Data may refer to itself, so what lies deeper is kept as its text, as ConvertTo-Json does.
    private static Cell ToCell(object? value, ExportOptions options, int depth)
    {
        if (value is null or string or IConvertible or BigInteger)
        {
            return Cell.Of(value);
        }

        options.CancellationToken.ThrowIfCancellationRequested();
        IEnumerable<(string Name, object? Value)>? members = Members(value, options);
        if ((members is null && value is not ICollection) || depth > MostDataNesting)
        {
            return Cell.Of(value);
        }

        return new Cell(CellKind.Nested, members is null
            ? $"[{string.Join(',', ((ICollection)value).Cast<object?>().Select(Json))}]"
            : $"{{{string.Join(',', members.Select(member => $"{JsonConvert.ToString(member.Name)}:{Json(member.Value)}"))}}}");

        string Json(object? item) => JsonText.Of(ToCell(item, options, depth + 1));
    }
}
