namespace Estimation.Cli.Tests.Studies.ConsumptionInvestment;

/// <summary>One run on BEA's workbooks and the heat stand-ins, with a high-temperature path of the user's.</summary>
public sealed class StudyRun : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Lazy<ProgramResult> _result;

    public StudyRun()
    {
        _folder.Write("own/high.csv", "year,productivity\n2020,0.97\n2100,0.7\n2200,0.3\n");
        _result = new(() => Tool.Run(
            "run", "--config", Repository.File("config/consumption-investment.toml"), "--out", _folder["out"],
            "--data", SharedFiles.Data("bea"), "--data", SharedFiles.Data("heat"), "--data", _folder["own"],
            "--set", "heat.high.damage_path=high.csv").Succeeded());
    }

    public string this[string path] => _result.Value is { ExitCode: 0 } ? File.ReadAllText(_folder[$"out/{path}"]) : "";

    public void Dispose() => _folder.Dispose();
}

public class ConsumptionInvestmentTests(StudyRun run) : IClassFixture<StudyRun>
{
    [SharedFact]
    public void The_accounting_identities_hold_in_every_year_up_to_rounding()
    {
        IReadOnlyList<CsvRow> checks = CsvRow.Parse(run["panel/accounting-checks.csv"]);
        ILookup<string, CsvRow> sectors = CsvRow.Parse(run["panel/sector-accounts.csv"]).ToLookup(row => row["year"]);

        Assert.Equal(73, checks.Count);
        Close.Relative(249_616, checks[0].Number("value_added"), 1e-4, "BEA's GDP of 1947");
        Assert.All(checks, year =>
        {
            // Each cell is rounded to a million dollars. This is four standard deviations of the sum of both tables' errors.
            double rounding = 4 * year.Number("industries") * Math.Sqrt(2.0 / 12), total = year.Number("value_added");
            Close.Absolute(0, total * year.Number("commodity_gap"), rounding);
            Close.Absolute(0, total * year.Number("output_gap"), rounding);
            Close.Absolute(
                total, sectors[year["year"]].Sum(row => row.Number("consumption") + row.Number("investment")), rounding);
        });
    }

    [SharedFact]
    public void The_shares_of_services_and_the_three_elasticities_are_the_papers()
    {
        Dictionary<string, double> ours =
            CsvRow.Parse(run["replication.csv"]).ToDictionary(row => row["key"], row => row.Number("ours"));

        Close.Absolute(90, ours["services_share/consumption/2019"], 0.5);
        Close.Absolute(55, ours["services_share/investment/2019"], 0.5);
        Close.Absolute(0.28, ours["consumption/elasticity"], 0.1);
        Close.Absolute(0.21, ours["investment/inner_elasticity"], 0.1);
        Close.Absolute(1.01, ours["investment/elasticity"], 0.1);
        Assert.DoesNotContain(double.NaN, ours.Values);
        Assert.DoesNotContain(CsvRow.Parse(run["replication.csv"]), row => row["check"] == "fail");
    }

    [SharedTheory]
    [InlineData("estimates/heat-damages.csv", true)]
    [InlineData("calibration/consumption-investment.json", true)]
    [InlineData("simulation/consumption-investment/welfare.csv", true)]
    [InlineData("figures/figure-03-heat.svg", true)]
    [InlineData("figures/figure-08-effects-high.svg", true)]
    [InlineData("tables/table-02-welfare.tex", true)]
    [InlineData("tables/table-03-welfare-high.csv", true)]
    [InlineData("report.html", true)]
    [InlineData("estimates/demand-systems.csv", false)]
    [InlineData("tables/table-01-demand-systems.tex", false)]
    [InlineData("simulation/consumption-investment-published/welfare.csv", false)]
    [InlineData("figures/figure-07-effects-published.svg", false)]
    public void Only_what_rests_on_the_stand_ins_is_marked(string path, bool marked) =>
        Assert.Equal(marked, run[path].Replace('-', '_').Contains("stand_in", StringComparison.OrdinalIgnoreCase));

    [Fact]
    public void Simulate_takes_a_high_temperature_path_and_draws_its_results()
    {
        using var folder = new TempFolder();

        ProgramResult result = Tool.Run(
            "simulate", "consumption-investment", "--out", folder.Root,
            "--calibration", Repository.File("config/calibrations/consumption-investment-published.json"),
            "--set", "damages.high.productivity.2020=0.98", "--set", "damages.high.productivity.2200=0.3").Succeeded();

        string home = folder["simulation/consumption-investment"];
        ILookup<string, double> costs =
            CsvRow.ReadFile($"{home}/welfare.csv").ToLookup(row => row["scenario"], row => row.Number("permanent_percent"));
        Assert.Equal(10, costs["high"].Count());
        Assert.All(costs["high"].Zip(costs["central"]), cost => Assert.True(cost.First < cost.Second));
        Assert.Contains("high temperature", result.Output);
        Assert.Contains("Figure 8", File.ReadAllText($"{home}/report.html"));
        Assert.True(File.Exists($"{home}/tables/table-03-welfare-high.tex"));
    }

    [Fact]
    public void A_folder_without_the_workbooks_is_refused_by_the_setting()
    {
        using var folder = new TempFolder();
        folder.Write("data/empty.txt", "");

        Tool.Run("run", "--config", "consumption-investment", "--data", folder["data"], "--out", folder["out"])
            .AssertRefused("accounts.make", "IOMake", "estimation fetch");
    }
}
