using AtxCore.Graphs;
using AtxCore.Solving;

namespace AtxModule.Conversion;

/// <summary>The parameters that ask for random solutions.</summary>
internal interface IDrawParameters
{
    /// <summary>
    /// Draws a solution at random, with a new seed each time unless -Seed is given. The result's Seed repeats the draw, and
    /// its IsUniform says whether every solution was exactly as likely. Even if not, whatever the instance cannot tell apart
    /// has the same chances.
    /// </summary>
    SwitchParameter Random { get; }

    /// <summary>
    /// Draws so many solutions as -Random does, each independent of the others, so that one may come twice. The time limit
    /// holds for all of them together.
    /// </summary>
    object? Samples { get; }

    /// <summary>The seed, if one was given.</summary>
    object? Seed { get; }
}

/// <summary>Reads <see cref="IDrawParameters"/>.</summary>
internal static class DrawParameters
{
    /// <summary>The number of draws that are asked for; null if none is.</summary>
    /// <param name="parameters">The cmdlet.</param>
    /// <param name="rival">The name of a switch that was given and does not go with a draw, such as "-All".</param>
    public static int? CountDraws(this IDrawParameters parameters, string? rival = null)
    {
        if (parameters.Samples is null && !parameters.Random)
        {
            return null;
        }

        if (rival is not null)
        {
            string asked = parameters.Random ? "-Random" : "-Samples";
            throw MatchingGoal.Conflict($"{asked} draws solutions by chance, and {rival} does not. Use only one of them.");
        }

        int samples = parameters.Samples is null ? 1 : Arguments.ToInt32(parameters.Samples, "-Samples");
        Draws.RefuseBad(samples);
        return samples;
    }

    /// <summary>The settings for the draws of one instance: with a new seed, unless one was given.</summary>
    public static SolverOptions Seeded(this IDrawParameters parameters, SolverOptions options) =>
        parameters.Seed is null ? options with { Seed = Draws.NewSeed() } : options;
}
