using System.Numerics;
using AtxCore.Checking;
using AtxCore.Formats.Json;
using AtxCore.Formats.Storage;
using AtxCore.Formats.Tables;
using AtxCore.Solving;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace AtxCore.Formats.Results;

/// <summary>
/// A saved result on its way in. Found means checked, wherever a result comes from, so each solution and each certificate
/// passes its checker again. Members that this release does not know are passed over.
/// </summary>
internal sealed class SavedResult
{
    /// <summary>The version that this release reads. Every earlier one stays readable.</summary>
    public const int LatestVersion = 2;

    private readonly Func<object?>? _instance;

    /// <summary>Reads an object to its end.</summary>
    public SavedResult(JsonSource json)
    {
        JObject members = [];
        (Input, Line, Members) = (json.Input, json.Input.Line, new JsonMembers(members, Wrong));
        while (json.NextProperty() is { } name)
        {
            // A later version may give these names another shape.
            if (members["formatVersion"] is JValue { Value: > (long)LatestVersion })
            {
                json.Skip();
            }
            else if (name == "instance" && json.Token == JsonToken.StartObject)
            {
                _instance = InstanceJson.Parse(json, looseEdges: null);
            }
            else if (name == "order" && json.Token == JsonToken.StartArray)
            {
                Order = json.ReadSpellings(name);
            }
            else
            {
                members[name] = json.ReadTree();
            }
        }
    }

    public Input Input { get; }

    public int Line { get; }

    /// <summary>All members but the instance and the order, which may be large.</summary>
    public JsonMembers Members { get; }

    public Column? Order { get; }

    public static AtxException Wrong(string name) =>
        Input.Malformed($"The saved result's '{name}' is missing, or does not fit the rest. Solve the instance again.");

    public static Verdict ReadVerdict(JsonMembers members)
    {
        double seconds = members.Number("elapsedSeconds", most: 1e11);
        BigInteger seed = IntegerText.Parse(members.Text("seed"), "seed");
        var verdict = new Verdict(
            members.Choice<Status>("status"),
            members.Text("reason"),
            members.Optional<JObject>("certificate") is { } certificate ? CertificateJson.Read(certificate) : null,
            members.Number("errorBound", most: 1),
            members.Choice<Technique>("algorithm"),
            seed.GetBitLength() < 64 ? (long)seed : throw Wrong("seed"),
            TimeSpan.FromTicks((long)Math.Round(seconds * TimeSpan.TicksPerSecond)))
        {
            IsUniform = members.Flag("isUniform"),
        };
        return verdict.Certificate is null || verdict.Status == Status.Infeasible ? verdict : throw Wrong("certificate");
    }

    /// <summary>Checks a result's solution or its certificate, whichever its status calls for.</summary>
    public static void Verify(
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

    public static void Demand(CheckResult check, string what)
    {
        if (!check.IsValid)
        {
            throw Input.Malformed(
                $"The saved {what} fails its check, so it was altered or damaged: {check.Problems[0]} Solve the instance again.");
        }
    }

    public T Instance<T>()
        where T : class => _instance?.Invoke() as T ?? throw Wrong("instance");
}
