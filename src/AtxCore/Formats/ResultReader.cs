using System.Globalization;
using System.Numerics;
using AtxCore.Applications;
using AtxCore.Checking;
using AtxCore.Counting;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Transversals;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats;

/// <summary>
/// Reads one saved result. Found means checked, wherever a result comes from, so each solution and each certificate
/// passes its checker again here. Properties that this release does not know are passed over.
/// </summary>
internal sealed class ResultReader
{
    private readonly Input _input;
    private readonly int _line;
    private readonly JObject _members = [];
    private readonly Column? _order;
    private readonly Func<object?>? _instance;

    private ResultReader(JsonSource json)
    {
        (_input, _line) = (json.Input, json.Input.Line);
        while (json.NextProperty() is { } name)
        {
            // A later version may give these names another shape.
            if (_members["formatVersion"] is JValue { Value: > (long)ResultFile.FormatVersion })
            {
                json.Skip();
            }
            else if (name == "instance" && json.Token == JsonToken.StartObject)
            {
                _instance = InstanceJson.Parse(json, looseEdges: null);
            }
            else if (name == "order" && json.Token == JsonToken.StartArray)
            {
                _order = json.ReadSpellings(name);
            }
            else
            {
                _members[name] = json.ReadTree();
            }
        }
    }

    /// <summary>Reads an object to its end. What it returns makes the result, and may fail without losing the place.</summary>
    public static Func<object?> Parse(JsonSource json) => new ResultReader(json).Build;

