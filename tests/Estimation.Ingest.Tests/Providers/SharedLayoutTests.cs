using Estimation.Contracts;
using Estimation.Ingest.Providers;
using static Estimation.Ingest.Tests.Tables.Sample;

namespace Estimation.Ingest.Tests.Providers;

/// <summary>The providers' real files. The expected values were read from them with pandas.</summary>
public class SharedLayoutTests
{
    private static readonly Lazy<Catalogue> Files = new(() => new([SharedFiles.Data("layouts"), SharedFiles.Data("refreshed")]));

    [SharedTheory]
    [InlineData("Cckp", "Temperature.xlsx", "tas", "ABW", 2000, 26.3)]
    [InlineData("Cckp", "cru-x0.5*", "tas", "NOR", 2000, 2.8)]
    [InlineData("Cckp", "climate_data.json", "tas", "XKX", 2000, 10.75)]
    [InlineData("Cckp", "tas_1991*", "tas", "KOR", 2000, 11.391145)]
    [InlineData("Cckp", "pr_1991*", "pr", "KOR", 2000, 1319.96974)]
    [InlineData("Table", "cckp_clima.csv", "avg_temp", "NAM", 2000, 20.15)]
    [InlineData("Owid", "owid-energy-data-2020.csv", "fossil_electricity", "FRA", 2019, 50.898)]
    [InlineData("Owid", "owid_energy.csv.gz", "coal_production", "BRA", 2024, 29.821)]
    [InlineData("Owid", "electricity-data.csv", "electricity_demand", "FRA", 2025, 474.99)]
    [InlineData("Wdi", "API_AG.LND*", "AG.LND.ARBL.HA.PC", "KEN", 2000, 0.15551430482)]
    [InlineData("Wdi", "API_SP.POP*", "SP.POP.TOTL", "KEN", 2000, 30851606)]
    [InlineData("Wdi", "api-france.json", "NY.GDP.MKTP.CD", "FRA", 2022, 2.7790922365e+12)]
    [InlineData("Cwon", "Wealth-AccountData.csv", "for_notim", "CIV", 2000, 8040000000)]
    [InlineData("Cwon", "real_wealth*", "cropwealth_cd", "USA", 2018, 73313525893)]
    [InlineData("Cwon", "gen_gdp_deflator.xlsx", "gdp_deflator", "USA", 1995, 0.63121985555)]
    public void A_layout_gives_the_files_own_value(
        string provider, string file, string variable, string country, int year, double expected)
    {
        double? value = Read(provider, file, variable).Observations.Find(new Country(country, country, null, null))?[year];
        Close.Relative(expected, value ?? double.NaN, 1e-9);
    }

    [SharedTheory]
    [InlineData("Cckp", "*annual*kano.xlsx", "tas", "only subnational")]
    [InlineData("Cckp", "*monthly*kano.xlsx", "pr", "only subnational")]
    [InlineData("Wdi", "api-page-1-of-2.json", "NY.GDP.MKTP.CD", "page 1 of 2")]
    [InlineData("Owid", "owid-energy-data-2020.csv", "electricity_demand", "no column 'electricity_demand'")]
    [InlineData("Owid", "electricity-data.csv", "coal_production", "no column 'coal_production'")]
    public void A_file_that_lacks_what_is_needed_is_refused(string provider, string file, string variable, string cause) =>
        AssertRefused(() => Read(provider, file, variable), cause);

    [SharedFact]
    public void Numbers_rounded_by_a_spreadsheet_are_warned_of()
    {
        Assert.Contains("three significant digits", Read("Cwon", "Wealth-AccountData.csv", "pk").Messages.Warnings.Single());
        Assert.Empty(Read("Cwon", "real_wealth*", "pk_cd").Messages.Warnings);
    }

    [SharedFact]
    public void The_list_of_countries_tells_aggregates_apart()
    {
        var search = new SourceSearch(Files.Value, "regions", new() { Provider = Provider.Countries }, new RecordingLog());
        IReadOnlyDictionary<string, Country> countries = search.FindCountryList()!.ByCode;
        Assert.Null(countries["AFE"].Region);
        Assert.Equal(new Country("ABW", "Aruba", "Latin America & Caribbean", "High income"), countries["ABW"]);
    }

    private static Reading Read(string provider, string file, string variable) =>
        new SourceSearch(Files.Value, "s", new() { Provider = Enum.Parse<Provider>(provider), File = file }, new RecordingLog())
            .Read([variable])[variable];
}
