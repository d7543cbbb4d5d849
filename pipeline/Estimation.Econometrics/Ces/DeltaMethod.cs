using Estimation.Econometrics.Algebra;
using Estimation.Econometrics.Regressions;

namespace Estimation.Econometrics.Ces;

/// <summary>Inference on CES quantities that are smooth functions of a regression's coefficients.</summary>
internal static class DeltaMethod
{
    /// <summary>The standard error is NaN for a quantity that does not depend on the coefficients, or is not finite.</summary>
    public static Coefficient Estimate(string name, double value, double[] gradient, RegressionFit regression)
    {
        double variance = Vectors.Bilinear(gradient, regression.Covariance.Matrix, gradient);
        bool isEstimated = double.IsFinite(value + variance) && gradient.Any(slope => slope != 0);
        return new Coefficient(
            name, value, isEstimated ? Math.Sqrt(Math.Max(variance, 0)) : double.NaN, regression.Covariance.DegreesOfFreedom);
    }

    /// <summary>Wald intervals. An elasticity is far from linear in its rho, so it takes the image of rho's interval.</summary>
    public static IReadOnlyList<CesQuantity> WithIntervals(CesLayout layout, IReadOnlyList<Coefficient> estimates)
    {
        Dictionary<string, Coefficient> rhoOfElasticity = layout.Nodes.ToDictionary(
            node => node.Label(CesQuantities.Elasticity),
            node => estimates.First(estimate => estimate.Term == node.Label(CesQuantities.Rho)));
        return [.. estimates.Select(estimate =>
        {
            (double lower, double upper) = rhoOfElasticity.TryGetValue(estimate.Term, out Coefficient? rho)
                ? (CesQuantities.ElasticityOf(rho.Upper), CesQuantities.ElasticityOf(rho.Lower))
                : (estimate.Lower, estimate.Upper);
            return new CesQuantity(estimate.Term, estimate.Estimate, estimate.StdError, lower, upper, estimate.StdError);
        })];
    }
}
