using Newtonsoft.Json;
using Newtonsoft.Json.Converters;

namespace AtxCore.Solving;

/// <summary>What is known of an instance.</summary>
[JsonConverter(typeof(StringEnumConverter))]
public enum Status
{
    /// <summary>A limit struck, or the chosen algorithm cannot say no.</summary>
    Unknown,

    /// <summary>There is a solution, and it has been checked.</summary>
    Found,

    /// <summary>It is proved that there is no solution.</summary>
    Infeasible,

    /// <summary>A randomized test found no solution.</summary>
    ProbablyInfeasible,
}
