using System.Collections;
using System.Collections.Specialized;
using AtxCore;
using AtxCore.Applications;
using AtxModule.Conversion;

namespace AtxModule.Commands;

/// <summary>Picks triples that cover every element exactly once, or says why that cannot be done.</summary>
/// <remarks>
/// The three places of a triple draw on three separate sets, so a name may occur in more than one. The result's Triples
/// have X, Y and Z, and the row that they came from as Data. A malformed triple gets an error and the instance no result,
/// since a "no" without that triple could be wrong.
/// </remarks>
/// <example>
/// <code>Find-ThreeDimensionalMatching 'algebra,Mon,lab', 'algebra,Tue,hall', 'biology,Mon,lab' | ForEach-Object Triples</code>
/// Gives each course a day and a room of their own.
/// </example>
/// <example>
/// <code>
/// 'Course,Day,Room', 'algebra,Mon,lab', 'biology,Mon,hall', 'civics,Tue,hall' | ConvertFrom-Csv |
///     Find-ThreeDimensionalMatching -Size 2 | ForEach-Object { $_.Triples.Data }
/// </code>
/// Picks two rows of a table that have nothing in common.
/// </example>
[Cmdlet(VerbsCommon.Find, "ThreeDimensionalMatching")]
[OutputType(typeof(ThreeDimensionalMatchingResult))]
public sealed class FindThreeDimensionalMatchingCommand : SolverCommand
{
    private static readonly string[] Places = ["X", "Y", "Z"];

    private readonly List<Triple> _triples = [];
    private int _readCount;
    private int? _size;

    /// <summary>
    /// The triples: arrays, delimited lines, rows with three columns, or objects and hashtables with X, Y and Z. All
    /// piped triples make one instance.
    /// </summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [AllowEmptyString]
    [AllowEmptyCollection]
    public object? Triple { get; set; }

    /// <summary>Asks for so many triples that share no element, instead of a cover of all elements.</summary>
    [Parameter]
    public object? Size { get; set; }

    private protected override void Begin()
    {
        base.Begin();
        _size = Size is null ? null : Arguments.ToCount(Size, "-Size");
    }

    private protected override void Process()
    {
        object?[] items = [.. Rows.Of(Triple)];
        bool isOneTriple = Rows.IsList(Triple) && items.Length > 0 && Rows.IsScalar(items[0])
            && items.Any(item => !Rows.IsBlank(item))
            && (MyInvocation.ExpectingInput || items.All(item => Rows.IsScalar(item) && Rows.Names(item, "Triple").Length == 1));
        foreach (object? item in isOneTriple ? [Triple] : items.Where(item => !Rows.IsBlank(item)))
        {
            CancellationToken.ThrowIfCancellationRequested();
            Attempt(item, triple => _triples.Add(Read(triple, $"Triple[{_readCount++}]")));
        }
    }

    private protected override void End()
    {
        if (_triples.Count == _readCount)
        {
            WriteResult(ThreeDimensionalMatching.Find(_triples, _size, Options));
        }
    }

    private static Triple Read(object? item, string place)
    {
        bool isNamed = !Rows.IsScalar(item) && !Rows.IsList(item) && Places.All(name => Properties.TryGet(item, name, out _));
        if (!isNamed && Properties.Unwrap(item) is Hashtable and not IOrderedDictionary)
        {
            throw new AtxException(
                ErrorId.InvalidTriple,
                $"{place} is a hashtable, whose keys have no order. Name them X, Y and Z, or use [ordered].");
        }

        string[] names = isNamed
            ? [.. Places.Select((name, i) => Rows.Name(Properties.Find(item, name), place, i))]
            : Rows.Names(item, place);
        return names is [var x, var y, var z]
            ? new Triple(x, y, z, Properties.Unwrap(item))
            : throw new AtxException(
                ErrorId.InvalidTriple,
                $"{place} has {Wording.Count(names.Length, "element")} ({Wording.List(names, most: 5)}). Give exactly three.");
    }
}
