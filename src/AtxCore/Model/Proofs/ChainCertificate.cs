using Newtonsoft.Json;

namespace AtxCore.Certificates;

/// <summary>
/// A proof that a graph has no matching of the wanted kind. Each step but the last is a bound that narrows what a
/// solution may use; the last one is a contradiction.
/// </summary>
public sealed class ChainCertificate : Certificate
{
    /// <summary>Each step costs a pass over the edges, so a file must not be free to ask for any number of them.</summary>
    internal const int MostSteps = 100;

    internal ChainCertificate(params CertificateStep[] steps) => Steps = steps;

    /// <summary>The form of the last step: Bound or Congruence.</summary>
    public override string Kind => Steps is [.., CongruenceStep] ? "Congruence" : "Bound";

    /// <summary>The steps, in the order in which they are checked.</summary>
    [JsonIgnore]
    public CertificateStep[] Steps { get; }

    /// <inheritdoc/>
    public override string ToString() => Steps.Length > 1
        ? $"{Steps[^1]}, after {Wording.Count(Steps.Length - 1, "restriction")}"
        : $"{Steps.FirstOrDefault()}";
}
