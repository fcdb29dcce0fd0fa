using System.Globalization;
using AtxCore.Certificates;
using AtxCore.Formats.Json;
using AtxCore.Formats.Tables;
using AtxCore.Solving;
using AtxCore.Transversals;
using Newtonsoft.Json;

namespace AtxCore.Formats.Results;

/// <summary>A saved result on its way out, with the members that several kinds have.</summary>
/// <param name="options">How to write.</param>
/// <param name="outer">The result that this one is a member of, if it is.</param>
internal sealed class ResultDraft(ExportOptions options, ResultDraft? outer = null) : JsonObjectWriter
{
    public ExportOptions Options => options;

    /// <summary>The earliest version of the format that holds all that was added.</summary>
    public int Version { get; private set; } = 1;

    /// <summary>Notes that releases which know only earlier versions would misread or refuse the result.</summary>
    public void Require(int version)
    {
        Version = Math.Max(Version, version);
        outer?.Require(version);
    }

    public void Verdict(Result result)
    {
        Require(result.Algorithm > Technique.RedBlack ? 2 : 1);
        Value("status", result.Status);
        Value("reason", result.Reason);
        Value("errorBound", result.ErrorBound);
        Value("algorithm", result.Algorithm);
        Value("seed", result.Seed);
        Value("isUniform", result.IsUniform);
        Json("elapsedSeconds", ((decimal)result.Elapsed.Ticks / TimeSpan.TicksPerSecond).ToString(CultureInfo.InvariantCulture));
        Certificate("certificate", result.Certificate);
    }

    public void Certificate(string name, Certificate? certificate)
    {
        if (certificate is not null)
        {
            Require(certificate is ChainCertificate or SumCertificate ? 1 : 2);
            Add(name, text =>
            {
                using var json = new JsonTextWriter(text) { CloseOutput = false };
                CertificateJson.Write(json, certificate);
            });
        }
    }

    public void Numbers(string name, Array numbers) => Add(name, text => TransversalJson.WriteElements(text, numbers, options));

    public void Instance(object instance)
    {
        Require(instance is TransversalInstance transversal ? TransversalJson.VersionOf(transversal) : 1);
        Add("instance", text => InstanceJson.Write(text, instance, options));
    }

    /// <summary>Adds a member that is an object, and returns it to be filled.</summary>
    public ResultDraft Nest(string name)
    {
        var nested = new ResultDraft(options, this);
        Add(name, nested.WriteTo);
        return nested;
    }
}
