using CsCheck;
using Estimation.Contracts;
using Estimation.Econometrics.Tests.Regressions;
using Estimation.Econometrics.UnitRoots;
using Estimation.Numerics.Resampling;
using Microsoft.Data.Analysis;

namespace Estimation.Econometrics.Tests.UnitRoots;

public class FisherTestTests
{
    private const int Years = 30;

    private static readonly UnitRootOptions OneLag = new() { Lags = 1 };

    public static TheoryData<string, double[]> Untestable => new()
    {
        { "constant", Series(_ => 0) },
        { "constant", Series(_ => 1e12 / 3) },
        { "a straight line", Series(t => 5 + (t / 3.0)) },
        { "a straight line", Series(t => (float)(100 + (t / 0.7))) },
        { "fitted exactly", Series(t => Math.Pow(0.9, t)) },
        { "fitted exactly", Series(t => t == Years - 1 ? 1 : 0) },
    };

    [Theory]
    [InlineData(false, -3.43, 0.01)]
    [InlineData(false, -2.86, 0.05)]
    [InlineData(false, -0.44, 0.90)]
    [InlineData(true, -3.96, 0.01)]
    [InlineData(true, -3.41, 0.05)]
    [InlineData(true, -1.25, 0.90)]
    public void P_values_agree_with_the_Dickey_Fuller_tables(bool trend, double critical, double size) =>
        Close.Relative(size, MacKinnon.PValue(critical, trend), 0.03);

    [Fact]
    public void A_p_value_is_never_zero_and_is_one_beyond_the_surface() =>
        Assert.Equal((Math.Pow(2, -52), 1.0), (MacKinnon.PValue(-40, trend: false), MacKinnon.PValue(0.71, trend: true)));

    [Fact]
    public void Each_statistic_is_the_t_of_a_regression_on_rows_that_have_all_their_lags() =>
        Gen.Select(Gen.Int, Gen.Int[0, 3], Gen.Bool).Check(drawn =>
        {
            (int seed, int lags, bool trend) = drawn;
            double[] series = Autoregression(seed, 0.7);
            series[12] = double.NaN;
            DummyRegression truth = Regress(series, lags, lags, trend);

            SeriesTest test = Test(new UnitRootOptions { Lags = lags, Trend = trend }, series).Units[0];

            Assert.Equal(Years - (2 * lags) - 3, test.Observations);
            Close.Relative(truth.Estimates[0] / Math.Sqrt(truth.IidCovariance(0, 0)), test.Statistic, 1e-9);
        }, cases: 20);

    [Theory]
    [InlineData(LagChoice.Aic)]
    [InlineData(LagChoice.Bic)]
    public void Lags_minimise_the_criterion_on_common_rows_and_the_test_then_uses_all_rows(LagChoice choice)
    {
        double[][] series = [.. Enumerable.Range(0, 30).Select(seed => Autoregression(seed, 0.9, -0.4))];
        const int Most = 4, Rows = Years - Most - 1;
        double penalty = choice == LagChoice.Aic ? 2 : Math.Log(Rows);
        int[] expected = [.. series.Select(one => Enumerable.Range(0, Most + 1)
            .MinBy(lags => (2 * Rows * Math.Log(Regress(one, lags, Most, trend: false).Residuals.L2Norm())) + (penalty * lags)))];

        IReadOnlyList<SeriesTest> tests = Test(new UnitRootOptions { Lags = Most, LagChoice = choice }, series).Units;

        Assert.Equal(expected, tests.Select(test => test.Lags!.Value));
        Assert.Equal(expected.Select(lags => Years - lags - 1), tests.Select(test => test.Observations));
        Assert.True(expected.Distinct().Count() > 2);
    }

    [Theory]
    [MemberData(nameof(Untestable))]
    public void An_untestable_series_is_named_with_its_score(string reason, double[] series)
    {
        UnitRootOptions[] variants = [OneLag, OneLag with { Trend = true }, OneLag with { LagChoice = LagChoice.Aic }];
        foreach (UnitRootOptions options in variants)
        {
            double[] other = Autoregression(1, 0.5);
            UnitRootResult alone = Test(options, other);

            UnitRootResult scored = Test(options, other, series);
            UnitRootResult leftOut = Test(options with { Untestable = UntestableSeries.LeaveOut }, other, series);

            Assert.Equal($"1 series is untestable ({reason}), scored p = 1: 1.", Assert.Single(scored.Warnings));
            Assert.Equal((2, 1, 1), (scored.Panels, scored.PanelsPBelow1, scored.Untestable));
            Assert.Equal((alone.P.Statistic, alone.Z, alone.LStar), (scored.P.Statistic, scored.Z, scored.LStar));
            Assert.True(scored.P.PValue > alone.P.PValue);
            Assert.Contains("left out", Assert.Single(leftOut.Warnings));
            Assert.Equal(alone.Statistics, leftOut.Statistics);
        }
    }

