using Estimation.Contracts;
using Estimation.Ingest.Providers;
using static Estimation.Ingest.Tests.Tables.Sample;

namespace Estimation.Ingest.Tests.Providers;

public sealed class CatalogueTests : IDisposable
{
    private const string Gdp = "NY.GDP.MKTP.KD";
    private static readonly Country Kosovo = new("XKX", "Kosovo", null, null);

    private readonly TempFolder _folder = new();
    private readonly RecordingLog _log = new();

    public static TheoryData<string, string, string, double> KosovoIn2000 => new()
    {
        { Layouts.Wealth2021, "Cwon", "pk", 10.5 },
        { Layouts.Wealth2021 + "Chad,TCD,..,..,..,2000,..,..,..,..\n", "Cwon", "pk", 10.5 },
        { Layouts.DataBank, "Cwon", "pk", 10.5 },
        { Layouts.DataBank, "Cwon", "pop", 7 },
        { Layouts.Bulk, "Wdi", Gdp, 1.5 },
        { Layouts.WorldBankReply, "Wdi", Gdp, 2.5 },
        { Layouts.Owid, "Owid", "fossil_electricity", 3 },
        { Layouts.NewOwid, "Owid", "fossil_electricity", 3 },
        { Layouts.NewOwid, "Owid", "electricity_demand", 4.5 },
        { Layouts.NewOwid, "Owid", "oil_consumption", 1 },
        { Layouts.NewOwid, "Owid", "energy_per_capita", 500 },
        { Layouts.Portal, "Cckp", "tas", 10.5 },
        { Layouts.PortalReply, "Cckp", "pr", 700 },
        { Layouts.Monthly("Temperature - (Celsius)"), "Cckp", "tas", 6.5 },
        { Layouts.Monthly("Rainfall - (MM)"), "Cckp", "pr", 78 },
        { "iso2,Year,My Rain\nXK,2000,3.5\nNA,2000,1\n", "Table", "my_rain", 3.5 },
    };

    [Theory]
    [MemberData(nameof(KosovoIn2000))]
    public void Each_layout_is_recognised_among_other_files_whatever_its_name(
        string content, string provider, string variable, double expected)
    {
        _folder.Write("Téléchargements/x.zip", Zip(("anything", Bytes(content))));
        _folder.Write("holiday.jpg", [0xFF, 0xD8, 0, 1]);
        _folder.Write("broken.xlsx", "PK\u0003\u0004 cut");
        _folder.Write("notes.txt", "Call the bank, then lunch");
        Assert.Equal(
            expected, Read(new() { Provider = Enum.Parse<Provider>(provider) }, variable).Observations.Find(Kosovo)![2000]);
    }

    [Theory]
    [InlineData("KSV", "XKX")]
    [InlineData("xk", "XKX")]
    [InlineData("OWID_KOS", "XKX")]
    [InlineData("NA", "NAM")]
    [InlineData("ZAR", "COD")]
    [InlineData("QMA", "QMA")]
    public void Codes_are_standardised(string code, string expected) => Assert.Equal(expected, CountryCodes.Standardise(code));

    [Fact]
    public void Incomplete_years_fill_values_and_parts_of_countries_give_no_value()
    {
        _folder.Write("a", Layouts.Monthly("Rainfall - (MM)"));
        _folder.Write("b_tas.csv", Layouts.Portal);
        Assert.Equal([78.0], Read(new() { Provider = Provider.Cckp }, "pr").Observations.Values);
        Assert.Equal([10.5, 11], Read(new() { Provider = Provider.Cckp }, "tas").Observations.Values);
        _folder.Write("c", Layouts.PortalReply);
        Assert.Equal([10.5], Read(new() { Provider = Provider.Cckp, File = "c" }, "tas").Observations.Values);
    }

