using System.ComponentModel.DataAnnotations;

namespace Estimation.Ingest.Fetching;

/// <summary>The <c>[fetch]</c> table of a profile: which files it needs, and how patiently to download them.</summary>
internal sealed record FetchSettings
{
    /// <summary>Names of files in <c>config/sources/groups</c>.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>Base addresses to use instead of those in <c>config/sources/providers.toml</c>.</summary>
    public BaseAddresses Addresses { get; init; } = new();

    /// <summary>How long a server may stay silent.</summary>
    [Range(0.01, 3600)]
    public double TimeoutSeconds { get; init; } = 60;

    [Range(1, 10)]
    public int Attempts { get; init; } = 4;

    /// <summary>The wait before the second attempt. It doubles with each further one.</summary>
    [Range(0.0, 60)]
    public double BackoffSeconds { get; init; } = 1;

    /// <summary>The size limit of one file, after decompression and with all of its pages.</summary>
    [Range(1, 1000)]
    public int MaxMegabytes { get; init; } = 200;
}

internal enum Provider
{
    /// <summary>The host of the copies that are pinned by commit and checksum.</summary>
    Pinned,
    WorldBank,
    ClimatePortal,
    Owid,
}

internal sealed record BaseAddresses(
    string? Pinned = null, string? WorldBank = null, string? ClimatePortal = null, string? Owid = null)
{
    public string? Of(Provider provider) => provider switch
    {
        Provider.Pinned => Pinned,
        Provider.WorldBank => WorldBank,
        Provider.ClimatePortal => ClimatePortal,
        _ => Owid,
    };
}