    [Fact]
    public void Only_constant_series_give_no_evidence_and_no_Z()
    {
        UnitRootResult result = Test(OneLag, Series(_ => 1), Series(_ => 2));

        Assert.Equal((0, 1), (result.P.Statistic, result.P.PValue));
        Assert.Equal((double.NaN, double.NaN), (result.Z.PValue, result.LStar.PValue));
    }

    [Fact]
    public void A_short_series_is_left_out_and_named_and_a_panel_of_them_is_an_error()
    {
        double[] brief = [1, 3, 2, 5];

        UnitRootResult result = Test(OneLag, Autoregression(1, 0.5), brief);

        Assert.Equal((1, 0), (result.Panels, result.Untestable));
        Assert.Contains("too few consecutive values", Assert.Single(result.Warnings));
        Assert.Contains(
            "too few consecutive values",
            Assert.Throws<InputException>(() => Test(OneLag with { Lags = int.MaxValue }, brief)).Message);
    }

    [Fact]
    public void Demeaning_removes_what_all_units_share()
    {
        double[][] series = [.. Enumerable.Range(0, 5).Select(seed => Autoregression(seed, 0.5))];
        double[] common = Autoregression(99, 1);
        double[][] shocked = [.. series.Select(one => Series(t => one[t] + (10 * common[t])))];
        double[][] byHand = [.. series.Select(one => Series(t => one[t] - series.Average(other => other[t])))];

        Close.Relative(Test(OneLag, byHand).P.Statistic, Test(OneLag with { Demean = true }, shocked).P.Statistic, 1e-9);
    }

    [Theory]
    [InlineData(1e-20, 0)]
    [InlineData(1e20, 0)]
    [InlineData(1, 1e9)]
    public void Units_of_measurement_do_not_matter(double scale, double offset)
    {
        double[] series = Autoregression(3, 0.8);

        Close.Relative(
            Test(OneLag, series).P.Statistic, Test(OneLag, Series(t => offset + (scale * series[t]))).P.Statistic, 1e-5);
    }

    [Fact]
    public void Missing_values_and_gaps_are_counted()
    {
        double[] whole = Autoregression(1, 0.5), late = Autoregression(2, 0.5), broken = Autoregression(3, 0.5);
        late[0] = broken[12] = double.NaN;

        Assert.Empty(Test(OneLag, whole).Notes);
        Assert.Collection(
            Test(OneLag, whole, late, broken).Notes,
            note => Assert.Contains($"2 of {3 * Years} rows", note),
            note => Assert.Contains("1 of 3 series", note));
    }

    [Fact]
    public void All_four_tests_reject_for_stationary_panels_and_none_for_random_walks()
    {
        UnitRootResult WithRoot(double root) =>
            Test(OneLag, [.. Enumerable.Range(0, 40).Select(seed => Autoregression(seed, root))]);

        Assert.All(WithRoot(0.5).Statistics, test => Assert.InRange(test.PValue, 0, 1e-6));
        Assert.All(WithRoot(1).Statistics, test => Assert.InRange(test.PValue, 0.01, 1));
    }

    private static double[] Series(Func<int, double> value) => [.. Enumerable.Range(0, Years).Select(value)];

    private static double[] Autoregression(int seed, double first, double second = 0)
    {
        var random = new RandomStream(seed, "autoregression");
        double[] values = Series(_ => random.NextNormal());
        for (int t = 1; t < Years; t++)
        {
            values[t] += (first * values[t - 1]) + (t > 1 ? second * values[t - 2] : 0);
        }

        return values;
    }

    private static DummyRegression Regress(double[] y, int lags, int lagsRequired, bool trend)
    {
        int[] rows =
            [.. Enumerable.Range(0, Years).Where(t => t > lagsRequired && !y[(t - lagsRequired - 1)..(t + 1)].Any(double.IsNaN))];
        double[] Column(Func<int, double> value) => [.. rows.Select(value)];
        return new DummyRegression(
            Column(t => y[t] - y[t - 1]),
            [
                Column(t => y[t - 1]), Column(_ => 1), Column(t => trend ? t : 0),
                .. Enumerable.Range(1, lags).Select(lag => Column(t => y[t - lag] - y[t - lag - 1])),
            ]);
    }

    private static UnitRootResult Test(UnitRootOptions options, params double[][] series) => UnitRoot.Test(
        new DataFrame(
            new Int32DataFrameColumn("unit", series.SelectMany((one, unit) => one.Select(_ => unit))),
            new Int32DataFrameColumn("year", series.SelectMany(one => one.Select((_, t) => 1990 + t))),
            new DoubleDataFrameColumn("y", series.SelectMany(one => one))),
        new PanelColumns("unit", "year"),
        "y",
        options);
}
