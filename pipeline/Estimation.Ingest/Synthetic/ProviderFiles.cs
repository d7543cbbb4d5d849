using System.Globalization;
using System.Text;
using Estimation.Contracts.Results;
using static Estimation.Ingest.Synthetic.SyntheticSeries;

namespace Estimation.Ingest.Synthetic;

internal sealed record SyntheticFile(string Name, byte[] Content);

/// <summary>The synthetic world as a downloads folder: one file for each layout of the real snapshot.</summary>
internal static class ProviderFiles
{
    private const string Notice = "Synthetic data: a generated world with known parameters. No country in it is real.";
    private const string AggregateName = "Synthetic World";
    private const string AggregateCode = "ZZZ";
    private const int FirstWealthYear = 1995;

    // As providers do. Rounding also keeps the last bit of a platform's exp and pow out of the files.
    private const string SignificantDigits = "G8";

    private static readonly OrderedDictionary<string, SyntheticSeries> WealthColumns = new()
    {
        ["pk"] = ProducedCapital,
        ["for_notim"] = Forest,
        ["cropland"] = Cropland,
        ["ene"] = EnergyWealth,
        ["min"] = Minerals,
        ["hc"] = HumanCapital,
        ["pop"] = Population,
    };

    private static readonly OrderedDictionary<string, SyntheticSeries> ElectricityColumns = new()
    {
        ["coal_electricity"] = CoalElectricity,
        ["gas_electricity"] = GasElectricity,
        ["oil_electricity"] = OilElectricity,
        ["fossil_electricity"] = FossilElectricity,
        ["renewables_electricity"] = RenewableElectricity,
    };

    private static readonly OrderedDictionary<string, SyntheticSeries> EnergyColumns = new(ElectricityColumns)
    {
        ["population"] = Population,
        ["electricity_demand"] = ElectricityDemand,
        ["energy_per_capita"] = EnergyUsePerPerson,
        ["oil_consumption"] = OilConsumption,
        ["oil_production"] = OilProduction,
        ["gas_production"] = GasProduction,
        ["coal_production"] = CoalProduction,
    };

    public static IReadOnlyList<SyntheticFile> Of(SyntheticWorld world) =>
    [
        new("synthetic-wealth-accounts.xlsx", WealthWorkbook(world)),
        new("synthetic-gdp-constant.csv", BulkCsv(Indicator(world, "GDP (constant 2015 US$)", "NY.GDP.MKTP.KD", ConstantGdp))),
        new("synthetic-gdp-current.csv", BulkCsv(Indicator(world, "GDP (current US$)", "NY.GDP.MKTP.CD", CurrentGdp))),
        new("synthetic-country-metadata.csv", Csv(CountryMetadata(world))),
        new("synthetic-arable-land.xlsx", WorkbookWriter.Write(
            ("Sheet1", Indicator(world, "Arable land (hectares per person)", "AG.LND.ARBL.HA.PC", ArableLandPerPerson)))),
        PortalWorkbook(world, "tas", Temperature),
        PortalWorkbook(world, "pr", Precipitation),
        new("synthetic-energy.zip", ZipWriter.Write([new("synthetic-energy.csv", Csv(EnergyTable(world)))])),
        new("synthetic-energy-extract.dta", EnergyExtract(world)),
    ];

    private static byte[] WealthWorkbook(SyntheticWorld world)
    {
        IEnumerable<object?[]> rows =
            from country in world.Countries
            from year in WealthYears
            select (object?[])
            [
                country.Name, country.Code, country.IncomeGroup, country.Region, "constant year 2018 USD", year,
                .. WealthColumns.Values.Select(series => Cell(country[series, year]) ?? ".."),
            ];
        object?[] columnNumbers = [.. new object?[6], .. Enumerable.Range(1, WealthColumns.Count).Cast<object>()];
        object?[] header = ["wb_name", "wb_code", "wb_income", "wb_region", "unit", "year", .. WealthColumns.Keys];
        return WorkbookWriter.Write(("README", [[Notice]]), ("country", [columnNumbers, header, .. rows]));
    }

