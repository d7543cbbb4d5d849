using CsCheck;
using Estimation.Econometrics.Panels;
using Estimation.Econometrics.Regressions;
using Estimation.Econometrics.Regressions.Absorption;
using Estimation.Econometrics.Regressions.Variances;
using Estimation.Numerics.Resampling;
using static Estimation.Econometrics.Tests.Regressions.DummyRegression;

namespace Estimation.Econometrics.Tests.Regressions;

public class AbsorptionTests
{
    [Fact]
    public void Absorbed_effects_equal_dummies() =>
        Gen.Select(Gen.Int, Gen.Int[0, 3], Gen.Int[0, 2], Gen.Bool).Check(
            drawn =>
            {
                (int seed, int otherEffects, int trendDegree, bool weighted) = drawn;
                var panel = new RandomPanel(seed, units: 8);
                string[] others = ["year", "sector", "region"];
                others = others[..otherEffects];
                double[][] Powers(double origin) =>
                [
                    .. Enumerable.Range(1, trendDegree)
                        .Select(power => panel["year"].Select(year => Math.Pow(year - origin, power)).ToArray()),
                ];
                RegressionModel model = panel.Model(others);

                RegressionFit fit = FixedEffects.Fit(model with
                {
                    Effects =
                    [
                        .. model.Effects,
                        new Effect(panel.Factor("unit"), [.. Powers(0).Select(power => new Variable("trend", power))]),
                    ],
                    Weights = weighted ? panel.Variable("weight") : null,
                    KeepsSingletons = true,
                });

                var truth = new DummyRegression(
                    panel["y"],
                    [
                        panel["x"], panel["z"], .. others.Append("unit").SelectMany(effect => Dummies(panel[effect])),
                        .. Powers(2004).SelectMany(power => Dummies(panel["unit"], power)),
                    ],
                    weighted ? panel["weight"] : null);
                Assert.Equal(truth.Rank, fit.Solution.ParameterCount);
                for (int j = 0; j < 2; j++)
                {
                    Close.Absolute(truth.Estimates[j], fit.Coefficients[j].Estimate, 1e-8);
                    Close.Relative(Math.Sqrt(truth.IidCovariance(j, j)), fit.Coefficients[j].StdError, 1e-8);
                }
            }, cases: 40);

    [Fact]
    public void Row_order_and_units_of_measurement_do_not_matter() =>
        Gen.Select(Gen.Int, Gen.Int[-30, 30], Gen.Int[-30, 30]).Check(
            drawn =>
            {
                (int seed, double xUnit, double yUnit) = (drawn.Item1, Math.Pow(10, drawn.Item2), Math.Pow(10, drawn.Item3));
                const string Formula = "y ~ x + l(x, 1) + d(z) | unit[year] + year";
                StandardErrors errors = StandardErrors.Clustered("unit");
                var options = new RegressionOptions { StandardErrors = errors, Weights = "weight", WildDraws = 99 };
                RandomPanel changed = new RandomPanel(seed).Shuffle(seed);
                changed["x"] = [.. changed["x"].Select(x => (x + 100) * xUnit)];
                changed["y"] = [.. changed["y"].Select(y => y * yUnit)];
                changed["weight"] = [.. changed["weight"].Select(weight => weight * xUnit)];

                Coefficient before = new RandomPanel(seed).Fit(Formula, options)["l(x, 1)"];
                Coefficient after = changed.Fit(Formula, options)["l(x, 1)"];

                Close.Absolute(before.Estimate, after.Estimate * xUnit / yUnit, 1e-9);
                Close.Relative(before.StdError, after.StdError * xUnit / yUnit, 1e-9);
                Assert.Equal(before.Wild!.PValue, after.Wild!.PValue);
            }, cases: 30);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Two_large_and_weakly_connected_effects_are_absorbed_by_iteration(int components)
    {
        // Worker i is seen twice at firm i and twice at the next firm: a chain, on which alternating projections crawl.
        // Each pair of rows then has an intercept of its own, so one effect on the pairs gives the exact answer.
        const int Workers = Absorber.MostSolvedDirectly + 200;
        var random = new RandomStream(1, "chain");
        double[] Column(Func<int, double> value) => [.. Enumerable.Range(0, 4 * Workers).Select(value)];
        Effect EffectOf(Func<int, double> level) => new(Factor.FromNumbers("effect", Column(level)));
        double[] firm = Column(row => (row / 4) + (row / 2 % 2) + (components == 2 && row / 4 >= Workers / 2 ? 1 : 0));
        double[] x = Column(row => Math.Sqrt(firm[row]) + random.NextNormal());
        var model = new RegressionModel(
            new Variable("y", Column(row => x[row] + firm[row] + random.NextNormal())),
            [new Variable("x", x), new Variable("sum of effects", Column(row => Math.Sin(row / 4) + (firm[row] * firm[row])))]);

        RegressionFit fit = FixedEffects.Fit(model with { Effects = [EffectOf(row => row / 4), EffectOf(row => firm[row])] });

        RegressionFit exact = FixedEffects.Fit(model with { Effects = [EffectOf(row => row / 2)] });
        Assert.Equal(2 * Workers, fit.Solution.AbsorbedCount);
        Assert.Equal(["sum of effects"], fit.Omitted);
        Close.Relative(exact["x"].Estimate, fit["x"].Estimate, 1e-9);
        Close.Relative(exact["x"].StdError, fit["x"].StdError, 1e-9);
    }

