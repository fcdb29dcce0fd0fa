using AtxCore.Graphs;
using CsCheck;

namespace AtxCore.Tests.Support;

/// <summary>Makes a failing value small: first by drawing smaller ones, then by taking edges from a problem.</summary>
internal static class Shrinking
{
    private const int Draws = 2000;

    public static Exception? FailureOf<T>(Action<T> check, T value) => Record.Exception(() => check(value));

    public static (T Value, Exception Failure) Shrink<T>(
        Gen<T> generator, PCG pcg, Action<T> check, T value, Size size, Exception failure)
    {
        for (int draw = 0; draw < Draws; draw++)
        {
            T other = generator.Generate(pcg, size, out Size otherSize);
            if (Size.IsLessThan(otherSize, size) && FailureOf(check, other) is { } otherFailure)
            {
                (value, size, failure) = (other, otherSize, otherFailure);
            }
        }

        for (int edge = value is Problem whole ? whole.Graph.EdgeCount - 1 : -1; edge >= 0; edge--)
        {
            var problem = (Problem)(object)value;
            int[] rest = [.. problem.Graph.Edges.Except([edge])];
            var smaller = (T)(object)Subproblem.OnAllVertices(problem, rest, problem.Lower, problem.Upper).Problem;
            (value, failure) = FailureOf(check, smaller) is { } smallerFailure ? (smaller, smallerFailure) : (value, failure);
        }

        return (value, failure);
    }
}

public class ShrinkingTests
{
    [Fact]
    public void AFailureIsReportedOnNoMoreEdgesThanItNeeds()
    {
        Exception failure = Record.Exception(
            () => RandomProblems.Exact(10, 60).ForAll(100, problem => Assert.InRange(problem.Graph.EdgeCount, 0, 1)));
        Assert.Matches(@"shrunk: .* edges \S+ \S+\n", failure.Message);
    }
}
