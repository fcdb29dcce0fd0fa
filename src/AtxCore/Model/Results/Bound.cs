using AtxCore.Certificates;

namespace AtxCore.Solving;

/// <summary>A value that no solution beats, such as a size or a total cost.</summary>
/// <param name="Value">The value.</param>
/// <param name="Proof">What a checker can verify it by; null where it took a search.</param>
/// <param name="ErrorBound">Where it rests on randomized tests, a bound on the chance that it is wrong.</param>
internal sealed record Bound(long Value, Certificate? Proof = null, double ErrorBound = 0);
