using System.Runtime.InteropServices;
using static OrToolsBridge.ScipApi;

namespace OrToolsBridge;

/// <summary>
/// One search by SCIP, the branch-and-cut solver of the Zuse Institute Berlin. An event handler reports to the observer after
/// every round of presolving, linear program and node, also within the copies of SCIP that its heuristics start.
/// </summary>
public sealed unsafe class Scip(IntegerProgram program, IScipObserver observer) : IDisposable
{
    private const double Infinity = 1e20;
    private const int Binary = 0, Integer = 1;
    private const int Solving = 9, Solved = 10;
    private const ulong PresolveRound = 0x40000, NodeFocused = 0x80000, LpSolved = 0x6000000, BestSolution = 0x10000000;

    /// <summary>One for each cut that is found. They are the only sign of life within a long round of cutting.</summary>
    private const ulong CutFound = 0x20000000;

    /// <summary>SCIP calls back on the thread that called it.</summary>
    [ThreadStatic]
    private static Scip? _current;

    private readonly object _gate = new();
    private readonly nint[] _variables = new nint[program.VariableCount];
    private readonly Dictionary<nint, long> _iterations = [];
    private nint _scip;
    private long _solutions;
    private bool _isSearching;
    private volatile bool _isInterrupted;

    /// <summary>Searches until SCIP is done, fails, is out of memory, or is stopped.</summary>
    public void Solve()
    {
        _current = this;
        if (Create() && AddVariables() && AddRows() && AddHint() && Listen(_scip) == Code.Okay && !_isInterrupted)
        {
            Code code = SCIPsolve(_scip);
            lock (_gate)
            {
                _isSearching = false;
            }

            if (code == Code.Okay)
            {
                Report();
            }
        }
    }

    /// <summary>Ends the search soon, even within a linear program. Any thread may call it.</summary>
    public void Interrupt()
    {
        lock (_gate)
        {
            _isInterrupted = true;
            if (_isSearching)
            {
                _ = SCIPinterruptSolve(_scip);
                _ = SCIPinterruptLP(_scip, 1);
            }
        }
    }

    public void Dispose()
    {
        nint scip = _scip;
        _ = scip == 0 ? Code.Okay : SCIPfree(&scip);
        (_scip, _current) = (0, null);
    }

    private static bool AllOkay(params ReadOnlySpan<Code> codes)
    {
        foreach (Code code in codes)
        {
            if (code != Code.Okay)
            {
                return false;
            }
        }

        return true;
    }

    private static Code Listen(nint scip)
    {
        delegate* unmanaged<nint, nint, nint, nint, Code> onEvent = &OnEvent;
        delegate* unmanaged<nint, nint, Code> onCopy = &OnCopy, onInit = &OnInit;
        nint handler;
        Code code = SCIPincludeEventhdlrBasic(scip, &handler, "observer", "reports progress", onEvent, 0);
        code = code == Code.Okay ? SCIPsetEventhdlrCopy(scip, handler, onCopy) : code;
        return code == Code.Okay ? SCIPsetEventhdlrInit(scip, handler, onInit) : code;
    }

    [UnmanagedCallersOnly]
    private static Code OnCopy(nint scip, nint handler) => Listen(scip);

    [UnmanagedCallersOnly]
    private static Code OnInit(nint scip, nint handler)
    {
        Scip self = _current!;
        lock (self._gate)
        {
            self._isSearching = true;
        }

        self._iterations[scip] = 0;
        return SCIPcatchEvent(scip, PresolveRound | NodeFocused | LpSolved | BestSolution | CutFound, handler, 0, null);
    }

    [UnmanagedCallersOnly]
    private static Code OnEvent(nint scip, nint handler, nint happening, nint data)
    {
        try
        {
            return _current!.Observe(scip, SCIPeventGetType(happening)) ? Code.Okay : SCIPinterruptSolve(scip);
        }
        catch (OutOfMemoryException)
        {
            // An exception cannot pass through native code.
            return SCIPinterruptSolve(scip);
        }
    }

    private bool Observe(nint scip, ulong happening)
    {
        if (scip == _scip && happening != CutFound)
        {
            Report();
        }

        long iterations = SCIPgetNLPIterations(scip) + SCIPgetNStrongbranchLPIterations(scip);
        long entries = happening == PresolveRound && scip == _scip ? program.Variable.Length : SCIPgetNNZs(scip);
        long steps = ScipClock.Iterations(iterations - _iterations[scip], entries) + happening switch
        {
            PresolveRound => ScipClock.PresolveRound(entries),
            NodeFocused => ScipClock.Node(entries),

            // The model's own rows arrive in the same way, before the first linear program.
            CutFound when iterations > 0 => ScipClock.Cut(entries),
            _ => 0,
        };
        _iterations[scip] = iterations;
        if (!observer.Spend(steps))
        {
            Interrupt();
        }

        return !_isInterrupted;
    }

