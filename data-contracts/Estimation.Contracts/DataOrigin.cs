namespace Estimation.Contracts;

/// <summary>What kind of data a result rests on. Anything but <see cref="Real"/> is marked in every output.</summary>
public enum DataOrigin
{
    /// <summary>The providers' or the user's own observations, or a paper's published parameters.</summary>
    Real,

    /// <summary>Real data that takes the place of a source which is not at hand.</summary>
    StandIn,

    /// <summary>A generated world with known parameters.</summary>
    Synthetic,
}
