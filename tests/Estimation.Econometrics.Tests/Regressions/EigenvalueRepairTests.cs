using Estimation.Econometrics.Regressions.Variances;
using Microsoft.Data.Analysis;

namespace Estimation.Econometrics.Tests.Regressions;

public class EigenvalueRepairTests
{
    [Theory]
    [InlineData(0, 1, 2)]
    [InlineData(0, 2, 1)]
    [InlineData(1, 0, 2)]
    [InlineData(1, 2, 0)]
    [InlineData(2, 0, 1)]
    [InlineData(2, 1, 0)]
    public void Regressors_in_very_different_units_keep_their_digits(params int[] order)
    {
        // With units so far apart, the eigenvalues are the pivots of L D L', and the repair drops the negative one.
        double[] units = [1, 1e-6, 1e-12];
        double[][] lower = [[1, 0, 0], [0.6, 1, 0], [-0.8, 0.5, 1]];
        double[][] Variance(params double[] pivots) => Array.ConvertAll(order, i => Array.ConvertAll(order, j =>
            units[i] * units[j] * pivots.Select((pivot, k) => lower[i][k] * pivot * lower[j][k]).Sum()));
        double[][] variance = Variance(1, 0.7, -0.3), expected = Variance(1, 0.7, 0);

        Assert.Contains("repaired", EigenvalueRepair.Apply(variance));

        Assert.All(order, i => Close.Relative(expected[i][i], variance[i][i], 1e-9));
    }

    [Fact]
    public void A_variance_that_is_wholly_negative_gives_no_error_and_no_test()
    {
        // On a chessboard the residuals cancel in every row and column, so only the subtracted term is left.
        int[] cells = [.. Enumerable.Range(0, 16)];
        var board = new DataFrame(
            new Int32DataFrameColumn("rank", cells.Select(cell => cell / 4)),
            new Int32DataFrameColumn("file", cells.Select(cell => cell % 4)),
            new Int32DataFrameColumn("y", cells.Select(cell => ((cell / 4) + cell) % 2)));

        RegressionResult result =
            Regression.Fit(board, "y ~ 1", new RegressionOptions { StandardErrors = StandardErrors.Clustered("rank", "file") });

        Coefficient mean = Assert.Single(result.Coefficients);
        Assert.Equal((0.5, double.NaN, double.NaN), (mean.Estimate, mean.StdError, mean.PValue));
        Assert.Contains(result.Warnings, warning => warning.Contains("no standard errors"));
    }
}
