using System.Globalization;
using System.IO.Compression;
using CsCheck;
using Estimation.Contracts;
using Estimation.Econometrics.Ces;
using Estimation.Numerics.Resampling;

namespace Estimation.Econometrics.Tests.Ces;

public class CesFitTests
{
    private static readonly CesModel TwoInputs = new("y", ["a", "b"]);

    [Theory]
    [InlineData(CesMethod.Sqp, -0.9, 1e-8)]
    [InlineData(CesMethod.Sqp, 0, 1e-8)]
    [InlineData(CesMethod.Sqp, 3, 1e-8)]
    [InlineData(CesMethod.Sqp, 25, 1e-6)]
    [InlineData(CesMethod.Adam, -0.6, 1e-4)]
    [InlineData(CesMethod.Adam, 1, 1e-4)]
    public void Exact_data_give_back_their_parameters(CesMethod method, double rho, double tolerance)
    {
        CesResult result =
            new Economy().WithOutput(rho).Fit(TwoInputs with { ReturnsToScale = null }, Economy.NoDraws with { Method = method });

        Assert.True(result.Converged);
        Assert.Empty(result.ActiveBounds);
        AssertValues(result, tolerance, ("share_a", 0.3), ("share_b", 0.7), ("rho", rho), ("scale", 2), ("nu", 1), ("n", 300));
    }

    [Fact]
    public void Nests_inside_nests_with_a_trend_and_other_returns_are_recovered()
    {
        Economy economy = new Economy()
            .With("inner", x => Economy.Ces(2, (0.4, x("b")), (0.6, x("c"))))
            .With("outer", x => Economy.Ces(-0.5, (0.25, x("a")), (0.75, x("inner"))))
            .With("y", x => 3 * Math.Exp(0.02 * x("year")) * Math.Pow(Economy.Ces(0.7, (0.8, x("outer")), (0.2, x("d"))), 0.9));

        CesResult result = economy.Fit(new CesModel("y", ["outer", "d"])
        {
            Nests = [new("inner", ["b", "c"]), new("outer", ["a", "inner"])],
            Trend = "year",
            ReturnsToScale = 0.9,
        });

        AssertValues(result, 1e-8, ("rho", 0.7), ("rho_outer", -0.5), ("rho_inner", 2), ("elasticity_outer", 2), ("trend", 0.02));
        AssertValues(result, 1e-8, ("share_outer", 0.8), ("share_a", 0.25), ("share_b", 0.4), ("scale", 3), ("nu", 0.9));
    }

