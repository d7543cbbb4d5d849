namespace Estimation.Cli.Tests.Studies.NaturalCapital;

public class CorrectedProfileTests(CorrectedRun run) : IClassFixture<CorrectedRun>
{
    private IReadOnlyList<CsvRow> Steps => run.Rows("simulation/natural-capital/scc-steps.csv");

    [SharedFact]
    public void Hectares_and_owid_match_the_reference_for_other_sources()
    {
        using var folder = new TempFolder();

        Tool.Run(
            "run", "--config", "paper", "--data", SharedFiles.Data("snapshot"), "--out", folder.Root, "--until", "damages",
            "--set", "choices.cropland=hectares", "--set", "choices.energy_statistics=owid", "--set", "damages.form=level",
            "--set", "damages.forms.energy=difference", "--set", "damages.forms.coal=difference").Succeeded();

        Reference.AssertDamages("damages-other-sources.csv", CsvRow.ReadFile(folder["estimates/damages.csv"]));
    }

    [SharedFact]
    public void Resampling_countries_leaves_rho_several_times_less_certain()
    {
        CsvRow rho =
            run.Rows("estimates/ces.csv").Single(row => row.Key("layer", "returns_to_scale", "quantity") == "output/fixed/rho");

        double fromRows = Steps[0].Number("rho_std_error");
        Assert.True(rho.Number("std_error") > 3 * fromRows);
        Assert.True(rho.Number("sandwich_std_error") > 3 * fromRows);
        Assert.Equal(rho["std_error"], Steps[^1]["rho_std_error"]);
    }

    [SharedFact]
    public void Every_outcome_is_tested_in_logs_and_has_a_wild_p_value()
    {
        Assert.Contains(run.Rows("estimates/unit-roots.csv"), row => row.Key("variable", "in_logs") == "produced_capital/yes");
        Assert.All(run.Rows("estimates/damages.csv"), row => Assert.InRange(row.Number("wild_p_value"), 0, 1));
    }

    [SharedFact]
    public void The_steps_lead_from_the_papers_estimates_to_this_runs_scc()
    {
        CsvRow headline = run.Rows("simulation/natural-capital/scc.csv").Single(row => row["model"] == "natural_capital");

        Assert.Equal(7, Steps.Count);
        Close.Absolute(1.787884, Steps[0].Number("elasticity"), 1e-5);
        Assert.Equal("energy, coal", Steps[0]["differenced_outcomes"]);
        Close.Relative(headline.Number("scc"), Steps[^1].Number("scc"), 1e-12);
        Assert.Equal(Steps[0]["scc"], Steps[^1]["scc_alone"]);
    }

    [SharedFact]
    public void The_refreshed_profile_reaches_an_scc_on_the_newer_edition()
    {
        using var folder = new TempFolder();

        Tool.Run(
            "run", "--config", "refreshed", "--data", SharedFiles.Data("refreshed"), "--data", SharedFiles.Data("snapshot"),
            "--out", folder.Root, "--draws", "0", "--set", "ces.adam=false", "--set", "simulation.exercises=[]").Succeeded();

        Assert.Contains("2024", File.ReadAllText(folder["panel/sources.csv"]));
        Assert.Equal("2020", CsvRow.ReadFile(folder["estimates/ces-rolling.csv"])[^1]["last_year"]);
        Assert.All(
            CsvRow.ReadFile(folder["simulation/natural-capital/scc.csv"]),
            row => Assert.True(double.IsFinite(row.Number("scc"))));
    }
}
