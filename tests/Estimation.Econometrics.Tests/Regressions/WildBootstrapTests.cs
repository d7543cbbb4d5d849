using Estimation.Contracts;
using Estimation.Econometrics.Regressions;
using Estimation.Econometrics.Regressions.Variances;
using Estimation.Numerics.Resampling;

namespace Estimation.Econometrics.Tests.Regressions;

public class WildBootstrapTests
{
    private static readonly BootstrapPlan Plan = new("wild", Draws: 199, Seed: 7, Threads: 1);
    private static readonly LinearCombination Sum = LinearCombination.Sum("x", "z");

    [Theory]
    [InlineData("unit")]
    [InlineData("sector")]
    [InlineData("unit", "year")]
    public void The_fast_algebra_equals_a_regression_for_each_draw(params string[] clusters)
    {
        var panel = new RandomPanel(1, units: 8);
        RegressionModel model = panel.Model("unit", "year") with
        {
            Weights = panel.Variable("weight"),
            Variance = new ClusteredVariance([.. clusters.Select(panel.Factor)]),
        };

        WildTest test = new WildBootstrap(FixedEffects.Fit(model), Plan).Test(Sum);

        double step = 1e-6 * (test.Upper - test.Lower);
        Assert.Equal(PValueByRefitting(panel, model, clusters, 0), test.PValue);
        Assert.All(
            [test.Lower + step, test.Upper - step],
            inside => Assert.True(PValueByRefitting(panel, model, clusters, inside) > 0.05));
        Assert.All(
            [test.Lower - step, test.Upper + step],
            outside => Assert.True(PValueByRefitting(panel, model, clusters, outside) <= 0.05));
    }

    [Fact]
    public void It_keeps_its_size_on_unequal_clusters_where_the_t_test_does_not()
    {
        const int Samples = 400;
        int wildRejections = 0, tRejections = 0;
        for (int seed = 0; seed < Samples; seed++)
        {
            var panel = new RandomPanel(seed, units: 24, years: 5);
            panel["region"] = [.. panel["unit"].Select(unit => Math.Max(0, unit - 17))];
            RegressionFit fit =
                FixedEffects.Fit(panel.Model("unit") with { Variance = new ClusteredVariance(panel.Factor("region")) });
            LinearCombination trueNull = LinearCombination.Sum("x") with { Constant = -0.5 };

            tRejections += fit.Combine(trueNull).PValue <= 0.05 ? 1 : 0;
            wildRejections += new WildBootstrap(fit, Plan with { Seed = seed }).Test(trueNull).PValue <= 0.05 ? 1 : 0;
        }

        // Three binomial standard errors are 0.033.
        Close.Absolute(0.05, (double)wildRejections / Samples, 0.033);
        Assert.InRange((double)tRejections / Samples, 0.1, 1);
    }

    [Fact]
    public void Two_clusters_can_reject_nothing_so_the_interval_is_unbounded()
    {
        var panel = new RandomPanel(2, units: 2, years: 30);
        RegressionFit fit = FixedEffects.Fit(panel.Model("unit") with { Variance = new ClusteredVariance(panel.Factor("unit")) });

        WildTest test = new WildBootstrap(fit, Plan).Test(Sum);

        Assert.Equal((double.NegativeInfinity, double.PositiveInfinity), (test.Lower, test.Upper));
    }

    [Fact]
    public void The_seed_decides_the_draws_and_the_threads_do_not()
    {
        var panel = new RandomPanel(3);
        RegressionFit fit = FixedEffects.Fit(panel.Model("unit") with { Variance = new ClusteredVariance(panel.Factor("unit")) });
        WildTest Test(BootstrapPlan plan) => new WildBootstrap(fit, plan).Test(Sum);

        Assert.Equal(Test(Plan), Test(Plan with { Threads = 4 }));
        Assert.NotEqual(Test(Plan), Test(Plan with { Seed = 8 }));
    }

    [Fact]
    public void It_needs_clusters() => Assert.Contains(
        "needs clustered errors",
        Assert.Throws<InputException>(() => new WildBootstrap(FixedEffects.Fit(new RandomPanel(3).Model()), Plan)).Message);

    // Under x + z = value, y - value z depends on x - z alone. The weights follow the first of the clusterings.
    private static double PValueByRefitting(RandomPanel panel, RegressionModel model, string[] clusters, double value)
    {
        double[] webb = [-Math.Sqrt(1.5), -1, -Math.Sqrt(0.5), Math.Sqrt(0.5), 1, Math.Sqrt(1.5)];
        double[] weighted = FixedEffects.Fit(model with
        {
            Outcome = new Variable("y", [.. panel["y"].Zip(panel["z"], (y, z) => y - (value * z))]),
            Regressors = [new Variable("x - z", [.. panel["x"].Zip(panel["z"], (x, z) => x - z)])],
        }).Solution.Residuals;
        double[] residuals = [.. weighted.Zip(panel["weight"], (residual, weight) => residual / Math.Sqrt(weight))];

        // Beside x - z, the coefficient of z is the sum. Its variance is proportional to the squared scores.
        (double Distance, double Variance) Refit(double[] y)
        {
            RegressionFit fit = FixedEffects.Fit(model with
            {
                Outcome = new Variable("y", y),
                Regressors = [new Variable("x - z", [.. panel["x"].Zip(panel["z"], (x, z) => x - z)]), panel.Variable("z")],
            });
            double[] scores = [.. fit.Solution.Basis[1].Zip(fit.Solution.Residuals, (q, residual) => q * residual)];
            double Squares(params string[] by) => Enumerable.Range(0, y.Length)
                .GroupBy(row => by.Aggregate(0.0, (key, column) => (key * 1e4) + panel[column][row]))
                .Sum(group => Math.Pow(group.Sum(row => scores[row]), 2));
            double squares = clusters is [var a, var b] ? Squares(a) + Squares(b) - Squares(a, b) : Squares(clusters);
            return (fit["z"].Estimate - value, squares);
        }

        (double distance, double variance) = Refit(panel["y"]);
        int[] codes = panel.Factor(clusters[0]).Codes;
        return Enumerable.Range(0, Plan.Draws).Average(draw =>
        {
            var random = new RandomStream(Plan.Seed, Plan.Label, draw);
            double[] v = [.. Enumerable.Range(0, codes.Max() + 1).Select(_ => webb[random.NextIndex(6)])];
            (double drawnDistance, double drawnVariance) =
                Refit([.. panel["y"].Select((y, row) => y + ((v[codes[row]] - 1) * residuals[row]))]);
            return drawnDistance * drawnDistance * variance >= (1 - 1e-8) * distance * distance * drawnVariance ? 1.0 : 0;
        });
    }
}