    [Fact]
    public void Two_files_for_one_series_stop_the_run_until_the_profile_chooses()
    {
        _folder.Write("old/gdp.csv", Layouts.Bulk);
        _folder.Write("reply.json", Layouts.WorldBankReply);
        AssertRefused(() => Read(new() { Provider = Provider.Wdi }, Gdp), "gdp.csv", "reply.json", "--set");
        Assert.Equal("2024-05-30", Read(new() { Provider = Provider.Wdi, File = "old/*.csv" }, Gdp).Dataset.Edition);
        Assert.Equal("2025-01-01", Read(new() { Provider = Provider.Wdi, Edition = "latest" }, Gdp).Dataset.Edition);
    }

    [Fact]
    public void A_code_that_changed_its_unit_does_not_serve_the_old_edition()
    {
        _folder.Write("a.csv", Layouts.DataBank.Replace("constant 2018 US$", "real chained 2019 US$", StringComparison.Ordinal));
        AssertRefused(() => Read(new() { Provider = Provider.Cwon, Edition = 2021 }, "pk"), "a.csv", "edition 2024");
        Assert.Equal("real chained 2019 US$", Read(new() { Provider = Provider.Cwon }, "torn_real_pk").Observations.Unit);
    }

    [Theory]
    [InlineData(Layouts.Wealth2021, ",pk,", ",pkk,", "Cwon", "pk", "no column 'pk'. Did you mean 'pkk'")]
    [InlineData(Layouts.Wealth2021, "wb_code", "wb_cod", "Cwon", "pk", "no column 'wb_code'. Did you mean 'wb_cod'")]
    [InlineData(Layouts.Wealth2021, ",20,", ",n.d.,", "Cwon", "pk", "row 4, column 'pk': 'n.d.'")]
    [InlineData(Layouts.Wealth2021, "NAM", "KSV", "Cwon", "pk", "rows 3 and 4: XKX has pk for 2000 twice")]
    [InlineData(Layouts.Wealth2021, "2018 USD,2000,20", "2014 USD,2000,20", "Cwon", "pk", "Editions cannot be mixed")]
    [InlineData(Layouts.Bulk, "Country Code", "Country Cod", "Wdi", Gdp, "no column 'Country Code'")]
    [InlineData(Layouts.WorldBankReply, "\"pages\":1", "\"pages\":2", "Wdi", Gdp, "page 1 of 2")]
    [InlineData(Layouts.WorldBankReply, "null}]]", "nu", "Wdi", Gdp, "line 4")]
    [InlineData("[{\"message\":[{\"id\":\"175\",\"key\":\"Gone\"}]}]", "Gone", "Withdrawn", "Wdi", Gdp, "error 175")]
    [InlineData("{\"metadata\":{\"status\":\"success\"},\"data\":0}", "0", "[]", "Cckp", "tas", "no values")]
    [InlineData(Layouts.Portal, "KSV,", "KSV.1,", "Cckp", "tas", "only subnational")]
    [InlineData(Layouts.Portal, "2000-07,2001-07", "Jul-50,Jul-51", "Cckp", "tas", "century")]
    [InlineData(Layouts.Portal, "2000-07,2001-07", "Jul-99,Jul-05", "Cckp", "tas", "century")]
    [InlineData(Layouts.Portal, "2000-07,2001-07", "Sep 2000,Okt 2000", "Cckp", "tas", "month")]
    public void A_needed_file_that_cannot_serve_is_named_with_the_cause(
        string content, string original, string replacement, string provider, string variable, string cause)
    {
        _folder.Write("download.csv", content.Replace(original, replacement, StringComparison.Ordinal));
        AssertRefused(() => Read(new() { Provider = Enum.Parse<Provider>(provider) }, variable), "download.csv", cause);
    }

