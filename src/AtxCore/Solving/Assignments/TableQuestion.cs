using AtxCore.Costs;
using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>A model of a table, with what helps to solve it.</summary>
/// <param name="Model">The model.</param>
/// <param name="Families">For each line, a number that it shares with the other lines of its quota; null if unknown.</param>
/// <param name="Start">A solution, if one is known.</param>
/// <param name="Objective">Words the costs for the progress bar, where they are the user's.</param>
internal sealed record TableQuestion(LinearModel Model, int[]? Families, long[]? Start = null, Objective? Objective = null)
{
    /// <summary>Whether the model is known to be a flow, so that no time is spent on finding out what else it is.</summary>
    public bool IsFlow { get; init; }
}

/// <summary>The answer to a model, with what only the graph techniques add to one.</summary>
internal sealed record TableAnswer(ModelAnswer Model)
{
    /// <summary>Whether the prices are restated from those of a graph, and so may prove less than the answer claims.</summary>
    public bool IsRestated { get; init; }

    /// <summary>Odd sets, whose prices belong to those of the lines.</summary>
    public LineSet[] OddSets { get; init; } = [];

    /// <summary>Where a "no" or a bound rests on randomized tests, the chance that it is wrong.</summary>
    public double ErrorBound { get; init; }
}

/// <summary>Lines that are the vertices of an odd set, and its price.</summary>
internal readonly record struct LineSet(int[] Lines, long Price);
