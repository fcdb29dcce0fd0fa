using Newtonsoft.Json;
using Newtonsoft.Json.Converters;

namespace AtxCore.Solving;

/// <summary>The technique that decided an instance, or that was running when a limit struck.</summary>
[JsonConverter(typeof(StringEnumConverter))]
public enum Technique
{
    /// <summary>No edge is wanted, or there are too few vertices.</summary>
    Trivial,

    /// <summary>A direct construction for transversals of a special shape.</summary>
    ClosedForm,

    /// <summary>Hall's construction, or his sum condition.</summary>
    Hall,

    /// <summary>Augmenting paths.</summary>
    MaximumMatching,

    /// <summary>A random walk over matchings.</summary>
    LocalSearch,

    /// <summary>A walk whose last defects were removed by an exact technique.</summary>
    Repair,

    /// <summary>Prices and potentials that bound the counts.</summary>
    Bound,

    /// <summary>Labels that fix the counts modulo some number.</summary>
    Congruence,

    /// <summary>Dynamic programming over independent components.</summary>
    Components,

    /// <summary>Dynamic programming along a narrow frontier.</summary>
    Frontier,

    /// <summary>A coefficient of a Pfaffian or a determinant.</summary>
    Algebraic,

    /// <summary>Exhaustive search.</summary>
    Backtracking,

    /// <summary>The paper's reduction to exact-weight perfect matching.</summary>
    ExactWeight,

    /// <summary>The paper's encoding with one bit for each wanted edge.</summary>
    SlotEncoding,

    /// <summary>The paper's reduction to exact red matching.</summary>
    RedBlack,

    /// <summary>The general solver: SCIP or CP-SAT of Google's OR-Tools.</summary>
    IntegerProgram,

    /// <summary>A linear program, whose prices bound the solutions and whose fractions are rounded to one.</summary>
    LinearProgram,

    /// <summary>A cheapest matching by Edmonds's primal-dual algorithm.</summary>
    WeightedMatching,

    /// <summary>A minimum-cost flow.</summary>
    Flow,

    /// <summary>A walk whose last errors were taken up by short cycles that had been set aside.</summary>
    Absorbers,
}