    [Theory]
    [InlineData("tas.csv", "Jul-99,Jul-00,Jul-01", 1999)]
    [InlineData("tas.csv", "juil.-00,juil.-01,juil.-02", 2000)]
    [InlineData("tas.csv", "7/1/1950,7/1/1951,7/1/1952", 1950)]
    [InlineData("tas.csv", "01.07.1950,01.07.1951,01.07.1952", 1950)]
    [InlineData("tas.csv", "07/1950,07/1951,07/1952", 1950)]
    [InlineData("tas_1901-2022.csv", "Jul 01,Jul 02,Jul 03", 1901)]
    [InlineData("tas_2098-2100.csv", "1-Jul-98,1-Jul-99,1-Jul-00", 2098)]
    public void Periods_that_a_spreadsheet_turned_into_dates_are_restored(string name, string periods, int firstYear)
    {
        _folder.Write(name, $"code,name,{periods}\nKSV,Kosovo,10.5,11,12\n");
        Reading reading = Read(new() { Provider = Provider.Cckp }, "tas");
        Assert.Equal([10.5, 11, 12], Enumerable.Range(firstYear, 3).Select(year => reading.Observations.Find(Kosovo)![year]));
        Assert.Contains($"taken as {firstYear}-07", Assert.Single(reading.Messages.Notes));
    }

    [Fact]
    public void A_Stata_date_gives_its_year_not_its_day_number()
    {
        _folder.Write("mine.dta", Fixture("113.dta"));
        Assert.Equal(1980, Read(new() { Provider = Provider.Table }, "x").Observations.FirstYear);
    }

    [Fact]
    public void A_climate_file_that_names_no_variable_is_used_with_a_warning_unless_the_profile_names_it()
    {
        _folder.Write("weather.csv", Layouts.Portal);
        Read(new() { Provider = Provider.Cckp, Files = { ["tas"] = "weather.csv" } }, "tas");
        Assert.Empty(_log.Warnings);
        Read(new() { Provider = Provider.Cckp }, "tas");
        Assert.Contains("range of its values", Assert.Single(_log.Warnings));
        AssertRefused(() => Read(new() { Provider = Provider.Cckp }, "pr"), "weather.csv", "do not look like pr");
    }

    [Fact]
    public void The_new_measure_of_total_energy_is_warned_of()
    {
        _folder.Write("a", Layouts.NewOwid);
        Assert.Empty(Read(new() { Provider = Provider.Owid }, "electricity_demand").Messages.Warnings);
        Assert.Contains(
            "not comparable", Read(new() { Provider = Provider.Owid }, "primary_energy_consumption").Messages.Warnings.Single());
    }

    [Theory]
    [InlineData("country,1999,2000\nKosovo,1,2.5\n", null)]
    [InlineData("code,what,1999,2000\nXKX,snow,7,7\nXKX,rain,1,2.5\n", "what")]
    [InlineData("code,what,year,value\nXKX,snow,2000,7\nXKX,rain,2000,2.5\n", "what")]
    public void A_plain_table_may_be_wide_or_stacked(string content, string? variableColumn)
    {
        _folder.Write("mine.csv", content);
        Reading reading = Read(new() { Provider = Provider.Table, File = "mine.csv", VariableColumn = variableColumn }, "rain");
        Assert.Equal(2.5, reading.Observations.Find(Kosovo)![2000]);
    }

    [Fact]
    public void Folders_that_overlap_or_loop_give_each_file_once_and_it_is_read_once()
    {
        _folder.Write("inner/gdp.csv", Layouts.Bulk);
        _folder.Write(".trash/gdp.csv", Layouts.Bulk);
        Directory.CreateSymbolicLink(_folder["inner/loop"], _folder.Root);
        var catalogue = new Catalogue([_folder.Root, _folder["inner"]]);
        Reading Once() => new SourceSearch(catalogue, "s", new() { Provider = Provider.Wdi }, _log).Read([Gdp])[Gdp];
        Reading first = Once();
        File.Delete(_folder["inner/gdp.csv"]);
        Assert.Same(first, Once());
    }

    public void Dispose() => _folder.Dispose();

    private Reading Read(SourceSettings source, string variable) =>
        new SourceSearch(new Catalogue([_folder.Root]), "s", source, _log).Read([variable])[variable];
}