    private static IEnumerable<int> WealthYears =>
        SyntheticWorld.Years.Where(year => year is >= FirstWealthYear and <= SyntheticWorld.PriceYear);

    private static IEnumerable<object?[]> Indicator(SyntheticWorld world, string name, string code, SyntheticSeries series) =>
    [
        ["Country Name", "Country Code", "Indicator Name", "Indicator Code", .. SyntheticWorld.Years.Select(Digits)],
        .. world.Countries.Select(
            country => (object?[])[country.Name, country.Code, name, code, .. country[series].Select(Cell)]),
        [AggregateName, AggregateCode, name, code, .. SyntheticWorld.Years.Select(year => Total(world, series, year))],
    ];

    private static byte[] BulkCsv(IEnumerable<object?[]> table) =>
    [
        .. Encoding.UTF8.GetPreamble(),
        .. Encoding.UTF8.GetBytes($"\"Data Source\",\"{Notice}\",\n\n\"Last Updated Date\",\"2024-01-01\",\n\n"),
        .. Csv(table.Select(row => (object?[])[.. row, null])),
    ];

    private static IEnumerable<object?[]> CountryMetadata(SyntheticWorld world) =>
    [
        ["Country Code", "Region", "IncomeGroup", "SpecialNotes", "TableName", null],
        .. world.Countries.Select(
            country => (object?[])[country.Code, country.Region, country.IncomeGroup, null, country.Name, null]),
        [AggregateCode, null, null, Notice, AggregateName, null],
    ];

    // Nothing inside the portal's workbook names its variable; the file's name does.
    private static SyntheticFile PortalWorkbook(SyntheticWorld world, string variable, SyntheticSeries series) => new(
        $"synthetic_timeseries_{variable}_timeseries_annual_mean.xlsx",
        WorkbookWriter.Write(("all",
        [
            ["code", "name", .. SyntheticWorld.Years.Select(year => $"{Digits(year)}-07")],
            .. world.Countries.Select(country => (object?[])[country.Code, country.Name, .. country[series].Select(Cell)]),
        ])));

    private static IEnumerable<object?[]> EnergyTable(SyntheticWorld world) =>
    [
        ["country", "year", "iso_code", .. EnergyColumns.Keys],
        .. from country in world.Countries
           from year in SyntheticWorld.Years
           let values = EnergyColumns.Values.Select(series => Cell(country[series, year]))
           select (object?[])[country.Name, year, country.Code, .. values],
        .. from year in SyntheticWorld.Years
           select (object?[])[AggregateName, year, null, .. EnergyColumns.Values.Select(series => Total(world, series, year))],
    ];

    // Like the authors' extract, it holds the countries that have energy statistics.
    private static byte[] EnergyExtract(SyntheticWorld world) => StataWriter.Write(
        Notice,
        ["country", "year", "countrycode", "energy", .. ElectricityColumns.Keys],
        [
            .. from country in world.Countries
               where country[OilConsumption].Any(double.IsFinite)
               from year in WealthYears
               select (object?[])
               [
                   country.Name, year, country.Code,
                   .. ElectricityColumns.Values.Prepend(EnergyUse).Select(series => Cell(country[series, year])),
               ],
        ]);

    private static object? Total(SyntheticWorld world, SyntheticSeries series, int year)
    {
        IEnumerable<double> values = world.Countries.Select(country => country[series, year]).Where(double.IsFinite);
        return Cell(series is ArableLandPerPerson or EnergyUsePerPerson ? values.Average() : values.Sum());
    }

    private static object? Cell(double value) =>
        double.IsNaN(value)
            ? null
            : double.Parse(value.ToString(SignificantDigits, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static string Digits(int year) => year.ToString(CultureInfo.InvariantCulture);

    private static byte[] Csv(IEnumerable<object?[]> table)
    {
        using var text = new StringWriter();
        TidyCsv.WriteCells(text, table.First().Select(CsvCell.Format), table.Skip(1));
        return Encoding.UTF8.GetBytes(text.ToString());
    }
}
