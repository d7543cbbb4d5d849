using Estimation.Numerics.Optimisation;
using MathNet.Numerics.LinearAlgebra;

namespace Estimation.Econometrics.Systems;

/// <summary>The sampling covariance of a system's parameters. It is NaN throughout if the data do not identify them.</summary>
internal sealed class SystemCovariance(double[] parameters, Constraints bounds, Matrix<double> covariance)
{
    /// <summary>
    /// The standard error of a parameter, or of any smooth function of them, by the delta method. It is NaN for a
    /// quantity that a bound pins down, since the normal approximation does not hold there.
    /// </summary>
    public double StdError(Func<double[], double> quantity)
    {
        VectorFunction function = (point, value) => value[0] = quantity([.. point]);
        Vector<double> gradient = FiniteDifferences.Jacobian(function, valueCount: 1, parameters, bounds).Row(0);
        double variance = gradient.DotProduct(covariance * gradient);
        return variance > 0 ? Math.Sqrt(variance) : double.NaN;
    }
}
