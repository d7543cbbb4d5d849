using Estimation.Contracts;
using static Estimation.Econometrics.Tests.Regressions.DummyRegression;

namespace Estimation.Econometrics.Tests.Regressions;

/// <summary>Which rows and regressors a regression keeps.</summary>
public class SampleTests
{
    private const string TwoWay = "y ~ x + z | unit + year";

    [Fact]
    public void Singletons_are_dropped_repeatedly_before_rows_and_clusters_are_counted()
    {
        // Unit 90 has one row. Without it 2050 has one row; without that, so has unit 91.
        var options = new RegressionOptions { StandardErrors = StandardErrors.Clustered("unit") };
        var panel = new RandomPanel(1);
        int rows = panel.RowCount;
        RegressionResult without = panel.Fit(TwoWay, options);
        panel.Take([.. Enumerable.Range(0, rows), 0, 1, 2]);
        panel["unit"] = [.. panel["unit"][..rows], 90, 91, 91];
        panel["year"] = [.. panel["year"][..rows], 2050, 2050, 2001];

        RegressionResult result = panel.Fit(TwoWay, options);

        Assert.Equal(without["x"], result["x"]);
        Assert.Equal([false, false, false], result.Sample.Skip(rows));
        Assert.Contains("3 alone in a level of an effect (singletons)", Assert.Single(result.Notes));
        Assert.Equal(rows + 3, panel.Fit(TwoWay, options with { KeepSingletons = true }).Observations);
    }

    [Theory]
    [InlineData(1e-100, 0)]
    [InlineData(1e-12, 0)]
    [InlineData(1, 0)]
    [InlineData(1e12, 0)]
    [InlineData(1e100, 0)]
    [InlineData(1e-3, 1e12)]
    [InlineData(0, 0.1)]
    [InlineData(0, 0)]
    public void A_regressor_constant_within_units_is_omitted_by_name_at_any_scale(double scale, double offset)
    {
        var panel = new RandomPanel(2);
        panel["area"] = [.. panel["unit"].Select(unit => offset + (scale * Math.Sqrt(unit + 2)))];
        var options = new RegressionOptions { Weights = "weight" };

        RegressionResult result = panel.Fit("y ~ area + x + z | unit + year", options);

        Assert.Equal(["area"], result.Omitted);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("'area' is omitted", StringComparison.Ordinal));
        Assert.Equal(panel.Fit(TwoWay, options).Coefficients, result.Coefficients);
        Assert.Contains("omitted", Assert.Throws<InputException>(() => result["area"]).Message);
    }

    [Theory]
    [InlineData("I(x + 1e9)")]
    [InlineData("I(x + 1e7 * unit)")]
    public void Small_variation_on_a_large_level_is_kept(string regressor)
    {
        var panel = new RandomPanel(2);

        Close.Relative(
            panel.Fit(TwoWay)["x"].Estimate, panel.Fit($"y ~ {regressor} + z | unit + year")[regressor].Estimate, 1e-5);
    }

    [Theory]
    [InlineData("y ~ x + z + I(x - 3 * z)", "I(x - 3 * z)")]
    [InlineData("y ~ I(x + 1e9) + x", "x")]
    [InlineData("y ~ x + year | unit[year]", "year")]
    [InlineData("y ~ x + year^2 | unit[year, year^2]", "year^2")]
    [InlineData("y ~ I(unit + year) | unit + year", "I(unit + year)")]
    public void The_later_of_collinear_terms_is_omitted(string formula, string omitted) =>
        Assert.Equal([omitted], new RandomPanel(3).Fit(formula).Omitted);

    [Fact]
    public void Degrees_of_freedom_count_the_components_of_a_disconnected_panel()
    {
        var panel = new RandomPanel(4);
        panel["year"] = [.. panel["year"].Zip(panel["unit"], (year, unit) => year + (100 * (unit % 2)))];
        var truth =
            new DummyRegression(panel["y"], [panel["x"], panel["z"], .. Dummies(panel["unit"]), .. Dummies(panel["year"])]);

        RegressionResult result = panel.Fit(TwoWay);

        Assert.Equal(panel.RowCount - (2 + 12 + 18 - 2), result["x"].DegreesOfFreedom);
        Close.Relative(Math.Sqrt(truth.IidCovariance(0, 0)), result["x"].StdError, 1e-10);
        Assert.Contains("2 disconnected components", Assert.Single(result.Notes));
    }

    [Fact]
    public void Dropped_rows_are_counted_by_reason()
    {
        var panel = new RandomPanel(5);
        (panel["y"][0], panel["z"][1], panel["z"][2], panel["x"][3], panel["region"][4]) =
            (double.NaN, 0, -1, double.PositiveInfinity, double.NaN);

        RegressionResult result =
            panel.Fit("y ~ x + log(z)", new RegressionOptions { StandardErrors = StandardErrors.Clustered("region") });

        Assert.Equal(
            $"Dropped 5 of {panel.RowCount} rows: 1 without y; 1 where x is infinite; 2 without log(z); 1 without region.",
            Assert.Single(result.Notes));
        Assert.Contains("log(z) is undefined in row index 1 and 1 more, and taken as missing.", result.Warnings);
    }

    [Fact]
    public void A_negative_weight_is_an_error_that_names_its_row()
    {
        var panel = new RandomPanel(5);
        panel["weight"][7] = -1;

        Assert.Contains(
            "row index 7", Assert.Throws<InputException>(() => panel.Fit(TwoWay, new() { Weights = "weight" })).Message);
    }

    [Theory]
    [InlineData("y ~ l(x, 20)", "No rows are left")]
    [InlineData("y ~ x | unit^year", "singletons")]
    [InlineData("y ~ x + i(unit):i(year)", "Too few rows")]
    [InlineData("y ~ I(1e200 * x)", "too large")]
    public void A_model_that_the_data_cannot_carry_is_refused_with_the_cause(string formula, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => new RandomPanel(5).Fit(formula)).Message);

    [Theory]
    [InlineData("1e-170", "too small")]
    [InlineData("1e170", "too large")]
    public void A_regressor_whose_square_no_double_holds_is_refused(string unit, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => new RandomPanel(1).Fit($"y ~ I({unit} * x) | unit")).Message);

    [Fact]
    public void An_exact_fit_brings_a_warning() =>
        Assert.Contains("exactly", Assert.Single(new RandomPanel(5).Fit("I(2 * x + unit) ~ x | unit").Warnings));
}
