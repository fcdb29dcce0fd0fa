using AtxCore.Assignments;
using AtxCore.Costs;
using AtxCore.Linear;

namespace AtxCore.Solving;

/// <summary>
/// Makes an instance's aims least one after the other, each among the <see cref="Contenders"/> that those before it leave.
/// It has a solution from the first aim on, so a time limit costs only quality.
/// </summary>
/// <param name="instance">The instance.</param>
/// <param name="encoded">Its model.</param>
/// <param name="shuffles">Whether each model is relabeled at random, which makes the solution a draw.</param>
internal sealed class RankedSearch(AssignmentInstance instance, AssignmentModel encoded, bool shuffles = false)
{
    /// <summary>
    /// The share of the time left that an aim may not use, or a proof that never comes would leave the cost to chance.
    /// </summary>
    private const double ReservedTime = 1.0 / 3;

    private readonly List<AimPrices> _prices = [];

    public Contenders Contenders { get; } = new(encoded.Model);

    /// <summary>The last answer that had a solution, or else the first; its values are those of the whole model.</summary>
    public TableAnswer Answer { get; private set; } = null!;

    public AimPrices[] Prices => [.. _prices];

    /// <summary>The first aim whose value is not proved least.</summary>
    public TableAim? Unproved { get; private set; }

    /// <summary>A cost that no contender is below.</summary>
    public long? CostBound { get; private set; }

    /// <param name="context">The solve.</param>
    /// <param name="keepsLast">Whether the contenders are narrowed by the last aim too, to the solutions that tie.</param>
    public RankedSearch Run(SolveContext context, bool keepsLast = false)
    {
        if (instance.Aims.Length == 0)
        {
            Answer = Solve(Contenders.Model(cost: null), start: null, context);
        }

        for (int place = 0; place < instance.Aims.Length && (place == 0 || Answer.Model.Status == Status.Found); place++)
        {
            MakeLeast(place, context, keepsLast || place < instance.Aims.Length - 1);
        }

        return this;
    }

    /// <summary>Prices of the model's lines and odd sets as those of the table's inequalities.</summary>
    private QuotaPrice[] Translate(long[] prices, LineSet[] oddSets) =>
    [
        .. Enumerable.Range(0, encoded.Model.GroupCount).Where(line => prices[line] != 0).Select(line =>
            encoded.PriceOf(line, prices[line], Contenders.Sides[line] != 0 ? Contenders.Sides[line] : Math.Sign(prices[line]))),
        .. oddSets.Select(encoded.PriceOf),
    ];

    private void MakeLeast(int place, SolveContext context, bool narrows)
    {
        TableAim aim = instance.Aims[place];
        long[] cost = encoded.CostOf(aim);
        LinearModel model = Contenders.Model(cost);
        long[]? start = place == 0 ? null : Contenders.Project(Answer.Model.Values);

        SolveContext stage = StageOf(place, context);
        TableAnswer answer = Solve(model, start, stage, aim == TableAim.Cost ? instance.Objective : null);
        if (start is null && answer.Model.Status == Status.Unknown && stage.Options.Timeout < context.Options.Timeout)
        {
            // Any solution matters more than the later aims.
            answer = Solve(model, start, context.With(stage.Options with { Timeout = context.Options.Timeout }));
        }

        ModelAnswer found = answer.Model;
        if (found.Status != Status.Found && start is null)
        {
            Answer = answer;
            return;
        }

        if (found.Status == Status.Infeasible)
        {
            throw new AtxException(
                ErrorId.InternalCheckFailed,
                "The solver denied a solution that it had. Please report this with the input and the seed.");
        }

        if (found.Status != Status.Found || (start is not null && model.Total(start) < model.Total(found.Values)))
        {
            found = found with { Status = Status.Found, Values = start!, Technique = Answer.Model.Technique };
        }

        long total = model.Total(found.Values);
        PriceProof proof = BestProof(model, found.Prices, total);
        LineSet[] oddSets = answer.OddSets;
        GroupPrices prices = oddSets.Length > 0 ? found.Prices! : proof.Prices;
        var weights = new long[place + 1];
        weights[place] = prices.Scale;
        foreach ((int capped, long price) in Contenders.CappedAims.Zip(prices.Numerators.Skip(encoded.Model.GroupCount)))
        {
            weights[capped] = -price;
        }

        _prices.Add(new AimPrices(weights, Translate(prices.Numerators, oddSets)));
        long bound = Math.Min(total, Math.Max(proof.Bound, found.Bound ?? long.MinValue));
        (Unproved, CostBound) = (Unproved ?? (bound < total ? aim : null), aim == TableAim.Cost ? bound : null);
        double errorBound = Math.Min(1, answer.ErrorBound + (place == 0 ? 0 : Answer.ErrorBound));
        Answer = new TableAnswer(found with { Values = Contenders.Lift(found.Values) }) { ErrorBound = errorBound };
        if (narrows)
        {
            Contenders.Keep(place, cost, total, proof);
        }
    }

    /// <summary>
    /// The gap is a share of the total, so it is for the cost alone. Each aim leaves some time to the later ones.
    /// </summary>
    private SolveContext StageOf(int place, SolveContext context)
    {
        SolverOptions options = context.Options;
        TimeSpan? reserve = place < instance.Aims.Length - 1 ? (options.Timeout - context.Elapsed) * ReservedTime : null;
        return instance.Aims[place] == TableAim.Cost ? context : context.With(options with
        {
            Gap = options.Gap > 0 ? null : options.Gap,
            Timeout = reserve > TimeSpan.Zero ? options.Timeout - reserve : options.Timeout,
        });
    }

    /// <summary>No prices at all are the plainest proof, and are enough where, for one, nothing is missed.</summary>
    private static PriceProof BestProof(LinearModel model, GroupPrices? prices, long total)
    {
        PriceProof plain = PriceProof.Unpriced(model);
        return plain.Bound < total && prices is { Scale: > 0 } && PriceProof.Of(model, prices) is { } proof
            && proof.Bound > plain.Bound
            ? proof
            : plain;
    }

    private TableAnswer Solve(LinearModel model, long[]? start, SolveContext context, Objective? objective = null)
    {
        // A model with further lines has no family for them, and is no graph.
        int[]? families = model.GroupCount == encoded.Origins.Count ? encoded.Families : null;
        var question = new TableQuestion(model, families, start, objective)
        {
            // Any two partitions of the rows nest on two sides.
            IsFlow = instance.Quotas is { Count: <= 2 } quotas && quotas.All(quota => quota.Among.Count == 0),
        };
        return shuffles
            ? RelabeledModel.Solve(question, context.CreateRng(nameof(RelabeledModel), _prices.Count), context)
            : TableDispatcher.Solve(question, context);
    }
}
