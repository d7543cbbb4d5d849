using System.Text.RegularExpressions;
using Estimation.Contracts.Estimates;
using Estimation.Contracts.Panels;
using Estimation.Reporting.Figures;
using Estimation.Reporting.Pages;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting.NaturalCapital;

/// <summary>Which data the run rests on, and what cleaning did to them.</summary>
internal sealed partial class DataSection(RunResults run)
{
    private const int MostCountriesNamed = 12;

    public Section Section() => new("Data",
    [
        run.Samples.Count == 0 ? "" : "The sources are joined on country and year into one panel. Each estimation takes its own "
            + $"sample from it. {PanelFiles.Changes.Path} lists every country, row and value that was dropped or filled, with "
            + "the reason.",
        Samples(),
        Sources(),
        new Fold("What was dropped or filled, and why", [Changes()]),
        new Fold("Coverage of each series", [Coverage()]),
        new Fold("Summary statistics (tables 11 and 12)",
        [
            Summary("summary-ces", "Summary statistics of the CES samples", run.Read(EstimateFiles.CesSummary)).Numbered(11),
            Summary("summary-damages", "Summary statistics of the damage sample", run.Read(EstimateFiles.DamageSummary))
                .Numbered(12),
        ]),
        new Fold("Distributions (figures 7 to 9)",
        [
            Densities("first-layer", "the assets of the first layer",
                name => !Paper.LowerLayerOutcomes.Contains(name) && !Paper.Weather.Contains(name)).Numbered(7),
            Densities("energy", "the energy sources", Paper.LowerLayerOutcomes.Contains).Numbered(8),
            Densities("weather", "temperature and precipitation", Paper.Weather.Contains).Numbered(9),
        ]),
    ]);

    /// <summary>A source in a word or two, with its edition where that changes the numbers most.</summary>
    public static string ShortName(SeriesSource source) => source.Provider switch
    {
        "cwon" => $"CWON {source.Edition}",
        "cckp" => source.Edition.ToUpperInvariant(),
        "wdi" or "countries" => "WDI",
        "owid" or "owid_extract" => "OWID",
        _ => source.File,
    };

    private static string FullName(string provider) => provider switch
    {
        "cwon" => "Changing Wealth of Nations",
        "wdi" => "World Development Indicators",
        "cckp" => "Climate Change Knowledge Portal",
        "owid" => "Our World in Data",
        "owid_extract" => "The authors' OWID extract",
        "table" => "A plain table",
        _ => Prose.Label(provider),
    };

    private Table Samples() => new("samples", "The panel and its samples")
    {
        Stub = "Sample",
        Columns = ["Years", "Countries", "Rows", "Countries dropped", "Rows dropped", "Values filled"],
        Groups =
        [
            new([.. run.Samples.Select(sample => new Row(
                Paper.Label(sample.Sample),
                [
                    Cell.Text(RunResults.Years(sample.FirstYear, sample.LastYear)),
                    .. Cell.Counts(
                        sample.Countries, sample.Rows, sample.CountriesDropped, sample.RowsDropped, sample.ValuesFilled),
                ]))]),
        ],
        Notes = ["A sample's counts of what was dropped or filled cover its own steps, which come after the panel's."],
    };

    private Table Sources() => new("sources", "Sources")
    {
        Stub = "Provider",
        Columns = ["Edition", "Series", "Years in file"],
        Groups =
        [
            new([.. run.Sources.GroupBy(source => (source.Provider, source.Edition)).Select(sources => new Row(
                FullName(sources.Key.Provider),
                Cell.Text(sources.Key.Edition),
                Cell.Text(string.Join(", ", sources.Select(source => Paper.Words(source.Series)).Distinct())),
                Cell.Text(RunResults.Years(sources.Min(source => source.FirstYear), sources.Max(source => source.LastYear)))))]),
        ],
        Notes = [$"{PanelFiles.Sources.Path} gives each series' file, variable and unit."],
    };

