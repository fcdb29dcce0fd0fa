using AtxCore.Flow;
using AtxCore.Linear;
using AtxCore.Techniques.General;

namespace AtxCore.Solving;

/// <summary>The one place that chooses the technique for a table's model.</summary>
internal static class TableDispatcher
{
    /// <summary>Runs the chosen algorithm to its end, or to the time limit.</summary>
    public static TableAnswer Solve(TableQuestion question, SolveContext context)
    {
        (LinearModel model, Algorithm algorithm) = (question.Model, context.Options.Algorithm);
        try
        {
            if (algorithm == Algorithm.IntegerProgram)
            {
                bool isOpenEnded = context.Options is { Gap: null, Timeout: null };
                return new TableAnswer(
                    GeneralSolver.Solve(model, context, isOpenEnded ? CheapestMatching.Patience : long.MaxValue));
            }

            if (algorithm != Algorithm.Auto)
            {
                return algorithm != Algorithm.Hall && TableGraph.Of(question) is { } forced
                    ? new GraphRoute(forced, question).Solve(context)
                    : throw new AtxException(
                        ErrorId.AlgorithmNotApplicable,
                        $"-Algorithm {algorithm} cannot take this table. Use Auto or IntegerProgram; "
                        + "the algorithms for graphs take only a table that is a color-counted matching of a fixed size.");
            }

            var request = new ModelRequest { Standing = (total, bound) => question.Objective?.Standing(total, bound) };
            return !question.IsFlow && TableGraph.Of(question) is { } graph && Nesting.Of(model, context) is null
                ? new GraphRoute(graph, question).Solve(context)
                : new TableAnswer(ModelSolver.Solve(model, context, question.Start, request));
        }
        catch (TimeLimitException)
        {
            return new TableAnswer(new ModelAnswer(Status.Unknown, context.Technique));
        }
    }
}
