using Estimation.Econometrics.Algebra;
using MathNet.Numerics;

namespace Estimation.Econometrics.UnitRoots;

/// <summary>
/// The approximate p-value of a Dickey-Fuller t statistic (MacKinnon 1994): the normal distribution of a polynomial.
/// </summary>
internal static class MacKinnon
{
    // Machine epsilon, so that the logarithm of p stays finite.
    private const double SmallestP = 2.220446049250313e-16;

    private static readonly Surface WithConstant = new(
        Lowest: -18.83, Join: -1.61, Highest: 2.74, [2.1659, 1.4412, 0.038269], [1.7339, 0.93202, -0.12745, -0.010368]);

    private static readonly Surface WithTrend = new(
        Lowest: -16.18, Join: -2.89, Highest: 0.70, [3.2512, 1.6047, 0.049588], [2.5261, 0.61654, -0.37956, -0.060285]);

    public static double PValue(double statistic, bool trend)
    {
        Surface surface = trend ? WithTrend : WithConstant;
        double[] polynomial = statistic <= surface.Join ? surface.BelowJoin : surface.AboveJoin;
        return statistic < surface.Lowest ? SmallestP
            : statistic > surface.Highest ? 1
            : Math.Max(SmallestP, Tails.LowerNormal(Polynomial.Evaluate(statistic, polynomial)));
    }

    private sealed record Surface(double Lowest, double Join, double Highest, double[] BelowJoin, double[] AboveJoin);
}
