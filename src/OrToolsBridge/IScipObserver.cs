namespace OrToolsBridge;

/// <summary>Follows a search of SCIP's, on its thread. SCIP stands still for as long as a call takes.</summary>
public interface IScipObserver
{
    /// <summary>Takes a new best solution, which is only rounded and not yet checked.</summary>
    void Offer(long[] values);

    /// <summary>Takes a cost that no solution below the cutoff is under, as far as floating point can tell.</summary>
    void Bound(double cost);

    /// <summary>Takes the steps of work since the last call, and says whether to go on.</summary>
    bool Spend(long steps);
}
