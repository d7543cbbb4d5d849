namespace Estimation.Econometrics;

/// <summary>The small-sample factor of robust, clustered and Driscoll-Kraay variances.</summary>
public enum SmallSample
{
    /// <summary>
    /// <c>G/(G-1) (n-1)/(n-K)</c>. K leaves out the effects nested in a cluster, and G is the smallest number of clusters.
    /// </summary>
    Nested,

    /// <summary>As if the effects were dummies: K counts them all, and each term of a multiway variance has its own G.</summary>
    Full,

    /// <summary>No factor.</summary>
    None,
}
