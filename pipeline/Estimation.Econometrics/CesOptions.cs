namespace Estimation.Econometrics;

/// <summary>How a CES function is fitted, and how its errors are found.</summary>
public sealed record CesOptions
{
    /// <summary>The estimator; SQP by default.</summary>
    public CesMethod Method { get; init; }

    /// <summary>
    /// Bootstrap draws: by default 1,000 for SQP and 100 for Adam. With 0, and for Kmenta, errors are the sandwich's.
    /// </summary>
    public int? Draws { get; init; }

    /// <summary>A column, such as the country, whose rows are resampled together and cluster the sandwich.</summary>
    public string? Cluster { get; init; }

    /// <summary>A column whose fixed effects the Kmenta regression absorbs.</summary>
    public string? Effects { get; init; }

    /// <summary>The seed of the draws.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Threads for the draws; all cores by default. Results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;
}
