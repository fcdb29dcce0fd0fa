using System.Runtime.InteropServices;

namespace OrToolsBridge;

/// <summary>The functions of SCIP 10 that are used, under their own names.</summary>
internal static unsafe partial class ScipApi
{
    private const string Library = NativeLibraries.Scip;

    /// <summary>SCIP_RETCODE. Every other value is a failure.</summary>
    public enum Code
    {
        Okay = 1,
    }

    [LibraryImport(Library)]
    public static partial void SCIPmessageSetErrorPrinting(nint printer, nint data);

    [LibraryImport(Library)]
    public static partial Code SCIPcreate(nint* scip);

    [LibraryImport(Library)]
    public static partial Code SCIPfree(nint* scip);

    [LibraryImport(Library)]
    public static partial Code SCIPincludeDefaultPlugins(nint scip);

    [LibraryImport(Library)]
    public static partial void SCIPsetMessagehdlrQuiet(nint scip, uint quiet);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial Code SCIPsetBoolParam(nint scip, string name, uint value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial Code SCIPsetIntParam(nint scip, string name, int value);

    [LibraryImport(Library)]
    public static partial Code SCIPsetHeuristics(nint scip, int setting, uint quiet);

    [LibraryImport(Library)]
    public static partial Code SCIPsetSeparating(nint scip, int setting, uint quiet);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial Code SCIPsetRealParam(nint scip, string name, double value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial Code SCIPcreateProbBasic(nint scip, string name);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial Code SCIPcreateVarBasic(
        nint scip, nint* variable, string name, double lower, double upper, double cost, int type);

    [LibraryImport(Library)]
    public static partial Code SCIPaddVar(nint scip, nint variable);

    [LibraryImport(Library)]
    public static partial Code SCIPreleaseVar(nint scip, nint* variable);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial Code SCIPcreateConsBasicLinear(
        nint scip, nint* row, string name, int count, nint* variables, double* coefficients, double lower, double upper);

    [LibraryImport(Library)]
    public static partial Code SCIPaddCons(nint scip, nint row);

    [LibraryImport(Library)]
    public static partial Code SCIPreleaseCons(nint scip, nint* row);

    [LibraryImport(Library)]
    public static partial Code SCIPsetObjlimit(nint scip, double limit);

    [LibraryImport(Library)]
    public static partial Code SCIPcreateOrigSol(nint scip, nint* solution, nint heuristic);

    [LibraryImport(Library)]
    public static partial Code SCIPsetSolVals(nint scip, nint solution, int count, nint* variables, double* values);

    [LibraryImport(Library)]
    public static partial Code SCIPaddSolFree(nint scip, nint* solution, uint* stored);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial Code SCIPincludeEventhdlrBasic(
        nint scip, nint* handler, string name, string description, void* onEvent, nint data);

    [LibraryImport(Library)]
    public static partial Code SCIPsetEventhdlrCopy(nint scip, nint handler, void* onCopy);

    [LibraryImport(Library)]
    public static partial Code SCIPsetEventhdlrInit(nint scip, nint handler, void* onInit);

    [LibraryImport(Library)]
    public static partial Code SCIPcatchEvent(nint scip, ulong events, nint handler, nint data, int* position);

    [LibraryImport(Library)]
    public static partial Code SCIPsolve(nint scip);

    [LibraryImport(Library)]
    public static partial Code SCIPinterruptSolve(nint scip);

    [LibraryImport(Library)]
    public static partial Code SCIPinterruptLP(nint scip, uint interrupt);

    [LibraryImport(Library)]
    public static partial int SCIPgetStage(nint scip);

    [LibraryImport(Library)]
    public static partial long SCIPgetNLPIterations(nint scip);

    [LibraryImport(Library)]
    public static partial long SCIPgetNStrongbranchLPIterations(nint scip);

    [LibraryImport(Library)]
    public static partial long SCIPgetNNZs(nint scip);

    [LibraryImport(Library)]
    public static partial long SCIPgetNBestSolsFound(nint scip);

    [LibraryImport(Library)]
    public static partial double SCIPgetDualbound(nint scip);

    [LibraryImport(Library)]
    public static partial nint SCIPgetBestSol(nint scip);

    [LibraryImport(Library)]
    public static partial Code SCIPgetSolVals(nint scip, nint solution, int count, nint* variables, double* values);

    [LibraryImport(Library)]
    public static partial ulong SCIPeventGetType(nint happening);
}
