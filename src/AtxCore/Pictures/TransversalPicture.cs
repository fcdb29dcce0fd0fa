using System.Xml.Linq;
using AtxCore.Transversals;

namespace AtxCore.Pictures;

/// <summary>
/// The paper's first figure: the group's addition table, with a column for each a, a row for each b and a diagonal for each
/// sum. A solution takes each column as often as A has it, and no row or diagonal twice. With several moduli the cells of
/// one sum are scattered, and are shaded one by one.
/// </summary>
internal sealed class TransversalPicture
{
    private readonly Moduli _moduli;
    private readonly AbelianGroup<long> _group;
    private readonly Grid _grid;
    private readonly string[] _labels;
    private readonly ILookup<int, int> _a;
    private readonly HashSet<int> _b;
    private readonly (int A, int B)[] _pairs;

    private TransversalPicture(TransversalInstance instance, Array order)
    {
        (_moduli, _group, _grid) = (instance.Moduli, instance.Moduli.As<long>(), new Grid((int)instance.BigModulus, top: 46));
        (_a, _b) = (ToIntegers(instance.CodesOfA).ToLookup(value => value), [.. ToIntegers(instance.CodesOfB)]);
        _pairs = [.. ToIntegers(instance.CodesOfA).Zip(ToIntegers(order)).OrderBy(pair => Sum(pair.First, pair.Second))];

        // A cell has room for a few characters, so a tuple loses its brackets, and its commas where that leaves no doubt.
        _labels = [.. Enumerable.Range(0, (int)_group.Order).Select(code => Name(code).Trim('(', ')'))];
        if (_labels[^1].Split(',').All(coordinate => coordinate.Length == 1))
        {
            _labels = Array.ConvertAll(_labels, label => label.Replace(",", "", StringComparison.Ordinal));
        }
    }

    public static string Draw(TransversalInstance instance, TransversalResult? result)
    {
        const string Advice = "For a few elements, draw the graph from New-DiagonalGraph instead.";
        string what = instance.Moduli.IsCyclic ? "the modulus" : "the group's order";
        Figure.RefuseAbove(Grid.OrderLimit, instance.BigModulus, what, Advice);
        Array order = instance.Moduli.Encode(result?.Order ?? Array.Empty<long>(), nameof(result.Order));
        return new TransversalPicture(instance, order).Render(result);
    }

    private static IEnumerable<int> ToIntegers(Array codes) => ((long[])codes).Select(code => (int)code);

    private string Render(TransversalResult? result)
    {
        string table = "Columns are values of A, rows are elements of B, and each " + (_moduli.IsCyclic
            ? "cyclic diagonal is one sum."
            : $"cell holds their sum; {_labels[^1]} stands for {Name(_labels.Length - 1)}.");
        string rule = $"No row or {(_moduli.IsCyclic ? "diagonal" : "sum")} is used twice.";
        string title = $"Additive transversal modulo {_moduli}";
        Figure figure = result is null ? new(title, table) : new(title, result, $"{table} {rule}");
        figure.Add(Headers());
        for (int hue = 0; hue < _pairs.Length; hue++)
        {
            (int a, int b) = _pairs[hue];
            figure.Add(Diagonal(Sum(a, b), hue));
            figure.Explain(Grid.Disc(default, hue, "", radius: 8), $"{Name(a)} + {Name(b)} \u2261 {Name(Sum(a, b))}");
        }

        figure.Add(_grid.Cells.SelectMany(cell => Cell(cell.Row, cell.Column)));
        figure.Explain(Svg.Circle(default, 8, Palette.Paper).Stroke(Palette.Muted), "in A \u00d7 B");
        return figure.Render(_grid.Corner);
    }

    private IEnumerable<XElement> Headers()
    {
        for (int code = 0; code < _labels.Length; code++)
        {
            yield return Header(new Point(20, _grid.Center(code, 0).Y), code, _b.Contains(code));
            yield return Header(new Point(_grid.Center(0, code).X, 32), code, _a.Contains(code));
        }

        yield return Svg.Text(new Point(0, _grid.Center(0, 0).Y), "B", 14, Palette.Muted, "end").Bold();
        yield return Svg.Text(new Point(20, 32), "A", 14, Palette.Muted).Bold();
        foreach (IGrouping<int, int> same in _a)
        {
            yield return Svg.Text(new Point(_grid.Center(0, same.Key).X, 12), $"\u00d7{same.Count()}", 12, Palette.Muted);
        }

        XElement Header(Point at, int code, bool matters) =>
            matters ? Label(at, code, 14, Palette.Ink).Bold() : Label(at, code, 12, Palette.Muted);
    }

    private IEnumerable<XElement> Diagonal(int sum, int hue)
    {
        int last = _labels.Length - 1;
        if (_moduli.IsCyclic)
        {
            XElement upper = _grid.Band((sum, 0), (0, sum), hue);
            return sum == last ? [upper] : [upper, _grid.Band((last, sum + 1), (sum + 1, last), hue)];
        }

        return _grid.Cells.Where(cell => Sum(cell.Row, cell.Column) == sum)
            .Select(cell => Svg.Box(_grid.Center(cell.Row, cell.Column), 39, 39, 6, Palette.Hue(hue)).Faded(0.27));
    }

    private XElement[] Cell(int row, int column)
    {
        (Point center, int sum) = (_grid.Center(row, column), Sum(row, column));
        if (Array.IndexOf(_pairs, (column, row)) is >= 0 and int hue)
        {
            return [Grid.Disc(center, hue, _labels[sum], size: Fit(14))];
        }

        double radius = _labels[^1].Length > 2 ? 16 : 11.5;
        return _a.Contains(column) && _b.Contains(row)
            ? [Svg.Circle(center, radius, Palette.Paper).Stroke(Palette.Muted), Label(center, sum, 12, Palette.Ink)]
            : [Label(center, sum, 11, Palette.Muted)];
    }

    private XElement Label(Point at, int code, double size, string fill) => Svg.Text(at, _labels[code], Fit(size), fill);

    /// <summary>The size of type, or a smaller one at which the longest label fits into a disc.</summary>
    private double Fit(double size) => Math.Min(size, 48.0 / _labels[^1].Length);

    private int Sum(int x, int y) => (int)_group.Add(x, y);

    private string Name(int code) => _moduli.Name((long)code);
}
