namespace AtxModule.Conversion;

/// <summary>The parameters that say which solution is best, alike for graphs, tables and their files.</summary>
internal interface ICostParameters
{
    /// <summary>
    /// The column, or the property of the edges' Data, whose total is to be least. Its values are numbers or their text,
    /// and are added exactly as decimals. With -Maximum, size comes first.
    /// </summary>
    string? CostProperty { get; }

    /// <summary>
    /// The column, or the property of the edges' Data, whose total is to be greatest. Where nothing else is asked, a
    /// solution may have any size.
    /// </summary>
    string? ScoreProperty { get; }
}

/// <summary>The parameters of a solver that seeks the best solution.</summary>
internal interface IBestParameters : ICostParameters
{
    /// <summary>
    /// Stops once Total and Bound differ by at most this share of the total's magnitude: 0.001, or 0 for the best itself.
    /// With neither -Gap nor -TimeoutSeconds, a solution in hand is improved for about ten seconds' worth of steps.
    /// </summary>
    double? Gap { get; }
}
