using Estimation.Contracts;

namespace Estimation.Reporting.Replication;

/// <summary>What it means to set a run beside the paper.</summary>
/// <param name="Origin">The kind of data behind the run.</param>
/// <param name="PapersSettings">Whether the run has the settings under which the paper should reproduce.</param>
internal sealed record Comparison(DataOrigin Origin, bool PapersSettings)
{
    private const string SyntheticData = "Synthetic data.";
    private const string OtherSettings = "Not the paper's settings.";

    /// <summary>Stands in for the known reasons, which describe the paper's own settings and data.</summary>
    public string? Reason => Origin == DataOrigin.Synthetic ? SyntheticData : PapersSettings ? null : OtherSettings;

    /// <summary>Why the run is no test of the paper; null if it is one.</summary>
    public string? Caveat => CaveatBehind([Reason]);

    /// <summary>The caveat of the run whose scorecard gives these reasons.</summary>
    public static string? CaveatBehind(IEnumerable<string?> reasons) =>
        reasons.FirstOrDefault(reason => reason is SyntheticData or OtherSettings) switch
        {
            SyntheticData => "The data are synthetic, so agreement with the paper is chance and a difference means nothing.",
            OtherSettings =>
                "The settings are not the paper's, so a difference may come from them and is no failure to reproduce.",
            _ => null,
        };
}
