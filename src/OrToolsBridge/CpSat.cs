using System.Runtime.InteropServices;

namespace OrToolsBridge;

/// <summary>What one attempt of CP-SAT's came to.</summary>
/// <param name="Values">Its best solution, or null.</param>
/// <param name="Bound">
/// A cost that no solution below the cutoff is under: the greatest number if there is none, and the least if nothing is known.
/// </param>
/// <param name="Seconds">The deterministic time that it used.</param>
public sealed record CpSatAnswer(long[]? Values, long Bound, double Seconds);

/// <summary>One attempt, on one thread, by CP-SAT, the clause-learning solver of Google's OR-Tools. It is exact.</summary>
public sealed unsafe partial class CpSat(IntegerProgram program) : IDisposable
{
    // The fields of cp_model.proto: the model's, a variable's, a constraint's, and those of a list of terms.
    private const int Variables = 2, Constraints = 3, Objective = 4, Hint = 6;
    private const int VariableDomain = 2, Linear = 12;
    private const int TermVariable = 1, TermValue = 2, LinearDomain = 3, ObjectiveCost = 4, ObjectiveDomain = 5;

    // The fields of the response, and its statuses.
    private const int Status = 1, Solution = 2, DeterministicTime = 17, LowerBound = 29;
    private const int Feasible = 2, Infeasible = 3, Optimal = 4;

    // The fields of sat_parameters.proto.
    private const int Seed = 31, MostMegabytes = 40, MostTime = 67, CatchCtrlC = 135, AbsoluteGap = 159, Workers = 206;

    private readonly object _gate = new();
    private nint _environment = SolveCpNewEnv();

    /// <param name="seconds">The limit in deterministic time, CP-SAT's own measure of work.</param>
    public CpSatAnswer Solve(double seconds)
    {
        Message model = Encode();
        Message settings = new Message().Add(Seed, program.Seed).Add(MostMegabytes, program.Megabytes).Add(Workers, 1)
            .Add(CatchCtrlC, 0).AddReal(MostTime, seconds).AddReal(AbsoluteGap, 0);
        byte* bytes;
        int length;
        fixed (byte* request = model.Bytes, parameters = settings.Bytes)
        {
            SolveCpInterruptible(_environment, request, model.Bytes.Length, parameters, settings.Bytes.Length, &bytes, &length);
        }

        try
        {
            return Decode(Message.Read(new ReadOnlySpan<byte>(bytes, length), Solution));
        }
        finally
        {
            NativeMemory.Free(bytes);
        }
    }

    /// <summary>Ends the attempt soon. Any thread may call it.</summary>
    public void Interrupt()
    {
        lock (_gate)
        {
            if (_environment != 0)
            {
                SolveCpStopSearch(_environment);
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            SolveCpDestroyEnv(_environment);
            _environment = 0;
        }
    }

    [LibraryImport(NativeLibraries.OrTools)]
    private static partial nint SolveCpNewEnv();

    [LibraryImport(NativeLibraries.OrTools)]
    private static partial void SolveCpDestroyEnv(nint environment);

    [LibraryImport(NativeLibraries.OrTools)]
    private static partial void SolveCpStopSearch(nint environment);

    [LibraryImport(NativeLibraries.OrTools)]
    private static partial void SolveCpInterruptible(
        nint environment, byte* model, int modelLength, byte* settings, int settingsLength, byte** response, int* length);

    private CpSatAnswer Decode(Dictionary<int, long[]> response)
    {
        // A field that is zero is left out, so a bound of zero is believed only beside a solution.
        long status = Number(Status) ?? 0;
        bool isFound = status is Feasible or Optimal;
        long[]? values = isFound ? response.GetValueOrDefault(Solution, []) : null;
        long bound = status switch
        {
            Infeasible => long.MaxValue,
            Optimal => program.Cost?.Zip(values!, (cost, value) => cost * value).Sum() ?? 0,
            Feasible => Number(LowerBound) ?? 0,
            _ => long.MinValue,
        };
        return new CpSatAnswer(values, bound, BitConverter.Int64BitsToDouble(Number(DeterministicTime) ?? 0));

        long? Number(int field) => response.GetValueOrDefault(field)?[0];
    }

    private Message Encode()
    {
        (Message model, Message part, Message terms) = (new(), new(), new());
        for (int i = 0; i < program.VariableCount; i++)
        {
            model.Add(Variables, part.Clear().Add(VariableDomain, 0).Add(VariableDomain, program.Limit?[i] ?? 1));
        }

        for (int row = 0; row < program.Lower.Length; row++)
        {
            terms.Clear().Add(LinearDomain, program.Lower[row]).Add(LinearDomain, program.Upper[row]);
            for (int entry = program.Start[row]; entry < program.Start[row + 1]; entry++)
            {
                terms.Add(TermVariable, program.Variable[entry]).Add(TermValue, program.Coefficient?[entry] ?? 1);
            }

            model.Add(Constraints, part.Clear().Add(Linear, terms));
        }

        if (program.Cost is { } cost)
        {
            model.Add(Objective, program.Cutoff == IntegerProgram.Unbounded
                ? Terms(ObjectiveCost, cost)
                : Terms(ObjectiveCost, cost).Add(ObjectiveDomain, long.MinValue).Add(ObjectiveDomain, program.Cutoff - 1));
        }

        return program.Hint is { } hint ? model.Add(Hint, Terms(TermValue, hint)) : model;

        Message Terms(int field, long[] numbers)
        {
            terms.Clear();
            for (int i = 0; i < numbers.Length; i++)
            {
                terms.Add(TermVariable, i).Add(field, numbers[i]);
            }

            return terms;
        }
    }
}