    [SharedFact]
    public void Mishras_true_parameters_are_recovered()
    {
        using var text = new StreamReader(
            new GZipStream(File.OpenRead(SharedFiles.Data("textbook/MishraCES.tab.gz")), CompressionMode.Decompress));
        string[][] lines = [.. text.ReadToEnd().Trim().Split('\n')
            .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))];
        var model = new CesModel("Y", ["A", "B"]) { Nests = [new("A", ["X1", "X2"]), new("B", ["X3", "X4"])] };

        double[] Column(string name) =>
            [.. lines[1..].Select(cells => double.Parse(cells[Array.IndexOf(lines[0], name)], CultureInfo.InvariantCulture))];

        CesFit fit = CesFit.Of(new CesSample(model, Column));

        // The inputs are printed to three decimals, which leaves standard errors of up to 0.0006.
        Assert.True(fit.Converged);
        Assert.All(
            [("rho", 0.6), ("rho_A", 0.5), ("rho_B", -0.17), ("share_A", 0.5), ("share_X1", 0.6), ("share_X3", 0.3)],
            ((string Name, double Value) truth) => Close.Absolute(truth.Value, fit[truth.Name], 0.002, truth.Name));
    }

    [Fact]
    public void Units_change_only_shares_and_scale() => Gen.Select(Gen.Double[-0.8, 3], Gen.Double[-8, 12].Array[3]).Check(
        (rho, powers) =>
        {
            double[] unit = [.. powers.Select(power => Math.Pow(10, power))];
            Economy economy = new Economy(100).WithOutput(rho, noise: 0.1);
            CesResult before = economy.Fit(TwoInputs);
            CesResult after = economy.With("a", x => unit[0] * x("a"))
                .With("b", x => unit[1] * x("b")).With("y", x => unit[2] * x("y")).Fit(TwoInputs);

            static double Odds(CesResult result) => result["share_a"].Value / result["share_b"].Value;
            AssertValues(after, 1e-8, ("rho", before["rho"].Value), ("mse", before["mse"].Value));
            Close.Relative(before["rho"].StdError, after["rho"].StdError, 1e-6);
            Close.Relative(Odds(before) * Math.Pow(unit[0] / unit[1], before["rho"].Value), Odds(after), 1e-6);
        },
        cases: 20);

    [Theory]
    [InlineData(null)]
    [InlineData("country")]
    public void Neither_the_order_of_rows_nor_the_threads_change_a_digit(string? cluster)
    {
        Economy economy = new Economy().WithOutput(0.5, noise: 0.2);
        var options = new CesOptions { Draws = 50, Cluster = cluster, Threads = 1 };
        CesResult before = economy.Fit(TwoInputs, options);
        var random = new RandomStream(1, "shuffle");
        int[] order = [.. Enumerable.Range(0, 300).OrderBy(_ => random.NextBits())];
        foreach (double[] column in economy.Columns.Values)
        {
            Array.ConvertAll(order, row => column[row]).CopyTo(column, 0);
        }

        Assert.Equal(before.Quantities, economy.Fit(TwoInputs, options with { Threads = 2 }).Quantities);
    }

    [Theory]
    [InlineData(CesMethod.Sqp)]
    [InlineData(CesMethod.Adam)]
    public void When_output_is_the_sum_of_the_inputs_rho_is_on_its_bound_with_no_Wald_interval(CesMethod method)
    {
        CesResult result =
            new Economy().With("y", x => Math.Round(x("a") + x("b"), 6)).Fit(TwoInputs, Economy.NoDraws with { Method = method });

        Assert.Equal(["rho"], result.ActiveBounds);
        Assert.Equal(new CesQuantity("rho", -1, double.NaN, double.NaN, double.NaN, double.NaN), result["rho"]);
        Assert.Equal(result["rho"] with { Name = "elasticity", Value = double.PositiveInfinity }, result["elasticity"]);
        Assert.Contains(result.Warnings, warning => warning.Contains("unbounded"));
    }

    [Theory]
    [InlineData(CesMethod.Sqp)]
    [InlineData(CesMethod.Adam)]
    public void An_optimum_at_a_corner_names_its_bound_and_equals_the_fit_without_that_input(CesMethod method)
    {
        Economy economy = new Economy().WithOutput(-0.4, noise: 0.05).With("y", x => x("y") * Math.Pow(x("c"), -0.05));

        CesResult result = economy.Fit(new CesModel("y", ["a", "b", "c"]), Economy.NoDraws with { Method = method });

        Assert.Equal(["share_c"], result.ActiveBounds);
        Assert.Equal(0, result["share_c"].Value);
        AssertValues(result, method == CesMethod.Sqp ? 1e-9 : 1e-3, ("rho", economy.Fit(TwoInputs)["rho"].Value));
    }

    [Fact]
    public void Lifted_bounds_reach_what_the_bounded_fit_cannot()
    {
        Economy concave = new Economy().WithOutput(-1.5);
        Economy harmful = new Economy().With("y", x => Economy.Ces(-0.1, (1.2, x("a")), (-0.2, x("b"))));

        Assert.Equal(["rho"], concave.Fit(TwoInputs).ActiveBounds);
        Assert.Contains("share_b", harmful.Fit(TwoInputs).ActiveBounds);
        AssertValues(concave.Fit(TwoInputs with { LiftedBounds = CesBounds.Rho }), 1e-8, ("rho", -1.5), ("share_a", 0.3));
        AssertValues(harmful.Fit(TwoInputs with { LiftedBounds = CesBounds.Shares }), 1e-8, ("rho", -0.1), ("share_b", -0.2));
    }

    [Fact]
    public void Fixed_proportions_end_at_the_largest_rho_and_say_so()
    {
        CesResult result = new Economy().With("y", x => Math.Min(x("a"), 2 * x("b"))).Fit(TwoInputs);

        Assert.True(result.Converged);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("rho = 100 is at the end", StringComparison.Ordinal));
    }

    [Fact]
    public void Zero_inputs_stay_in_the_fit_and_rows_without_output_are_counted()
    {
        Economy economy = new Economy().With("a", x => x("country") < 4 ? 0 : x("a")).WithOutput(-0.05);
        (economy.Columns["y"][10], economy.Columns["b"][11], economy.Columns["b"][0]) = (0, double.NaN, 0);

        CesResult result = economy.Fit(TwoInputs);

        AssertValues(result, 1e-9, ("rho", -0.05), ("share_a", 0.3), ("n", 297));
        Assert.Contains("Dropped 3 of 300 rows: 1 without b; 1 where y is zero; 1 where every input is zero.", result.Notes);
        Assert.Equal(double.PositiveInfinity, result.ProfileMse(0));
    }

    [Fact]
    public void The_profile_is_the_best_fit_at_each_rho()
    {
        Economy economy = new Economy().WithOutput(0.5, noise: 0.2);
        CesResult result = economy.Fit(TwoInputs);
        economy.With("left", x => Math.Log(x("y") / x("b"))).With("right", x => Math.Log(x("a") / x("b")));
        (double constant, double slope) = MathNet.Numerics.Fit.Line(economy.Columns["right"], economy.Columns["left"]);
        double cobbDouglas =
            economy.With("square", x => Math.Pow(x("left") - constant - (slope * x("right")), 2)).Columns["square"].Average();

        Close.Relative(cobbDouglas, result.ProfileMse(0), 1e-10);
        Close.Relative(result["mse"].Value, result.ProfileMse(result["rho"].Value), 1e-10);
        Assert.Throws<InputException>(() => result.ProfileMse(-2));
    }

    private static void AssertValues(CesResult result, double tolerance, params (string Name, double Value)[] expected) =>
        Assert.All(expected, quantity => Close.Absolute(quantity.Value, result[quantity.Name].Value, tolerance, quantity.Name));
}
