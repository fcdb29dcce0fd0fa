using System.Numerics;

namespace AtxCore.Graphs;

/// <summary>A further condition on a matching: the weights of its edges, given by edge index, sum to the target.</summary>
internal sealed record WeightGoal(BigInteger[] Weights, BigInteger Target);
