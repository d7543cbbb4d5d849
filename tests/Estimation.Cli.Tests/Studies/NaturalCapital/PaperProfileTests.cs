using System.Text.Json;
using Estimation.Contracts;
using Estimation.Contracts.Calibrations;
using Estimation.Contracts.NaturalCapital;
using Json.Schema;

namespace Estimation.Cli.Tests.Studies.NaturalCapital;

/// <summary>The paper profile on the providers' files, against values computed apart from this project.</summary>
[Collection(nameof(PaperRun))]
public class PaperProfileTests(PaperRun run)
{
    private ILookup<string, CsvRow> CesByMethod => run.Rows("estimates/ces.csv").ToLookup(row => row["method"]);

    [SharedFact]
    public void Damages_match_the_reference() => Reference.AssertDamages("damages.csv", run.Rows("estimates/damages.csv"));

    [SharedFact]
    public void Unit_roots_match_the_reference()
    {
        foreach (var (expected, ours, key) in Reference.Pairs("unit-roots.csv", run.Rows("estimates/unit-roots.csv"), "variable", "trend"))
        {
            Assert.Equal(expected.Key("panels", "panels_p_below_1"), ours.Key("panels", "panels_p_below_1"));
            Assert.All(["P", "Z", "L_star", "Pm"], test => Close.Absolute(expected.Number(test), ours.Number(test), 1e-3, $"{key} {test}"));
        }
    }

    [SharedFact]
    public void Ces_fits_match_the_reference()
    {
        foreach (var (expected, ours, key) in Reference.Pairs("ces.csv", CesByMethod["sqp"], "layer", "returns_to_scale", "quantity"))
        {
            Close.Absolute(expected.Number("value"), ours.Number("value"), 1e-4, key);
        }
    }

    [SharedFact]
    public void Adam_reaches_the_optimum_of_sqp()
    {
        string[] key = ["layer", "returns_to_scale", "quantity"];
        Dictionary<string, double> sqp = CesByMethod["sqp"].ToDictionary(row => row.Key(key), row => row.Number("value"));
        CsvRow[] adam = [.. CesByMethod["adam"].Where(row => row["quantity"] == "rho" || row["quantity"].StartsWith("share", StringComparison.Ordinal))];

        Assert.Equal(2 * (7 + 4 + 6 + 3 + 3), adam.Length);
        Assert.All(adam, row => Close.Absolute(sqp[row.Key(key)], row.Number("value"), 0.005, row.Key(key)));
    }

    [SharedFact]
    public void Kmenta_matches_the_reference()
    {
        foreach (var (expected, ours, key) in Reference.Pairs("kmenta.csv", run.Rows("estimates/kmenta.csv"), "layer", "quantity"))
        {
            Close.Relative(expected.Number("value"), ours.Number("value"), 1e-6, key);
            if (expected["std_error"] != "")
            {
                Close.Relative(expected.Number("std_error"), ours.Number("std_error"), 1e-6, key);
            }
        }
    }

    [SharedFact]
    public void The_calibration_holds_the_runs_own_estimates_and_fits_its_schema()
    {
        string path = run.PathOf("calibration/natural-capital.json");
        var calibration = CalibrationFile.Load<NaturalCapitalCalibration>(path);
        var schema = JsonSchema.FromFile(Repository.File("data-contracts/schemas/natural-capital.schema.json"));

        Assert.True(schema.Evaluate(JsonElement.Parse(File.ReadAllText(path))).IsValid);
        Close.Absolute(1.787884, calibration.Output.Elasticity.Value, 1e-5);
        Close.Absolute(1.727431, calibration.EnergyOnly.Elasticity!.Value, 1e-5);
        Close.Absolute(0.341767 / 2, calibration.Layers["fossil"].Shares["gas"].Value, 1e-5);
        Close.Relative(0.00837246736, calibration.Damages["produced_capital"]["lag0"].StdError!.Value, 1e-5);
        Assert.Equal(calibration.EnergyOnly.Damages["energy"]["lag1"], calibration.Damages["coal"]["lag1"]);
        Assert.Contains("damages.csv: fossil, level", calibration.Damages["coal"]["lag1"].Source);
    }

    [SharedFact]
    public void Each_draw_has_every_estimated_parameter_and_the_interval_accounts_for_all_draws()
    {
        var draws = run.Rows("calibration/natural-capital-draws.csv").CountBy(row => row["draw"]).ToList();
        CsvRow interval = run.Rows("simulation/natural-capital/scc-interval.csv").First(row => row.Key("measure", "source") == "natural_capital/all");

        Assert.Equal(1000, draws.Count);
        Assert.All(draws, draw => Assert.Equal(7 + 4 + 3 + 4 + (9 * 3), draw.Value));
        Assert.Equal(1000, interval.Number("solved") + interval.Number("infeasible") + interval.Number("failed"));
        Assert.InRange(interval.Number("point"), interval.Number("lower"), interval.Number("upper"));
    }

    [SharedFact]
    public void The_manifest_has_the_hash_of_each_file_that_was_read()
    {
        var inputs = JsonElement.Parse(File.ReadAllText(run.PathOf("manifest.json"))).GetProperty("inputs").EnumerateArray()
            .ToDictionary(input => input.GetProperty("name").GetString()!, input => input.GetProperty("sha256").GetString());

        Assert.Contains("energy_clean.dta", inputs.Keys);
        Assert.All(inputs, input => Assert.Equal(ContentHash.OfFile(SharedFiles.Data($"snapshot/{input.Key}")), input.Value));
    }
}
