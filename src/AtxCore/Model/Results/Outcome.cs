using AtxCore.Certificates;

namespace AtxCore.Solving;

/// <summary>A technique's answer to a <see cref="Graphs.Problem"/>, before it is checked and put into words.</summary>
internal sealed record Outcome(Status Status, Technique Technique)
{
    public int[] Edges { get; init; } = [];

    public Certificate? Certificate { get; init; }

    public double ErrorBound { get; init; }

    /// <summary>The general solver whose word a "no" rests on, if it does.</summary>
    public string? Solver { get; init; }

    /// <summary>Where the technique has given up, a clause that says which limit stopped it.</summary>
    public string? Limit { get; init; }

    /// <summary>Where the best solution is sought, how good any can be.</summary>
    public Bound? Bound { get; init; }

    public static Outcome Found(Technique technique, int[] edges) => new(Status.Found, technique) { Edges = edges };

    /// <summary>Without a certificate, the proof is an exhaustive search.</summary>
    public static Outcome Infeasible(Technique technique, Certificate? certificate = null) =>
        new(Status.Infeasible, technique) { Certificate = certificate };

    public static Outcome ProbablyInfeasible(Technique technique, double errorBound) =>
        new(Status.ProbablyInfeasible, technique) { ErrorBound = errorBound };

    /// <summary>The technique has given up for good.</summary>
    public static Outcome Unknown(Technique technique, string? limit = null) => new(Status.Unknown, technique) { Limit = limit };
}
