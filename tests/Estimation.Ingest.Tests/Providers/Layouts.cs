namespace Estimation.Ingest.Tests.Providers;

/// <summary>Made-up values in each provider's layout.</summary>
internal static class Layouts
{
    public const string Wealth2021 = """
        ,,,,,,1,2,3,4
        wb_name,wb_code,wb_income,wb_region,unit,year,pk,hc,cropland,pop
        Kosovo,XKX,Low income,Europe and Central Asia,constant year 2018 USD,2000,10.5,..,3,7
        Namibia,NAM,Low income,Sub-Saharan Africa,constant year 2018 USD,2000,20,5,4,8

        """;

    public const string Bulk = """
        "Data Source","World Development Indicators",

        "Last Updated Date","2024-05-30",

        "Country Name","Country Code","Indicator Name","Indicator Code","2000","2001",
        "Kosovo","XKX","GDP (constant 2015 US$)","NY.GDP.MKTP.KD","1.5","",
        "World","WLD","GDP (constant 2015 US$)","NY.GDP.MKTP.KD","9","10",

        """;

    public const string DataBank = """
        Country Name,Country Code,Series Name,Series Code,2000 [YR2000],2001 [YR2001]
        Kosovo,XKX,Produced capital (constant 2018 US$),NW.PCA.TO,10.5,..
        Kosovo,XKX,"Population, total",SP.POP.TOTL,7,8
        ,,,,,
        Data from database: Wealth Accounts,,,,,
        Last Updated: 01/02/2024,,,,,

        """;

    public const string WorldBankReply = """
        [{"page":1,"pages":1,"per_page":"50","total":"2","lastupdated":"2025-01-01"},[
        {"indicator":{"id":"NY.GDP.MKTP.KD","value":"GDP (constant 2015 US$)"},"country":{"id":"XK"},"date":"2000","value":"2.5"},
        {"indicator":{"id":"NY.GDP.MKTP.KD","value":"GDP (constant 2015 US$)"},"countryiso3code":"XKX",
        "date":"2001","value":null}]]
        """;

    public const string Owid = """
        country,year,iso_code,population,electricity_demand,fossil_electricity,oil_consumption,energy_per_capita
        Kosovo,2000,,2000000,4.5,3,1,500
        World,2000,OWID_WRL,9,9,9,9,9
        Europe,2000,,9,9,9,9,9

        """;

    public const string NewOwid = """
        country,year,iso_code,population,electricity_demand_twh,fossil_fuels_electricity_twh,oil_energy_twh,total_energy_twh
        Kosovo,2000,OWID_KOS,2000000,4.5,3,1,1

        """;

    public const string Portal = """
        code,name,2000-07,2001-07
        KSV,Kosovo,10.5,11
        KSV.123,Pristina,12,13

        """;

    public const string PortalReply = """
        {"metadata":{"status":"success"},
        "data":{"tas":{"KSV":{"2000-07":10.5,"2001-07":1e20},"BVT":null},"pr":{"KSV":{"2000-07":700}}}}
        """;

    /// <summary>The months of 2000 have the values 1 to 12; 2001 has January only.</summary>
    public static string Monthly(string heading) => $"{heading}, Year, Statistics, Country, ISO3\n"
        + string.Concat("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".Split()
            .Select((month, i) => $"{i + 1}, 2000, {month} Average, Kosovo, Republic of, KSV\n"))
        + "5, 2001, Jan Average, Kosovo, Republic of, KSV\n";
}