    private Table Changes() => new("cleaning", "What cleaning dropped or filled")
    {
        Stub = "Action",
        Columns = ["Reason", "Times", "Countries"],
        Groups =
        [
            .. run.Read(PanelFiles.Changes).GroupBy(change => change.Sample).Select(sample => new RowGroup(
                [.. sample.GroupBy(change => (change.Action, Reason: Detail().Replace(change.Reason, "")))
                    .Select(changes => new Row(
                    Words(changes.Key.Action), Cell.Text(changes.Key.Reason), Cell.Count(changes.Count()),
                    Cell.Text(Countries(changes))))],
                Paper.Label(sample.Key))),
        ],
        Notes = [$"{PanelFiles.Changes.Path} has one row for each time, with its year and series."],
    };

    private Table Coverage() => new("coverage", "Coverage of each series")
    {
        Stub = "Series",
        Columns = ["Countries", "Values", "Missing", "Filled", "Zeros"],
        Groups =
        [
            new([.. run.Read(PanelFiles.Coverage).Where(series => series.Sample == PanelFiles.WholePanel)
                .Select(series => new Row(
                Paper.Label(series.Series),
                Cell.Counts(series.Countries, series.Values, series.Missing, series.Filled, series.Zeros)))]),
        ],
        Notes = [$"The whole panel{run.Window}. {PanelFiles.Coverage.Path} has the same counts for each sample."],
    };

    private Table Summary(string name, string title, IReadOnlyList<SummaryStatistic> statistics) => new(name, title)
    {
        Stub = "Variable",
        Columns = ["Mean", "Std. dev.", "Min.", "Max.", "N"],
        Groups =
        [
            .. statistics.GroupBy(statistic => statistic.Group).Select(group => new RowGroup(
                [.. group.Select(row => new Row(
                    Paper.Label(row.Variable) + (row.InLogs ? " (log)" : ""),
                    [.. ((double[])[row.Mean, row.StdDev, row.Min, row.Max]).Select(Amount), Cell.Count(row.N)]))],
                group.Count() == statistics.Count ? null : $"Layer: {Paper.Words(group.Key)}")),
        ],
        Notes = [$"Country-years{run.Window}, after cleaning, in the units that the profile gives each estimation."],
    };

    private Figure Densities(string name, string subject, Func<string, bool> belongs) => new(
        $"densities-{name}",
        $"Distributions of {subject}",
        [
            .. run.Read(EstimateFiles.Densities).Where(point => belongs(point.Variable)).GroupBy(point => point.Variable)
                .Select(curve =>
                new Panel(
                    Paper.Label(curve.Key),
                    UnitOf(curve.First()),
                    new Axis("Density") { Min = 0 },
                    [new Line("", [.. curve.Select(point => new Point(point.Value, point.Density, 0, point.Density))])])),
        ])
    {
        Notes = [$"Kernel densities over the country-years of the damage regressions{run.Window}."],
    };

    private string UnitOf(DensityPoint point) => point switch
    {
        { Variable: "temperature" } => "°C, annual mean",
        { Variable: "precipitation" } => "mm per year",
        _ => (point.InLogs ? "Log of " : "")
            + (run.Sources.FirstOrDefault(source => source.Series == point.Variable)?.Unit ?? "the series"),
    };

    private static Cell Amount(double value) =>
        Cell.Number(value, Math.Abs(value) is > 0 and < 0.1 ? Digits.Significant(2) : Digits.Decimals(2));

    private static string Words(PanelAction action) => action switch
    {
        PanelAction.CountryDropped => "Country dropped",
        PanelAction.RowDropped => "Row dropped",
        PanelAction.SetMissing => "Value set to missing",
        PanelAction.Filled => "Value filled",
        _ => "Code not matched",
    };

    private static string Countries(IEnumerable<PanelChange> changes)
    {
        string[] codes = [.. changes.Select(change => change.Country).Distinct()];
        return codes.Length <= MostCountriesNamed ? string.Join(", ", codes) : $"{Prose.Count(codes.Length)} countries";
    }

    /// <summary>The end of a reason that names years or series, which would give nearly every change a row of its own.</summary>
    [GeneratedRegex(@" from \d{4}( and \d{4})?$| \(missing: .*\)$")]
    private static partial Regex Detail();
}
