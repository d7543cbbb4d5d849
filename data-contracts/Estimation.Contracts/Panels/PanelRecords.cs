namespace Estimation.Contracts.Panels;

/// <summary>The size of the whole panel or of one sample, and what its own steps took away or filled in.</summary>
internal sealed record SampleSize(
    string Sample, int Countries, int Rows, int FirstYear, int LastYear, int CountriesDropped, int RowsDropped, int ValuesFilled);

/// <summary>A country that is in a sample.</summary>
internal sealed record SampleCountry(string Sample, string Country, string Name, string? Region, string? IncomeGroup, int Rows);

/// <summary>How much of one series a sample has. <c>Filled</c> counts the values that rest on a filled one.</summary>
internal sealed record SeriesCoverage(
    string Sample, string Series, int Countries, int Values, int Missing, int Filled, int Zeros, string? Unit = null);

internal enum PanelAction
{
    CountryDropped,
    RowDropped,
    SetMissing,
    Filled,

    /// <summary>A source has a country code that the panel does not.</summary>
    Unmatched,
}

/// <summary>
/// One thing that cleaning did. <c>Year</c> is empty where it concerns a whole country, <c>Series</c> where it concerns
/// a whole row, and <c>Value</c> unless a value was filled in.
/// </summary>
internal sealed record PanelChange(
    string Sample, PanelAction Action, string Country, int? Year, string? Series, double Value, string Reason);

/// <summary>
/// Where a series was read. <c>File</c> has no folder; the years are the first and last with a value in the file.
/// </summary>
internal sealed record SeriesSource(
    string Series, string Provider, string Edition, string Variable, string Unit, string File,
    int Countries, int FirstYear, int LastYear);