    [Fact]
    public void Whole_weights_give_the_estimates_of_repeated_rows()
    {
        var panel = new RandomPanel(3);
        panel["weight"] = [.. panel["unit"].Select(unit => unit % 3)];
        RegressionFit weighted = FixedEffects.Fit(panel.Model("unit", "year") with { Weights = panel.Variable("weight") });

        panel.Take(panel["weight"].SelectMany((count, row) => Enumerable.Repeat(row, (int)count)));
        RegressionFit repeated = FixedEffects.Fit(panel.Model("unit", "year"));

        Close.Relative(repeated["x"].Estimate, weighted["x"].Estimate, 1e-12);
        Close.Relative(repeated.R2, weighted.R2, 1e-12);
        Assert.Contains("with zero weight", weighted.Sample.Account);
    }

    [Fact]
    public void The_grand_mean_constant_is_the_intercept_of_demeaned_data_with_the_means_added_back()
    {
        var panel = new RandomPanel(4);
        double UnitMean(string column, double unit) => panel[column].Where((_, row) => panel["unit"][row] == unit).Average();
        double[] Within(string column) =>
            [.. panel[column].Zip(panel["unit"], (value, unit) => value - UnitMean(column, unit) + panel[column].Average())];
        var truth = new DummyRegression(Within("y"), [[.. panel["y"].Select(_ => 1.0)], Within("x"), Within("z")]);

        RegressionFit fit =
            FixedEffects.Fit(panel.Model("unit") with { Intercept = Intercept.GrandMean, Variance = new RobustVariance() });

        double factor = panel.RowCount / (panel.RowCount - 2.0 - 12);
        Close.Relative(truth.Estimates[0], fit[RegressionModel.InterceptName].Estimate, 1e-10);
        Close.Relative(
            Math.Sqrt(factor * truth.Sandwich(0, 0, (a, b) => a == b ? 1 : 0)),
            fit[RegressionModel.InterceptName].StdError,
            1e-10);
    }

    [Fact]
    public void R2_compares_with_the_mean_and_within_R2_with_the_effects_alone()
    {
        var panel = new RandomPanel(5);
        double[][] effects = [.. Dummies(panel["unit"]), .. Dummies(panel["year"])];
        double Squares(params double[][] columns) =>
            Math.Pow(new DummyRegression(panel["y"], columns, panel["weight"]).Residuals.L2Norm(), 2);
        double left = Squares([panel["x"], panel["z"], .. effects]);

        RegressionFit fit = FixedEffects.Fit(panel.Model("unit", "year") with { Weights = panel.Variable("weight") });

        Close.Relative(1 - (left / Squares([.. panel["y"].Select(_ => 1.0)])), fit.R2, 1e-10);
        Close.Relative(1 - (left / Squares(effects)), fit.WithinR2, 1e-10);
    }

    [Fact]
    public void One_model_can_be_fitted_on_many_threads_and_its_arrays_stay_as_they_were()
    {
        var panel = new RandomPanel(6);
        RegressionModel model = panel.Model("unit", "year") with { Variance = new ClusteredVariance(panel.Factor("region")) };

        Coefficient[] fits = [.. ParallelEnumerable.Range(0, 64).Select(_ => FixedEffects.Fit(model)["x"])];

        Assert.Single(fits.Distinct());
        Assert.Equal(new RandomPanel(6)["x"], panel["x"]);
    }
}
