namespace AtxCore.Solving;

/// <summary>The algorithms that can be asked for. Any but <see cref="Auto"/> runs alone.</summary>
public enum Algorithm
{
    /// <summary>Interleaves the techniques, cheapest first, on growing budgets.</summary>
    Auto,

    /// <summary>Random walks over matchings. It cannot say no.</summary>
    LocalSearch,

    /// <summary>Extracts a coefficient of a Pfaffian or a determinant.</summary>
    Algebraic,

    /// <summary>Exhaustive search, fewest choices first.</summary>
    Backtracking,

    /// <summary>The paper's reduction to exact-weight perfect matching.</summary>
    ExactWeight,

    /// <summary>The paper's encoding with one bit for each wanted edge.</summary>
    SlotEncoding,

    /// <summary>The paper's reduction to exact red matching.</summary>
    RedBlack,

    /// <summary>Hall's construction, for transversals with k at least m - 1.</summary>
    Hall,

    /// <summary>Hands the whole instance to the general solver, which is SCIP or CP-SAT of Google's OR-Tools.</summary>
    IntegerProgram,
}
