using System.Globalization;
using AtxCore.Formats.Storage;
using AtxCore.Graphs;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Tables;

/// <summary>
/// A graph in a format that numbers its vertices from 1 and has no names: DIMACS or Matrix Market. Names, sides and
/// counts travel in comments that start with "atx", which other programs pass over. No memory is set aside for a size
/// that a header merely claims.
/// </summary>
internal sealed class NumberedDraft
{
    public const string Mark = "atx";

    /// <summary>These three comments give a number its name.</summary>
    public const string Vertex = "vertex", TargetVertex = "targetVertex", Color = "color";

    /// <summary>Gives the number of the color of the edges that follow, where an edge's line can hold none.</summary>
    public const string EdgeColor = "edgeColor";

    /// <summary>Says that an edge's value is the name of its color, rather than that color's number.</summary>
    public const string Values = "values";

    private readonly Input _input;
    private readonly GraphDraft _draft;
    private readonly Column _names = new(Vertex);
    private readonly Column _colors = new(Color);
    private readonly List<bool> _isTargetSide = [];
    private readonly List<int> _source = [];
    private readonly List<int> _target = [];
    private readonly List<int> _sourceSide = [];
    private string _valueName;
    private Cell? _edgeColor;

    /// <param name="input">The file.</param>
    /// <param name="sourceName">The format's word for an edge's first number.</param>
    /// <param name="targetName">That for its second.</param>
    /// <param name="valueName">That for its third, which is taken for the color.</param>
    public NumberedDraft(Input input, string sourceName, string targetName, string valueName)
    {
        (_input, _valueName, _draft) = (input, valueName, new GraphDraft(input) { LikelyColor = valueName });
        _draft.Edges.AddColumn(sourceName);
        _draft.Edges.AddColumn(targetName);
    }

    public bool HasNames => _names.Count > 0;

    public static void WarnOfZeros(long count, Input input) => input.Warn(
        $"The matrix has {Wording.Count(count, "zero")}, and a zero is no edge. If zeros are costs, give -KeepZeros.");

    public static string[] Words(string line) => line.Split((char[]?)null, 12, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A size that a header claims.</summary>
    public static int ParseSize(string word, string what)
    {
        if (!word.All(char.IsAsciiDigit))
        {
            throw Input.Malformed($"The number of {what} is {Input.Quote(word)}. Use a whole number.");
        }

        if (int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int size) && size <= ColoredGraph.SizeLimit)
        {
            return size;
        }

        string limit = Wording.Count(ColoredGraph.SizeLimit, what, what);
        throw new AtxException(
            ErrorId.LimitExceeded,
            $"The header claims {Input.Quote(word)} {what}, and the limit is {limit}. Correct it, or split the graph.");
    }

    /// <summary>The place, from 0, that a number from 1 stands for.</summary>
    public static int ParseIndex(string word, int count, string what) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= count
            ? number - 1
            : throw Input.Malformed($"The {what} is {Input.Quote(word)}. Use a whole number from 1 to {count}.");

    /// <summary>Takes a comment, without its first character.</summary>
    public void Note(string comment)
    {
        if (comment.Trim().Split(' ', 3) is not [Mark, string kind, string rest])
        {
            return;
        }

        switch (kind)
        {
            case Vertex or TargetVertex or Color:
                AddName(kind, rest);
                break;
            case EdgeColor:
                _edgeColor = _colors[ParseIndex(rest, _colors.Count, Color)];
                break;
            case Values:
                _valueName = Color;
                break;
            default:
                _draft.Attributes.Set(kind, rest);
                break;
        }
    }

    /// <summary>Puts a vertex on the sources' side. All that are not put there are then on the other.</summary>
    public void AddSource(int vertex) => _sourceSide.Add(vertex);

    public void AddEdge(int source, int target, ReadOnlySpan<string> values)
    {
        _draft.Edges.AddRow();
        _source.Add(source);
        _target.Add(target);
        if (_edgeColor is { } color && values.IsEmpty)
        {
            _draft.Edges.Set(Color, color);
        }


        for (int place = 0; place < values.Length; place++)
        {
            if (place == 0 && _colors.Count > 0)
            {
                _draft.Edges.Set(Color, _colors[ParseIndex(values[0], _colors.Count, Color)]);
            }
            else
            {
                _draft.Edges.Set(place == 0 ? _valueName : $"{_valueName}{place + 1}", Cell.OfQuantity(values[place]));
            }
        }
    }

    /// <summary>
    /// The graph. If <paramref name="targets"/> is not null, so many of the last vertices are a side numbered from 1.
    /// </summary>
    public ColoredGraph Build(int vertexCount, int? targets = null)
    {
        _input.Line = 0;
        if (HasNames && _names.Count != vertexCount)
        {
            throw Input.Malformed(
                $"The comments name {_names.Count} vertices, but there are {vertexCount}. "
                + $"Correct them, or remove all that start with '{Mark}'.");
        }

        int sources = vertexCount - (targets ?? 0);
        var skeleton = new Skeleton(HasNames ? _names.AsNames() : Numbers(vertexCount, sources), [.. _source], [.. _target]);
        if (targets is not null)
        {
            var isTargetSide = new bool[vertexCount];
            isTargetSide.AsSpan(sources).Fill(true);
            skeleton = skeleton.WithSides(isTargetSide, _input);
        }
        else if (_isTargetSide.Contains(true))
        {
            skeleton = skeleton.WithSides([.. _isTargetSide], _input);
        }
        else if (_sourceSide.Count > 0 && !HasNames)
        {
            var isTargetSide = new bool[vertexCount];
            isTargetSide.AsSpan().Fill(true);
            _sourceSide.ForEach(vertex => isTargetSide[vertex] = false);
            skeleton = skeleton.WithSides(isTargetSide, _input);
        }

        return _draft.Build(skeleton, sourceColumn: 0, targetColumn: 1);
    }

    public static string Spell(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);

    private void AddName(string kind, string rest)
    {
        Column names = kind == Color ? _colors : _names;
        if (rest.Split(' ', 2) is not [string number, string json]
            || number != Spell(names.Count)
            || JsonText.Parse(json, "The name") is not JValue { Value: string name })
        {
            throw Input.Malformed(
                $"The comment should give {kind} {names.Count + 1} a name in quotes. "
                + $"Correct it, or remove all comments that start with '{Mark}'.");
        }

        names.Add(Cell.OfText(name));
        if (kind != Color)
        {
            _isTargetSide.Add(kind == TargetVertex);
        }
    }

    private static NameList Numbers(int count, int sources) =>
        new(count, vertex => Spell(vertex < sources ? vertex : vertex - sources));
}
