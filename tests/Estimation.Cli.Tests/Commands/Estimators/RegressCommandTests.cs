using System.Text.Json;

namespace Estimation.Cli.Tests.Commands.Estimators;

public sealed class RegressCommandTests : IDisposable
{
    // Within each country y rises by twice x, but for errors of ±1.
    private const string Panel = """
        country,year,y,x
        NA,2000,1,0
        NA,2001,1,1
        NA,2002,3,2
        NA,2003,7,3
        FR,2003,15,3
        FR,2002,15,2
        FR,2001,13,1
        FR,2000,9,0
        """;

    private static readonly string Grunfeld = SharedFiles.Data("textbook/Grunfeld.csv");

    private readonly TempFolder _folder = new();

    [SharedTheory]
    [InlineData("inv ~ capital | firm + year", "--cluster", "firm", 0.413801835, 0.063281294)]
    [InlineData("inv ~ capital + value | firm + year", "--cluster", "firm,year", 0.357916273, 0.045191283)]
    [InlineData("inv ~ capital + value | firm + year", "--driscoll-kraay-lags", "2", 0.357916273, 0.062135176)]
    [InlineData("inv ~ capital + value | firm + year", "--variance", "driscoll-kraay", 0.357916273, 0.062135176)]
    public void Grunfeld_gives_the_numbers_of_fixest(string formula, string option, string value, double estimate, double error)
    {
        ProgramResult result =
            Tool.Run("regress", Grunfeld, "--formula", formula, "--panel", "firm,year", option, value, "--format", "csv");

        CsvRow capital = CsvRow.Parse(result.Succeeded().Output)[0];
        Assert.StartsWith("term,estimate,std_error,statistic,p_value,", result.Output);
        Close.Absolute(estimate, capital.Number("estimate"), 1e-9);
        Close.Absolute(error, capital.Number("std_error"), 1e-9);
    }

    [Fact]
    public void Namibia_is_a_country_and_rows_come_in_any_order()
    {
        CsvRow slope = Assert.Single(Rows(Panel, "y ~ x | country"));

        Assert.Equal("8", slope["n"]);
        Close.Absolute(2, slope.Number("estimate"), 1e-12);
        Close.Absolute(Math.Sqrt(8.0 / 5 / 10), slope.Number("std_error"), 1e-12);
    }

    [Fact]
    public void Among_numeric_codes_NA_is_missing_and_a_code_has_one_spelling()
    {
        string numbered =
            Panel.Replace("NA,", "7,").Replace("FR,2000", "10.0,2000").Replace("FR,", "10,") + "\nNA,2000,5,5\nNA,2001,6,1";

        Assert.Equal(
            Rows(Panel, "y ~ x | country")[0].Key("estimate", "n"), Rows(numbered, "y ~ x | country")[0].Key("estimate", "n"));
        Assert.Contains("2 without country", Run(numbered, "y ~ x | country").Errors);
    }

    [Fact]
    public void Names_that_differ_in_typography_are_one_and_those_that_differ_in_case_draw_a_warning()
    {
        string typeset = Panel.Replace("FR,2000", "Côte\u00A0d\u2019Ivoire,2000").Replace("FR,", "Côte d'Ivoire,");

        Assert.Equal("8", Rows(typeset, "y ~ x | country")[0]["n"]);
        Assert.Contains("taken as one", Run(typeset, "y ~ x | country").Errors);
        Assert.Contains("'FR' and 'fr' differ only in letter case", Run(Panel.Replace("FR,2000", "fr,2000"), "y ~ x").Errors);
    }

    [Fact]
    public void A_small_CSV_file_needs_none_of_the_large_libraries()
    {
        string[] needed = ["estimation", "Estimation.", "CsvHelper.", "System.CommandLine.", "MathNet."];
        foreach (FileInfo file in new DirectoryInfo(AppContext.BaseDirectory).EnumerateFiles())
        {
            if (needed.Any(start => file.Name.StartsWith(start, StringComparison.Ordinal)))
            {
                file.CopyTo(_folder[file.Name]);
            }
        }

        ProgramResult result = ExternalProgram.Run(
            _folder["estimation"], ["regress", _folder.Write("panel.csv", Panel), "--formula", "y ~ x | country"]);

        Assert.Contains("Regression of y", result.Succeeded().Output);
    }

    [Fact]
    public void Long_numeric_codes_stay_apart() => Assert.Equal(
        "5",
        Rows(Panel.Replace("NA,", "12345678901234567890,").Replace("FR,", "12345678901234567891,"), "y ~ x | country")[0]["df"]);

    [Fact]
    public void Combinations_marginal_effects_and_Wald_tests_follow_the_coefficients()
    {
        IReadOnlyList<CsvRow> rows = Rows(
            Panel, "y ~ x | country",
            "--constant", "--cumulative", "x", "--combine", "3*x", "--marginal", "x=1,2.5", "--wald", "x = 1");

        Assert.Equal(
            [
                "coefficient/(Intercept)", "coefficient/x", "combination/cumulative x", "combination/3 * x",
                "marginal_effect/marginal effect at x = 1", "marginal_effect/marginal effect at x = 2.5", "wald/x = 1",
            ],
            rows.Select(row => row.Key("kind", "term")));
        Assert.Equal([5, 2, 2, 6, 2, 2, double.NaN], rows.Select(row => Math.Round(row.Number("estimate"), 9)));
        Close.Absolute(6.25, rows[^1].Number("statistic"), 1e-9);
    }

