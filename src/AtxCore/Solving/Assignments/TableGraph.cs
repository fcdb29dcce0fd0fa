using AtxCore.Graphs;
using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// A table's model seen as a color-counted matching, where it is one. The variables are the edges. Quotas that allow one row in
/// each group make the vertices, of which a row may have two; it gets a vertex of its own for each that it lacks. One line may
/// hold all rows and fix the size, and the other lines are the colors, which must be disjoint.
/// </summary>
internal sealed class TableGraph
{
    private const int None = -1;

    private readonly LinearModel _model;
    private readonly int[][] _ends;
    private readonly int[] _colorOf;
    private readonly List<int[]> _vertexFamilies = [];

    private TableGraph(LinearModel model)
    {
        _model = model;
        (_ends, _colorOf) = ([Unset(), Unset()], Unset());

        int[] Unset() => [.. Enumerable.Repeat(None, model.VariableCount)];
    }

    public Problem Problem { get; private set; } = null!;

    /// <summary>Whether the size is free, and <see cref="Problem"/> has the size 0.</summary>
    public bool HasAnySize { get; private set; }

    /// <summary>The line of each of the first vertices.</summary>
    public List<int> VertexLines { get; } = [];

    /// <summary>The line of each color but the last, which is that of the rows in none.</summary>
    public List<int> ColorLines { get; } = [];

    /// <summary>Lines whose totals are fixed, and in which every row is <see cref="SizeTimes"/> times.</summary>
    public int[] SizeLines { get; private set; } = [];

    public int SizeTimes { get; private set; } = 1;

    /// <summary>Null if the model is no such matching.</summary>
    public static TableGraph? Of(TableQuestion question)
    {
        if (question is not { Families: { } families, Model: { Groups.Value: null, Limit: null } model }
            || model.Groups.Index.Length > 4L * model.VariableCount)
        {
            return null;
        }

        var graph = new TableGraph(model);
        return Enumerable.Range(0, model.GroupCount).GroupBy(line => families[line]).All(family => graph.Place([.. family]))
            && graph.VertexLines.Count > 0 && graph.Build()
            ? graph
            : null;
    }

    private long Least(int line) => Math.Max(0, _model.Lower[line]);

    private long Most(int line) => Math.Min(_model.Upper[line], _model.Groups[line].Length);

    private bool IsFixed(int line) => Least(line) == Most(line);

    private long Entries(IEnumerable<int> lines) => lines.Sum(line => (long)_model.Groups[line].Length);

    /// <summary>Makes the lines of one quota the size, vertices or colors.</summary>
    private bool Place(int[] lines)
    {
        if (lines.Any(line => Least(line) > Most(line)))
        {
            return false;
        }

        if (lines is [int only] && Entries(lines) == _model.VariableCount && IsFixed(only) && SizeLines.Length == 0)
        {
            SizeLines = lines;
            return true;
        }

        if (lines.All(line => Most(line) == 1) && LeavesTwoEnds(lines))
        {
            _vertexFamilies.Add(lines);
            foreach (int line in lines)
            {
                foreach (int edge in _model.Groups[line])
                {
                    _ends[_ends[0][edge] == None ? 0 : 1][edge] = VertexLines.Count;
                }

                VertexLines.Add(line);
            }

            return true;
        }

        foreach (int line in lines)
        {
            foreach (int edge in _model.Groups[line])
            {
                if (_colorOf[edge] != None)
                {
                    return false;
                }

                _colorOf[edge] = ColorLines.Count;
            }

            ColorLines.Add(line);
        }

        return true;
    }

    private bool LeavesTwoEnds(int[] lines) =>
        Times(lines).Select((times, edge) => times + (_ends[0][edge] == None ? 0 : 1) + (_ends[1][edge] == None ? 0 : 1))
            .All(ends => ends <= 2);

    /// <summary>For each row, how many of the lines hold it.</summary>
    private int[] Times(IEnumerable<int> lines)
    {
        var times = new int[_model.VariableCount];
        foreach (int line in lines)
        {
            foreach (int edge in _model.Groups[line])
            {
                times[edge]++;
            }
        }

        return times;
    }

    /// <summary>
    /// How often each row is in the lines, if their totals are fixed and that is the same for all rows; else 0.
    /// </summary>
    private int EvenCover(int[] lines) =>
        lines.All(IsFixed) && Times(lines) is [int first, ..] times && !times.AsSpan().ContainsAnyExcept(first) ? first : 0;

    /// <summary>A graph problem cannot ask for a vertex to be covered, so the size must imply every such wish.</summary>
    private bool Build()
    {
        int[][] required = [.. _vertexFamilies.Where(family => family.Any(line => Least(line) > 0))];
        (int[] Lines, int Times)[] covers =
            [.. required.Append(SizeLines).Append([.. ColorLines]).Select(lines => (lines, EvenCover(lines)))];
        (SizeLines, SizeTimes) = covers.FirstOrDefault(cover => cover.Times > 0, ([], 1));
        long total = SizeLines.Sum(Least), size = (total + SizeTimes - 1) / SizeTimes;
        HasAnySize = SizeLines.Length == 0;
        if (covers[..required.Length].Any(cover => cover.Times == 0)
            || covers[..^1].Any(cover => cover.Times > 0 && cover.Lines.Sum(Least) * SizeTimes != total * cover.Times)
            || (HasAnySize && (_model.Cost is null || ColorLines.Any(line => Least(line) > 0))))
        {
            return false;
        }

        int vertices = VertexLines.Count;
        int[][] ends = [.. _ends.Select(side => Array.ConvertAll(side, vertex => vertex == None ? vertices++ : vertex))];
        int[] colors = Array.ConvertAll(_colorOf, color => color == None ? ColorLines.Count : color);
        int[] rest = _colorOf.Contains(None) ? [_model.VariableCount] : [];
        Problem = new Problem(
            new DenseGraph(vertices, ends[0], ends[1], colors) { Cost = _model.Cost },
            [.. ColorLines.Select(line => (int)Least(line)), .. rest.Select(_ => 0)],
            [.. ColorLines.Select(line => (int)Most(line)), .. rest],
            (int)size);
        return _model.Cost is null || CheapestMatching.Accepts(Problem);
    }
}
