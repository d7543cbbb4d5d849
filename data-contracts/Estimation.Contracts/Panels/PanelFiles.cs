using Estimation.Contracts.Results;

namespace Estimation.Contracts.Panels;

/// <summary>The files that the ingest stage leaves.</summary>
internal static class PanelFiles
{
    /// <summary>The name of the whole panel where records name a sample.</summary>
    public const string WholePanel = "panel";

    public const string Panel = "panel/panel.parquet";

    public static readonly TidyFile<SampleSize> Samples = new("panel/samples.csv");
    public static readonly TidyFile<SampleCountry> Countries = new("panel/countries.csv");
    public static readonly TidyFile<SeriesCoverage> Coverage = new("panel/coverage.csv");
    public static readonly TidyFile<PanelChange> Changes = new("panel/changes.csv");
    public static readonly TidyFile<SeriesSource> Sources = new("panel/sources.csv");

    public static string Sample(string name) => name == WholePanel ? Panel : $"panel/samples/{name}.parquet";
}
