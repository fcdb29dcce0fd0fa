namespace AtxCore.Assignments;

/// <summary>What is made least, in this order.</summary>
internal enum TableAim
{
    /// <summary>The total by which soft quotas are missed, in the finest of their units.</summary>
    Misses,

    /// <summary>The rows that are left out.</summary>
    LeftOut,

    /// <summary>The rows of an earlier answer that are dropped.</summary>
    Dropped,

    /// <summary>The cost, or the negated score.</summary>
    Cost,
}

/// <summary>Words for aims.</summary>
internal static class TableAims
{
    /// <summary>That a solution is best in this aim, as a clause.</summary>
    public static string Claim(this TableAim aim) => aim switch
    {
        TableAim.Misses => "the soft quotas are missed by as little as can be",
        TableAim.LeftOut => "no more rows can be chosen",
        TableAim.Dropped => "no more of the earlier rows can be kept",
        _ => "no total is better",
    };
}
