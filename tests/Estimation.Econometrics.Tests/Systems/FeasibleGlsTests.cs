using Estimation.Contracts;
using Estimation.Econometrics.Systems;
using Estimation.Numerics;
using Estimation.Numerics.Optimisation;
using Estimation.Numerics.Resampling;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace Estimation.Econometrics.Tests.Systems;

public class FeasibleGlsTests
{
    private const double Rate = 0.7, Level = 2;

    [Fact]
    public void Equations_with_the_same_regressor_give_least_squares_and_its_three_errors()
    {
        (double X, double First, double Second)[] data = Draw(60, draw: 0);
        var system = new EquationSystem("linear", [new("a", 0), new("b", 0)], 2, data.Length, (p, t, residuals) =>
            (residuals[0], residuals[1]) = (data[t].First - p[0] * data[t].X, data[t].Second - p[1] * data[t].X));

        SystemFit fit = FeasibleGls.Estimate(system);

        double squares = data.Sum(row => row.X * row.X), slope = data.Sum(row => row.X * row.Second) / squares;
        double[] errors = [.. data.Select(row => row.Second - slope * row.X)];
        double[] scores = [.. data.Zip(errors, (row, error) => row.X * error)];
        double white = scores.Sum(score => score * score), neighbours = scores.Zip(scores.Skip(1), (a, b) => a * b).Sum();
        Close.Relative(slope, fit.Parameters[1], 1e-8);
        Close.Relative(Math.Sqrt(errors.Average(error => error * error) / squares), fit.Classical().StdError(p => p[1]), 1e-6);
        Close.Relative(Math.Sqrt(white) / squares, fit.Robust().StdError(p => p[1]), 1e-6);
        Close.Relative(Math.Sqrt(white + neighbours) / squares, fit.Robust(lags: 1).StdError(p => p[1]), 1e-6);
        Close.Relative(
            Math.Exp(slope) * Math.Sqrt(white) / squares, fit.Robust().StdError(p => Math.Exp(p[1])), 1e-6, "delta method");
    }

    [Fact]
    public void Known_parameters_are_recovered_and_the_robust_errors_match_their_spread()
    {
        SystemFit[] fits = [.. Enumerable.Range(0, 200).Select(draw => FeasibleGls.Estimate(Nonlinear(Draw(100, draw))))];

        (Func<double[], double> Of, double Truth)[] quantities =
            [(p => p[0], Rate), (p => p[1], Level), (p => p[0] / p[1], Rate / Level)];
        foreach ((Func<double[], double> quantity, double truth) in quantities)
        {
            double[] estimates = [.. fits.Select(fit => quantity(fit.Parameters))];
            Close.Absolute(truth, estimates.Average(), 3 * estimates.StandardDeviation() / Math.Sqrt(fits.Length));
            Close.Relative(estimates.StandardDeviation(), fits.Average(fit => fit.Robust().StdError(quantity)), 0.15);
        }
    }

    [Fact]
    public void Each_round_of_weighting_raises_the_likelihood()
    {
        EquationSystem system = Nonlinear(Draw(40, draw: 0));

        double[] likelihoods =
            [.. Enum.GetValues<SystemWeighting>().Select(weighting => FeasibleGls.Estimate(system, weighting).LogLikelihood)];

        Assert.True(likelihoods[0] > likelihoods[1] && likelihoods[1] > likelihoods[2]);
    }

    [Fact]
    public void A_parameter_at_its_bound_is_named_and_has_no_error()
    {
        SystemFit fit = FeasibleGls.Estimate(
            Nonlinear(Draw(40, draw: 0)) with { Parameters = [new("rate", 0, Upper: 0.5), new("level", 1)] });

        Assert.Equal(["rate"], fit.AtBound);
        Assert.Equal(double.NaN, fit.Robust().StdError(p => p[0]));
        Assert.True(fit.Robust().StdError(p => p[1]) > 0);
    }

    [Fact]
    public void Parameters_that_only_enter_as_a_sum_have_no_errors()
    {
        (double X, double First, double Second)[] data = Draw(40, draw: 0);
        var system =
            new EquationSystem("sum", [new("a", 1), new("b", 1)], 1, 40, (p, t, e) => e[0] = data[t].First - p[0] - p[1]);
        var found = new LeastSquaresFit([1, 1], 1, ExitReason.Converged, 1, [], Matrix<double>.Build.Dense(40, 2, -1));

        Assert.Equal(
            double.NaN, new SystemFit(system, found, Matrix<double>.Build.DenseIdentity(1)).Robust().StdError(p => p[0]));
    }

    [Fact]
    public void Shares_that_sum_to_one_and_short_samples_are_refused()
    {
        (double X, double First, double Second)[] data = Draw(40, draw: 0);
        var shares = new EquationSystem("shares", [new("a", 1)], 2, 40, (p, t, e) => e[1] = -(e[0] = data[t].First - p[0]));

        Assert.Contains("singular", Assert.Throws<ComputationException>(() => FeasibleGls.Estimate(shares)).Message);
        Assert.Contains("too few", Assert.Throws<InputException>(() => FeasibleGls.Estimate(Nonlinear(data[..3]))).Message);
    }

    // The errors are correlated across the equations, and grow with x.
    private static (double X, double First, double Second)[] Draw(int count, int draw)
    {
        var random = new RandomStream(1, "systems", draw);
        return [.. Enumerable.Range(0, count).Select(_ =>
        {
            double x = 2 * random.NextUniform(), common = 0.2 * x * random.NextNormal();
            return (x, Level * Math.Exp(-Rate * x) + common, Math.Pow(1 + x, Rate) + 2 * common + 0.1 * random.NextNormal());
        })];
    }

    private static EquationSystem Nonlinear((double X, double First, double Second)[] data) =>
        new("nonlinear", [new("rate", 0.1), new("level", 1)], 2, data.Length, (p, t, residuals) =>
        {
            residuals[0] = data[t].First - p[1] * Math.Exp(-p[0] * data[t].X);
            residuals[1] = data[t].Second - Math.Pow(1 + data[t].X, p[0]);
        });
}
