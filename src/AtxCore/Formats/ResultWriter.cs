using System.Globalization;
using AtxCore.Applications;
using AtxCore.Certificates;
using AtxCore.Counting;
using AtxCore.Formats.Tables;
using AtxCore.Graphs;
using AtxCore.Solving;
using AtxCore.Transversals;
using Newtonsoft.Json;

namespace AtxCore.Formats;

/// <summary>Writes one line of the saved-result format, which docs/files.md describes. The large parts come last.</summary>
internal sealed class ResultWriter(TextWriter text, ExportOptions options)
{
    private string _separator = "";

    public void Write(object item)
    {
        text.Write('{');
        Property("formatVersion", ResultFile.FormatVersion);
        WriteMembers(item);
        text.Write('}');
    }

    private void WriteMembers(object item)
    {
        switch (item)
        {
            case ApplicationResult application:
                Name("application");
                string input = string.Join(',', application.Input.Select(JsonConvert.ToString));
                text.Write($"{{\"name\":{JsonConvert.ToString(application.Kind)},\"input\":[{input}]}}");
                WriteMembers(application.Underlying);
                break;
            case MatchingResult matching:
                Property("kind", "matching");
                WriteMatching(matching);
                WriteInstance(matching.Graph);
                break;
            case TransversalResult transversal:
                Property("kind", "transversal");
                WriteVerdict(transversal);
                Name("order");
                InstanceJson.WriteNumbers(text, transversal.Order, options);
                WriteInstance(transversal.Instance);
                break;
            case CountResult count:
                Property("kind", "count");
                WriteVerdict(count);
                Property("solutions", count.Solutions);
                WriteRefutedInstance(count.Certificate is null ? null : count.Unsolved);
                break;
            case ProfilePoint point:
                Property("kind", "profilePoint");
                Table("counts", point.Counts);
                Property("isComplete", point.IsComplete);
                Property("errorBound", point.ErrorBound);
                break;
            case Certificate certificate:
                Property("kind", "certificate");
                WriteCertificate(certificate);
                break;
            case ColoredGraph or TransversalInstance:
                Property("kind", "instance");
                WriteInstance(item);
                break;
            default:
                throw new AtxException(
                    ErrorId.InvalidInput,
                    $"An object of type {item.GetType().Name} cannot be saved. Give the result of a solver.");
        }
    }

    private void WriteVerdict(Result result)
    {
        Property("status", result.Status);
        Property("reason", result.Reason);
        Property("errorBound", result.ErrorBound);
        Property("algorithm", result.Algorithm);
        Property("seed", result.Seed);
        Name("elapsedSeconds");
        text.Write(((decimal)result.Elapsed.Ticks / TimeSpan.TicksPerSecond).ToString(CultureInfo.InvariantCulture));
        if (result.Certificate is { } certificate)
        {
            WriteCertificate(certificate);
        }
    }

    private void WriteCertificate(Certificate certificate)
    {
        Name("certificate");
        using var json = new JsonTextWriter(text) { CloseOutput = false };
        CertificateJson.Write(json, certificate);
    }

    private void WriteMatching(MatchingResult result)
    {
        WriteVerdict(result);
        Nest("goal", () => WriteGoal(result.Goal));
        Property("isOptimal", result.IsOptimal);
        Property("distance", result.Distance);
        if (result.WeightGoal is { } weightGoal)
        {
            Property("weight", weightGoal.Target);
            Name("edgeWeights");
            InstanceJson.WriteNumbers(text, weightGoal.Weights, options);
        }

        Name("matching");
        InstanceJson.WriteNumbers(text, result.EdgeIndexes, options);
        if (result.Nearest is { } nearest)
        {
            Nest("nearest", () => WriteMatching(nearest));
        }
    }

    private void WriteRefutedInstance(Result? refutation)
    {
        if (refutation is MatchingResult matching)
        {
            Nest("goal", () => WriteGoal(matching.Goal));
            WriteInstance(matching.Graph);
        }
        else if (refutation is TransversalResult transversal)
        {
            WriteInstance(transversal.Instance);
        }
    }

    private void WriteGoal(MatchingGoal goal)
    {
        Table("count", goal.Count);
        Table("atLeast", goal.AtLeast);
        Table("atMost", goal.AtMost);
        Property("size", goal.Size);
        Property("perfect", goal.Perfect ? true : null);
        Property("maximum", goal.Maximum ? true : null);
        Property("rainbow", goal.Rainbow ? true : null);
    }

    private void WriteInstance(object instance)
    {
        Name("instance");
        InstanceJson.Write(text, instance, options);
    }

    private void Nest(string name, Action writeMembers)
    {
        Name(name);
        text.Write('{');
        _separator = "";
        writeMembers();
        _separator = ",";
        text.Write('}');
    }

    private void Table(string name, IReadOnlyDictionary<string, int>? counts)
    {
        if (counts is not null)
        {
            Name(name);
            text.Write(JsonText.Of(counts));
        }
    }

    private void Property(string name, object? value)
    {
        if (value is not null)
        {
            Name(name);
            text.Write(JsonText.Of(Cell.Of(value)));
        }
    }

    private void Name(string name)
    {
        text.Write($"{_separator}\"{name}\":");
        _separator = ",";
    }
}