    private void Report()
    {
        nint best = SCIPgetBestSol(_scip);
        if (best != 0 && SCIPgetNBestSolsFound(_scip) != _solutions)
        {
            _solutions = SCIPgetNBestSolsFound(_scip);
            var values = new double[_variables.Length];
            fixed (nint* variables = _variables)
            fixed (double* first = values)
            {
                if (SCIPgetSolVals(_scip, best, values.Length, variables, first) == Code.Okay)
                {
                    observer.Offer(Array.ConvertAll(values, value => (long)Math.Round(value)));
                }
            }
        }

        // What an interrupted linear program leaves behind is not to be trusted.
        if (SCIPgetStage(_scip) is Solving or Solved && !_isInterrupted)
        {
            double bound = SCIPgetDualbound(_scip);
            observer.Bound(Math.Abs(bound) < Infinity ? bound : bound * double.PositiveInfinity);
        }
    }

    private bool Create()
    {
        nint scip;
        if (SCIPcreate(&scip) != Code.Okay)
        {
            return false;
        }

        _scip = scip;
        SCIPsetMessagehdlrQuiet(scip, 1);
        return SCIPincludeDefaultPlugins(scip) == Code.Okay && (!program.IsLean || MakeLean(scip)) && AllOkay(
            SCIPsetBoolParam(scip, "misc/catchctrlc", 0),
            SCIPsetIntParam(scip, "display/verblevel", 0),
            SCIPsetIntParam(scip, "randomization/randomseedshift", program.Seed),
            SCIPsetRealParam(scip, "limits/memory", program.Megabytes),
            SCIPcreateProbBasic(scip, "model"),
            SCIPsetObjlimit(scip, program.Cutoff == IntegerProgram.Unbounded ? Infinity : program.Cutoff - 0.5));
    }

    private static bool MakeLean(nint scip)
    {
        const int Off = 3, Quiet = 1, RootOnly = 0, AboveAllOthers = 100_000;
        return AllOkay(
            SCIPsetHeuristics(scip, Off, Quiet),
            SCIPsetSeparating(scip, Off, Quiet),
            SCIPsetIntParam(scip, "separating/zerohalf/freq", RootOnly),
            SCIPsetIntParam(scip, "branching/pscost/priority", AboveAllOthers));
    }

    private bool AddVariables()
    {
        for (int i = 0; i < _variables.Length; i++)
        {
            (long limit, long cost) = (program.Limit?[i] ?? 1, program.Cost?[i] ?? 0);
            nint variable;
            if (_isInterrupted
                || SCIPcreateVarBasic(_scip, &variable, $"x{i}", 0, limit, cost, limit <= 1 ? Binary : Integer) != Code.Okay)
            {
                return false;
            }

            _variables[i] = variable;
            if (!AllOkay(SCIPaddVar(_scip, variable), SCIPreleaseVar(_scip, &variable)))
            {
                return false;
            }
        }

        return true;
    }

    private bool AddRows()
    {
        fixed (nint* variables = new nint[_variables.Length])
        fixed (double* coefficients = new double[_variables.Length])
        {
            for (int i = 0; i < program.Lower.Length; i++)
            {
                int count = program.Start[i + 1] - program.Start[i];
                for (int place = 0, entry = program.Start[i]; place < count; place++, entry++)
                {
                    variables[place] = _variables[program.Variable[entry]];
                    coefficients[place] = program.Coefficient?[entry] ?? 1;
                }

                double lower = program.Lower[i] == -IntegerProgram.Unbounded ? -Infinity : program.Lower[i];
                double upper = program.Upper[i] == IntegerProgram.Unbounded ? Infinity : program.Upper[i];
                nint row;
                if (_isInterrupted
                    || SCIPcreateConsBasicLinear(_scip, &row, $"r{i}", count, variables, coefficients, lower, upper) != Code.Okay
                    || !AllOkay(SCIPaddCons(_scip, row), SCIPreleaseCons(_scip, &row)))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool AddHint()
    {
        if (program.Hint is not { } hint)
        {
            return true;
        }

        fixed (nint* variables = _variables)
        fixed (double* values = Array.ConvertAll(hint, value => (double)value))
        {
            nint solution;
            uint stored;
            return SCIPcreateOrigSol(_scip, &solution, 0) == Code.Okay && AllOkay(
                SCIPsetSolVals(_scip, solution, hint.Length, variables, values), SCIPaddSolFree(_scip, &solution, &stored));
        }
    }
}
