namespace AtxModule;

/// <summary>Solves additive transversals, color-counted matching and assignments, or says why there is no solution.</summary>
/// <remarks>
/// <para>
/// An additive transversal orders a set B of residues against a multiset A so that the sums A[i] + B[i] all differ
/// modulo m. It is a case of color-counted matching: in a graph with colored edges, choose edges that share no vertex,
/// with a given number of each color. Tilings, cycle covers, Latin transversals and siteswaps are cases too.
/// </para>
/// <para>
/// Find-Assignment chooses rows from a table of wishes, within capacities and quotas. With -CostProperty or -ScoreProperty,
/// it and the matching cmdlets give the best solution, with a Bound that no solution beats; Test-Optimality checks that.
/// </para>
/// <para>
/// Every solver emits one result for each instance. A solution has been checked before it is emitted. "No solution"
/// is a result, not an error: it has a Reason for a person and, unless the proof was an exhaustive search, a
/// Certificate that Test-Infeasibility checks without solving.
/// </para>
/// <para>
/// Every solver takes -Seed, -TimeoutSeconds and -ThreadCount. Within one version, the same input and seed give the same
/// answer. Long solves show progress, -Verbose tells which technique runs, and Ctrl+C stops any cmdlet.
/// </para>
/// <para>
/// A bad item in a pipeline gets a non-terminating error and the rest go on. A graph or a result that comes back from
/// a job, a remote session or Import-Clixml is accepted wherever the live object is.
/// </para>
/// </remarks>
/// <example>
/// <code>
/// Find-AdditiveTransversal -A 0, 2, 2, 3, 5 -B 0, 1, 4, 5, 6 -Modulus 7
/// </code>
/// Order B so that all sums differ modulo 7:
/// </example>
/// <example>
/// <code>
/// New-ColoredGraph ('a', 'b', 'red'), ('b', 'c', 'blue'), ('c', 'd', 'red') |
///     Invoke-ColorCountedMatching -Count @{ red = 1; blue = 1 }
/// </code>
/// Learn why a path has no matching with one red and one blue edge:
/// </example>
internal static class About;
