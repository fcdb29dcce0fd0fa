using System.Runtime.CompilerServices;
using AtxCore.Linear;
using AtxCore.Solving;
using OrToolsBridge;
using static System.FormattableString;

namespace AtxCore.Techniques.General;

/// <summary>
/// Hands a <see cref="LinearModel"/> to SCIP or CP-SAT of Google's OR-Tools, which are loaded on first need. Their solutions
/// are checked exactly. Their "no" and their bounds come without a certificate.
/// </summary>
internal static class GeneralSolver
{
    /// <summary>The memory that SCIP takes for each variable or group, and for each entry, once it has solved its root.</summary>
    private const long LineBytes = 3_000, EntryBytes = 500;

    /// <summary>SCIP has this long to itself, a quarter of a second, which spares easy models the loading of CP-SAT.</summary>
    private const long FirstRoundSteps = 50_000_000;

    private static readonly Installation Installed = new(LoadFailure);
    private static readonly AsyncLocal<Installation?> Pretended = new();

    private static Installation Current => Pretended.Value ?? Installed;

    /// <summary>Loads the solver, or throws.</summary>
    public static void Demand()
    {
        if (Current.Failure is { } failure)
        {
            throw new AtxException(ErrorId.AlgorithmNotApplicable, $"{failure} Use -Algorithm Auto, which can do without it.");
        }
    }

    /// <summary>Loads the solver. If that fails, it warns once in the process, on the caller's thread.</summary>
    public static bool IsAvailable(SolveContext context)
    {
        Installation installation = Current;
        if (installation.Failure is { } failure
            && context is { OnCallerThread: true, Options.Warning: { } warn }
            && installation.IsNews())
        {
            warn($"{failure} The search goes on without it, and hard instances may take far longer.");
        }

        return installation.Failure is null;
    }

    /// <summary>Why the model cannot be handed over, or null if it can. It loads nothing.</summary>
    public static string? Refusal(LinearModel model) => Refusal(model, new ModelRange(model));

    /// <summary>Starts a run, which does nothing until it is advanced. It throws if the solver is absent or refuses.</summary>
    /// <param name="model">The model.</param>
    /// <param name="engine">The solver.</param>
    /// <param name="context">The seed, the time limit and the cancellation.</param>
    /// <param name="start">Values to start from. If they are a solution below the cutoff, they are the first best.</param>
    /// <param name="cutoff">Only solutions that cost less are sought.</param>
    /// <param name="gap">The run is settled once its bound is within this share of its best solution's cost.</param>
    public static GeneralRun Start(
        LinearModel model, Engine engine, SolveContext context, long[]? start = null, long? cutoff = null, double gap = 0)
    {
        Demand();
        var range = new ModelRange(model);
        return Refusal(model, range) is { } refusal
            ? throw new AtxException(ErrorId.LimitExceeded, refusal)
            : new GeneralRun(model, range, engine, context, start, cutoff, gap);
    }

    /// <summary>
    /// Runs both solvers in rounds of doubling length, until the model is settled within the options' gap. At the time limit it
    /// returns the best so far.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="context">The settings.</param>
    /// <param name="patience">The steps after which any solution will do.</param>
    public static ModelAnswer Solve(LinearModel model, SolveContext context, long patience = long.MaxValue)
    {
        context.Enter(Technique.IntegerProgram);
        double gap = context.Options.Gap ?? 0;
        using GeneralRun scip = Start(model, Engine.Scip, context, gap: gap);
        using GeneralRun cpSat = Start(model, Engine.CpSat, context, gap: gap);
        try
        {
            scip.Advance(FirstRoundSteps);
            for (long spent = FirstRoundSteps; !scip.IsSettled && !cpSat.IsSettled && !(scip.IsFinished && cpSat.IsFinished);)
            {
                if (spent >= patience && Better(model, scip.Best, cpSat.Best).Status == Status.Found)
                {
                    break;
                }

                long steps = spent < patience ? Math.Min(spent, patience - spent) : spent;
                bool isBeside = context.Options.ThreadCount > 1;
                cpSat.Grant(isBeside ? steps : 0);
                scip.Advance(steps);
                _ = scip.IsSettled ? null : cpSat.Advance(isBeside ? 0 : steps);
                spent += steps;
            }
        }
        catch (TimeLimitException)
        {
            // What was found by then is the answer.
        }

        return scip.IsSettled ? scip.Best : cpSat.IsSettled ? cpSat.Best : Better(model, scip.Best, cpSat.Best);
    }

    /// <summary>Makes the solver absent for the calling code and its threads, until the result is disposed.</summary>
    public static IDisposable PretendAbsent() => Pretended.Value = new Installation(() => "It is switched off.");

    private static string? Refusal(LinearModel model, ModelRange range)
    {
        long bytes = (LineBytes * ((long)model.VariableCount + model.GroupCount)) + (EntryBytes * model.Groups.Index.Length);
        return !range.FitsLong ? "The numbers are too large for the general solver, whose totals must stay below 2^61."
            : !MemoryLimit.Fits(2 * bytes)
                ? Invariant($"The general solver would need about {2 * bytes >> 20:N0} MB of memory, more than there is.")
                : null;
    }

    /// <summary>The cheaper solution with the higher bound, of two answers that are not final.</summary>
    private static ModelAnswer Better(LinearModel model, ModelAnswer first, ModelAnswer second)
    {
        ModelAnswer cheaper = CostOf(second) < CostOf(first) ? second : first;
        return cheaper with { Bound = Math.Max(first.Bound!.Value, second.Bound!.Value) };

        long CostOf(ModelAnswer answer) => answer.Status != Status.Found
            ? long.MaxValue
            : model.Cost?.Zip(answer.Values, (cost, value) => cost * value).Sum() ?? 0;
    }

    private static string? LoadFailure()
    {
        try
        {
            Load();
            return null;
        }
        catch (Exception error) when (error is TypeLoadException or IOException or BadImageFormatException)
        {
            string advice = OperatingSystem.IsWindows() ? " It needs Microsoft's Visual C++ Redistributable." : "";
            return error.Message.Split('\n')[0].Trim().TrimEnd('.', ':') + "." + advice;
        }
    }

    /// <summary>Apart, because compiling this method is what loads the bridge, and may fail.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Load() => NativeLibraries.Load();

    private sealed class Installation(Func<string?> load) : IDisposable
    {
        private readonly Lazy<string?> _failure = new(load);
        private int _mentions;

        public string? Failure => _failure.Value is { } cause ? $"The general solver (OR-Tools) cannot be loaded. {cause}" : null;

        public bool IsNews() => Interlocked.Exchange(ref _mentions, 1) == 0;

        public void Dispose() => Pretended.Value = null;
    }
}