    [Fact]
    public void Json_has_the_summary_and_spells_an_unbounded_interval()
    {
        ProgramResult result =
            Run(Panel, "y ~ x^2 + I(2 * x^2) | country", "--cluster", "year", "--wild-draws", "99", "--format", "json");

        JsonElement json = JsonDocument.Parse(result.Succeeded().Output).RootElement;
        Assert.Equal(8, json.GetProperty("n").GetInt32());
        Assert.Equal("I(2 * x^2)", json.GetProperty("omitted")[0].GetString());
        Assert.Contains("99 draws", json.GetProperty("variance").GetString());
        Assert.Contains(
            "\"wild_upper\": \"inf\"",
            Run(Panel, "y ~ l(x)", "--cluster", "country", "--wild-draws", "99", "--format", "json").Output);
    }

    [Theory]
    [InlineData("text", "R&D_share (% of US$) #1 <b>")]
    [InlineData("csv", "R&D_share (% of US$) #1 <b>")]
    [InlineData("json", "R&D_share (% of US$) #1 <b>")]
    [InlineData("latex", @"R\&D\_share (\% of US\$) \#1")]
    [InlineData("markdown", @"D\_share")]
    public void Every_format_states_the_variance_and_keeps_a_name_as_text(string format, string printed)
    {
        const string Name = "R&D_share (% of US$) #1 <b>";

        string output = Run(Panel.Replace(",x", $",{Name}"), $"y ~ `{Name}` | country", "--format", format).Succeeded().Output;

        Assert.Contains(printed, output);
        Assert.Contains("Classical (iid) standard errors", output);
    }

    [Fact]
    public void A_name_that_a_spreadsheet_would_run_is_marked_as_text() =>
        Assert.Equal("'=1+1", Rows(Panel.Replace(",x", ",=1+1"), "y ~ `=1+1` | country")[0]["term"]);

    [Fact]
    public void Backticks_hold_a_name_with_a_comma_or_an_equals_sign_in_options_too()
    {
        string table = Panel.Replace("country,year,y,x", "\"Country, code\",year,y,x=1");

        ProgramResult result = Tool.Run(
            "regress", _folder.Write("panel.csv", table), "--formula", "y ~ `x=1` | `Country, code`", "--format", "csv",
            "--panel", "`Country, code`,year", "--cluster", "`Country, code`", "--marginal", "`x=1`=5");

        Close.Absolute(2, CsvRow.Parse(result.Succeeded().Output)[1].Number("estimate"), 1e-12);
    }

    [Fact]
    public void Results_on_synthetic_data_say_so()
    {
        string marked = Panel.Replace("\n", ",synthetic\n").Replace(",x,synthetic", ",x,data_origin") + ",synthetic";

        Assert.Equal("synthetic", Rows(marked, "y ~ x")[0]["data_origin"]);
        Assert.Contains("synthetic", Run(marked, "y ~ x").Output, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void A_repeated_unit_and_year_is_refused_with_both_rows_of_the_file() =>
        Run(Panel + "\nNA,2001,4,4", "y ~ x").AssertRefused("panel.csv", "row 3 and row 10", "'NA'", "2001");

    [Fact]
    public void Text_among_numbers_is_refused_with_row_and_column() =>
        Run(Panel.Replace("13,1", "13,one"), "y ~ x").AssertRefused("panel.csv", "row 8", "'x'", "'one'");

    [Fact]
    public void A_column_of_categories_is_refused_as_a_regressor_with_the_remedy() =>
        Run(Panel, "y ~ country").AssertRefused("'FR'", "i(country)");

    [Theory]
    [InlineData("'country'", "--cluster", "contry")]
    [InlineData("separated by commas", "--cluster", "country,")]
    [InlineData("weights: there is no column 'w'", "--weights", "w")]
    [InlineData("expected one of text, csv", "--format", "xml")]
    [InlineData("needs --cluster", "--variance", "cluster")]
    [InlineData("different errors", "--variance", "robust", "--cluster", "country")]
    [InlineData("zero or more lags", "--driscoll-kraay-lags", "-1")]
    [InlineData("needs clustered errors", "--wild-draws", "99")]
    [InlineData("not -5", "--wild-draws", "-5", "--cluster", "country")]
    [InlineData("not 2000000000", "--wild-draws", "2000000000", "--cluster", "country")]
    [InlineData("'warm' is not a number", "--marginal", "x=warm")]
    [InlineData("no term 'z'", "--wald", "x, z")]
    [InlineData("expected 1 or more", "--time-step", "0")]
    public void A_mistaken_option_is_refused_before_anything_is_printed(string cause, params string[] options)
    {
        ProgramResult result = Run(Panel, "y ~ x", options);

        result.AssertRefused(cause);
        Assert.Empty(result.Output);
    }

    public void Dispose() => _folder.Dispose();

    private ProgramResult Run(string table, string formula, params string[] options) =>
        Tool.Run(["regress", _folder.Write("panel.csv", table), "--formula", formula, "--panel", "country,year", .. options]);

    private IReadOnlyList<CsvRow> Rows(string table, string formula, params string[] options) =>
        CsvRow.Parse(Run(table, formula, [.. options, "--format", "csv"]).Succeeded().Output);
}
