using Estimation.Contracts;

namespace Estimation.Econometrics.Regressions;

/// <summary>The regression engine: weighted least squares with any number of absorbed effects. Safe on several threads.</summary>
internal static class FixedEffects
{
    /// <exception cref="InputException">The data leave no row, no degree of freedom or a single cluster.</exception>
    public static RegressionFit Fit(RegressionModel model)
    {
        var sample = new RegressionSample(model);
        var solution = new LeastSquares(model, sample);
        if (solution.ResidualDegreesOfFreedom < 1)
        {
            throw new InputException(
                ($"Too few rows: {solution.RowCount} for {solution.ParameterCount} parameters, counting the effects. "
                + sample.Account).TrimEnd());
        }

        return new RegressionFit(model, solution, model.Variance.Estimate(solution, model.SmallSample));
    }
}
