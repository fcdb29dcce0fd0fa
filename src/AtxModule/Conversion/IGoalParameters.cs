namespace AtxModule.Conversion;

/// <summary>The parameters that say what is wanted of a matching, alike for solving, testing and counting.</summary>
internal interface IGoalParameters
{
    /// <summary>
    /// Exactly so many edges of each named color, as in @{ red = 2; blue = 1 }. Alone, it also fixes the size at their
    /// sum, so other colors go unused. When nothing is asked, the graph's own Counts or Goal hold.
    /// </summary>
    object? Count { get; }

    /// <summary>So many edges. Colors that are not named are free.</summary>
    object? Size { get; }

    /// <summary>Every vertex is covered. Colors that are not named are free.</summary>
    SwitchParameter Perfect { get; }

    /// <summary>As many edges as the other conditions allow.</summary>
    SwitchParameter Maximum { get; }

    /// <summary>Alone, every color exactly once. With -Size, -Perfect or -Maximum, every color at most once.</summary>
    SwitchParameter Rainbow { get; }

    /// <summary>Lower bounds by color, as in @{ red = 2 }. They need -Size, -Perfect or -Maximum.</summary>
    object? AtLeast { get; }

    /// <summary>Upper bounds by color, as in @{ red = 2 }. They need -Size, -Perfect or -Maximum.</summary>
    object? AtMost { get; }
}