    private static Verdict ReadVerdict(JObject members)
    {
        double seconds = Number(members, "elapsedSeconds", most: 1e11);
        BigInteger seed = IntegerText.Parse(Text(members, "seed"), "seed");
        var verdict = new Verdict(
            Choice<Status>(members, "status"),
            Text(members, "reason"),
            Optional<JObject>(members, "certificate") is { } certificate ? CertificateJson.Read(certificate) : null,
            Number(members, "errorBound", most: 1),
            Choice<Technique>(members, "algorithm"),
            seed.GetBitLength() < 64 ? (long)seed : throw Wrong("seed"),
            TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond)));
        return verdict.Certificate is null || verdict.Status == Status.Infeasible ? verdict : throw Wrong("certificate");
    }

    private static MatchingResult ReadMatching(JObject members, ColoredGraph graph, MatchingGoal? missed = null)
    {
        JArray matching = Required<JArray>(members, "matching");
        int[] edges = [.. matching.Select(edge => JsonText.ToCount(edge, "An edge of the matching")).Order()];
        MatchingGoal goal = ReadGoal(Required<JObject>(members, "goal"));
        var result = new MatchingResult(ReadVerdict(members), graph, goal, edges)
        {
            IsOptimal = Flag(members, "isOptimal"),
            Distance = Count(members, "distance"),
            WeightGoal = Optional<JValue>(members, "weight") is null ? null : ReadWeightGoal(members, graph),
            Nearest = missed is null && Optional<JObject>(members, "nearest") is { } nearest
                ? ReadMatching(nearest, graph, goal)
                : null,
        };
        Verify(result, edges.Length, () => MatchingChecker.Check(result), () => InfeasibilityChecker.Check(result));
        if (missed is not null
            && result.Status == Status.Found
            && result.Distance != new MatchingInstance(graph, missed).Problem.DistanceOf(edges))
        {
            throw Wrong("distance");
        }

        return result;
    }

    private static WeightGoal ReadWeightGoal(JObject members, ColoredGraph graph)
    {
        BigInteger[] weights = [.. Required<JArray>(members, "edgeWeights")
            .Select((weight, edge) => IntegerText.Parse(Cell.Of((weight as JValue)?.Value ?? "").Text, "edgeWeights", edge))];
        return weights.Length == graph.EdgeCount
            ? new WeightGoal(weights, IntegerText.Parse(Text(members, "weight"), "weight"))
            : throw Wrong("edgeWeights");
    }

    private static MatchingGoal ReadGoal(JObject goal) => new()
    {
        Count = Counts(goal, "count"),
        AtLeast = Counts(goal, "atLeast"),
        AtMost = Counts(goal, "atMost"),
        Size = Count(goal, "size"),
        Perfect = Flag(goal, "perfect") ?? false,
        Maximum = Flag(goal, "maximum") ?? false,
        Rainbow = Flag(goal, "rainbow") ?? false,
    };

    private static void Verify(
        Result result, int solutionSize, Func<CheckResult> checkSolution, Func<CheckResult> checkCertificate)
    {
        if (result.Status == Status.Found)
        {
            Demand(checkSolution(), "solution");
        }
        else if (solutionSize > 0)
        {
            throw Wrong("status");
        }
        else if (result.Certificate is not null)
        {
            Demand(checkCertificate(), "certificate");
        }
    }

    private static void Demand(CheckResult check, string what)
    {
        if (!check.IsValid)
        {
            throw Input.Malformed(
                $"The saved {what} fails its check, so it was altered or damaged: {check.Problems[0]} Solve the instance again.");
        }
    }

    private static T? Optional<T>(JObject members, string name)
        where T : JToken => members[name] is null or { Type: JTokenType.Null } ? null : members[name] as T ?? throw Wrong(name);

    private static T Required<T>(JObject members, string name)
        where T : JToken => Optional<T>(members, name) ?? throw Wrong(name);

    private static string Text(JObject members, string name) => Cell.Of(Required<JValue>(members, name).Value).Text;

    private static bool? Flag(JObject members, string name) =>
        Optional<JValue>(members, name) is { } flag ? flag.Value as bool? ?? throw Wrong(name) : null;

    private static int? Count(JObject members, string name) =>
        Optional<JValue>(members, name) is { } count ? JsonText.ToCount(count, name) : null;

    private static Dictionary<string, int>? Counts(JObject members, string name) =>
        Optional<JObject>(members, name) is { } table ? JsonText.ToCounts(table, name) : null;

    private static double Number(JObject members, string name, double most) =>
        double.TryParse(Text(members, name), CultureInfo.InvariantCulture, out double number) && number >= 0 && number <= most
            ? number
            : throw Wrong(name);

    private static T Choice<T>(JObject members, string name)
        where T : struct, Enum =>
        Text(members, name) is var text && Enum.GetNames<T>().Contains(text) ? Enum.Parse<T>(text) : throw Wrong(name);

    private static AtxException Wrong(string name) =>
        Input.Malformed($"The saved result's '{name}' is missing, or does not fit the rest. Solve the instance again.");

    private object Build()
    {
        _input.Line = _line;
        CheckVersion();
        object item = Text(_members, "kind") switch
        {
            "matching" => ReadMatching(_members, Instance<ColoredGraph>()),
            "transversal" => ReadTransversal(),
            "count" => ReadCount(),
            "profilePoint" => ReadProfilePoint(),
            "certificate" => CertificateJson.Read(Required<JObject>(_members, "certificate")),
            "instance" => Instance<object>(),
            string kind => throw new AtxException(
                ErrorId.UnsupportedFormatVersion,
                $"This release does not know results of the kind {Input.Quote(kind)}. Update AtxModule."),
        };
        return Optional<JObject>(_members, "application") is { } application
            ? ReadApplication(application, item as Result ?? throw Wrong("kind"))
            : item;
    }

    private void CheckVersion()
    {
        int version = Count(_members, "formatVersion") ?? throw new AtxException(
            ErrorId.MalformedFile,
            "This is no saved result, since it has no 'formatVersion'. Read instances with Import-AtxInstance.");
        if (version is < 1 or > ResultFile.FormatVersion)
        {
            throw new AtxException(
                ErrorId.UnsupportedFormatVersion,
                $"The result has formatVersion {version}, and this release reads version {ResultFile.FormatVersion}. "
                + "Update AtxModule.");
        }
    }

    private T Instance<T>()
        where T : class => _instance?.Invoke() as T ?? throw Wrong("instance");

    private TransversalResult ReadTransversal()
    {
        Array order = IntegerText.ParseAll(_order ?? throw Wrong("order"), "Order", _input);
        var result = TransversalResult.Restore(ReadVerdict(_members), Instance<TransversalInstance>(), order);
        Verify(result, order.Length, () => TransversalChecker.Check(result), () => TransversalChecker.CheckInfeasibility(result));
        return result;
    }

    private CountResult ReadCount()
    {
        BigInteger? solutions = Optional<JValue>(_members, "solutions") is null
            ? null
            : IntegerText.Parse(Text(_members, "solutions"), "solutions");
        Verdict verdict = ReadVerdict(_members);
        if (solutions?.Sign != verdict.Status switch { Status.Found => 1, Status.Unknown => (int?)null, _ => 0 })
        {
            throw Wrong("solutions");
        }

        return verdict.Certificate is null ? new CountResult(verdict, solutions) : new CountResult(ReadRefutation(verdict));
    }

    private Result ReadRefutation(Verdict verdict)
    {
        if (Optional<JObject>(_members, "goal") is { } goal)
        {
            var matching = new MatchingResult(verdict, Instance<ColoredGraph>(), ReadGoal(goal), []);
            Demand(InfeasibilityChecker.Check(matching), "certificate");
            return matching;
        }

        var transversal = new TransversalResult(verdict, Instance<TransversalInstance>(), null);
        Demand(TransversalChecker.CheckInfeasibility(transversal), "certificate");
        return transversal;
    }

    private ProfilePoint ReadProfilePoint()
    {
        if (Counts(_members, "counts") is not { } counts || counts.Values.Sum(count => (long)count) > int.MaxValue)
        {
            throw Wrong("counts");
        }

        bool isComplete = Flag(_members, "isComplete") ?? throw Wrong("isComplete");
        return new ProfilePoint([.. counts.Keys], [.. counts.Values], isComplete, Number(_members, "errorBound", most: 1));
    }

    private static ApplicationResult ReadApplication(JObject application, Result underlying)
    {
        JArray parts = Required<JArray>(application, "input");
        string[] input = [.. parts.Select(part => (part as JValue)?.Value as string ?? throw Wrong("input"))];
        var result = ApplicationResult.Rebuild(Text(application, "name"), input, underlying);
        if (result.Status == Status.Found)
        {
            Demand(ApplicationChecker.Check(result), "solution");
        }

        return result;
    }
}
