using MathNet.Numerics.Statistics;

namespace Estimation.Numerics.Resampling;

/// <summary>The draws of one statistic. They may be infinite; a NaN, where the statistic is undefined, is left out.</summary>
internal sealed class SamplingDistribution(IEnumerable<double> draws)
{
    private readonly double[] _sorted = [.. draws.Where(draw => !double.IsNaN(draw)).Order()];

    public int Count => _sorted.Length;

    /// <summary>The standard deviation of the draws: infinite if one of them is, NaN with fewer than two.</summary>
    public double StandardError =>
        Count > 1 && _sorted.Any(double.IsInfinity) ? double.PositiveInfinity : ArrayStatistics.StandardDeviation(_sorted);

    /// <summary>The equal-tailed percentile interval. An end that falls among infinite draws is infinite.</summary>
    public (double Lower, double Upper) PercentileInterval(double level = 0.95) =>
        (Quantile((1 - level) / 2), Quantile((1 + level) / 2));

    /// <summary>Interpolates at rank (n + 1) p, the usual rule for bootstrap percentiles; R calls it type 6.</summary>
    public double Quantile(double probability)
    {
        if (Count == 0)
        {
            return double.NaN;
        }

        // Rounding keeps a rank such as 975.0000000001 from reaching into an infinite neighbour.
        double rank = Math.Clamp(Math.Round((Count + 1) * probability, 9), 1, Count);
        double below = _sorted[(int)Math.Floor(rank) - 1];
        double above = _sorted[(int)Math.Ceiling(rank) - 1];
        return double.IsInfinity(below) ? below : below + ((rank - Math.Floor(rank)) * (above - below));
    }
}
