using System.Numerics;
using AtxCore.Solving;

namespace AtxCore.Techniques;

/// <summary>
/// Numbers a problem's solutions from 0, so that a random number is an exactly uniform draw. Where the edges have costs,
/// only the cheapest solutions are numbered.
/// </summary>
internal interface ICatalog
{
    Technique Technique { get; }

    /// <summary>The number of solutions; null until <see cref="Build"/> has ended, and for ever if it gave up.</summary>
    BigInteger? Count { get; }

    /// <summary>Does the work that all draws share, as a <see cref="Coroutine"/>.</summary>
    IEnumerable<long> Build();

    /// <summary>The edges of the solution that has this number.</summary>
    int[] At(BigInteger rank, SolveContext context);
}
