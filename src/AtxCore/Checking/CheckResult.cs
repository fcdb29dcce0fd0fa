namespace AtxCore.Checking;

/// <summary>What a checker found.</summary>
public sealed class CheckResult
{
    /// <summary>A checker lists no more problems than this.</summary>
    internal const int MostProblems = 20;

    internal CheckResult(IEnumerable<string> problems) => Problems = [.. problems.Take(MostProblems)];

    /// <summary>Whether nothing is wrong.</summary>
    public bool IsValid => Problems.Length == 0;

    /// <summary>What is wrong, one sentence each; the first twenty where there are more.</summary>
    public string[] Problems { get; }

    /// <summary>Withholds an answer of the solver's own that fails its check.</summary>
    internal void Demand(string what)
    {
        if (!IsValid)
        {
            throw new AtxException(
                ErrorId.InternalCheckFailed,
                $"The solver's {what} failed its check and was withheld: {Problems[0]} "
                + "Please report this with the input and the seed.");
        }
    }
}
