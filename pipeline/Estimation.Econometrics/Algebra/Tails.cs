using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Estimation.Econometrics.Algebra;

/// <summary>
/// Tail probabilities, taken directly and not as one less the distribution function, so that small ones keep their
/// digits.
/// </summary>
internal static class Tails
{
    public static double TwoSidedT(double t, double degreesOfFreedom) => UpperF(t * t, 1, degreesOfFreedom);

    public static double LowerT(double t, double degreesOfFreedom)
    {
        double tail = TwoSidedT(t, degreesOfFreedom) / 2;
        return t < 0 ? tail : 1 - tail;
    }

    public static double UpperF(double f, double numerator, double denominator) => double.IsNaN(f)
        ? double.NaN
        : SpecialFunctions.BetaRegularized(denominator / 2, numerator / 2, denominator / (denominator + (numerator * f)));

    public static double UpperChiSquared(double value, double degreesOfFreedom) =>
        SpecialFunctions.GammaUpperRegularized(degreesOfFreedom / 2, value / 2);

    public static double LowerNormal(double z) => Normal.CDF(0, 1, z);

    /// <summary>The multiple of a standard error that bounds a 95% interval.</summary>
    public static double CriticalT(double degreesOfFreedom) => StudentT.InvCDF(0, 1, degreesOfFreedom, 0.975);
}
