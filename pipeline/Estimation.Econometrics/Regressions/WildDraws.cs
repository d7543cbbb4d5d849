namespace Estimation.Econometrics.Regressions;

/// <summary>One wild draw's estimate and variance as polynomials in t, the sample's statistic against the null.</summary>
internal readonly record struct WildDraw(
    double Estimate0, double Estimate1, double Variance0, double Variance1, double Variance2);

/// <summary>The wild bootstrap's test of any null, and its inversion.</summary>
internal sealed class WildDraws(WildDraw[] draws)
{
    private const double Size = 0.05;
    private const double LargestBound = 1024;
    private const int Bisections = 30;

    // A draw whose weights are all equal repeats the sample's statistic, and must count whichever way rounding falls.
    private const double Tie = 1 - 1e-8;

    public double PValue(double t)
    {
        int extreme = 0;
        foreach (WildDraw draw in draws)
        {
            double estimate = draw.Estimate0 + (t * draw.Estimate1);
            double variance = draw.Variance0 + (t * (draw.Variance1 + (t * draw.Variance2)));
            extreme += estimate * estimate >= Tie * t * t * variance ? 1 : 0;
        }

        return (double)extreme / draws.Length;
    }

    /// <summary>The t statistic of the given sign at which the test begins to reject; infinite if it never does.</summary>
    public double Bound(int sign)
    {
        double accepted = 0, rejected = sign;
        while (PValue(rejected) > Size)
        {
            if (Math.Abs(rejected) >= LargestBound)
            {
                return sign * double.PositiveInfinity;
            }

            (accepted, rejected) = (rejected, 2 * rejected);
        }

        // The p-value is a step function, on which bisection is as quick as any method.
        for (int i = 0; i < Bisections; i++)
        {
            double middle = (accepted + rejected) / 2;
            (accepted, rejected) = PValue(middle) > Size ? (middle, rejected) : (accepted, middle);
        }

        return accepted;
    }
}
