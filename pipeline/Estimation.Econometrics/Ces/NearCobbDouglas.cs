using Estimation.Numerics.Vectors;

namespace Estimation.Econometrics.Ces;

/// <summary>
/// The formulas of <see cref="CesAggregate"/> as power series in rho, exact at and around the Cobb-Douglas limit.
/// A search seldom lands in this narrow band, so it goes row by row.
/// </summary>
internal static class NearCobbDouglas
{
    // At the band's edge the closed forms still give the value to 1e-13 and the slopes to 1e-10.
    private const double Band = 1e-3;

    public static bool Covers(double rho) => Math.Abs(rho) < Band;

    public static void Evaluate(CesAggregate aggregate)
    {
        for (int row = 0; row < Block.Rows; row++)
        {
            aggregate.LogValue.Values[row] = LogValue(aggregate, row);
        }
    }

    public static void Differentiate(CesAggregate aggregate)
    {
        for (int row = 0; row < Block.Rows; row++)
        {
            double sensitivity = aggregate.Sensitivity.Values[row];
            double value = aggregate.LogValue.Values[row];
            for (int k = 0; k < aggregate.Shares.Length; k++)
            {
                double gap = IsZero(value) ? 0 : aggregate.LogInputs[k].Values[row] - value;
                (double boxCox, double first, double second) = BoxCox(gap, aggregate.Rho);
                aggregate.Powers[k].Values[row] = Math.Exp(-aggregate.Rho * gap);
                aggregate.ShareSlopes[k].Values[row] = sensitivity * boxCox;
                aggregate.ShareRhoCurvatures[k].Values[row] = sensitivity * first;
                aggregate.RhoSlope.Values[row] += sensitivity * aggregate.Shares[k] * first;
                aggregate.RhoCurvature.Values[row] += sensitivity * aggregate.Shares[k] * second;
            }
        }
    }

    private static bool IsZero(double logarithm) => logarithm < CesSample.LogOfZero / 2;

    // z = m - ln(1 - rho b) / rho, where b is the mean Box-Cox transform of the gaps to any m, here the largest input.
    private static double LogValue(CesAggregate aggregate, int row)
    {
        (double smallest, double largest) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int k = 0; k < aggregate.Shares.Length; k++)
        {
            if (aggregate.Shares[k] != 0)
            {
                smallest = Math.Min(smallest, aggregate.LogInputs[k].Values[row]);
                largest = Math.Max(largest, aggregate.LogInputs[k].Values[row]);
            }
        }

        // Unless the inputs are gross substitutes, each is essential.
        if (IsZero(aggregate.Rho < 0 ? largest : smallest))
        {
            return CesSample.LogOfZero;
        }

        double mean = 0;
        for (int k = 0; k < aggregate.Shares.Length; k++)
        {
            if (aggregate.Shares[k] != 0)
            {
                mean += aggregate.Shares[k] * BoxCox(aggregate.LogInputs[k].Values[row] - largest, aggregate.Rho).Value;
            }
        }

        // The rounding of the sum cancels between the logarithm and the divisor (Goldberg 1991, theorem 4).
        double sum = 1 - (aggregate.Rho * mean);
        return largest + (sum == 1 ? mean : mean * Math.Log(sum) / (sum - 1));
    }

    // (1 - e^(-rho d)) / rho, and its first two derivatives in rho.
    private static (double Value, double First, double Second) BoxCox(double d, double rho)
    {
        double x = -rho * d;
        if (Math.Abs(x) > 1)
        {
            double q = Math.Exp(x);
            double value = (1 - q) / rho;
            double slope = ((q * d) - value) / rho;
            return (value, slope, -((q * d * d) + (2 * slope)) / rho);
        }

        // With term = x^j / (j + 3)!, the three series have the coefficients (j + 2)(j + 3), (j + 1)(j + 3) and (j + 1)(j + 2).
        (double level, double first, double second, double term) = (0, 0, 0, 1.0 / 6);
        for (int j = 0; Math.Abs(term) > 1e-20; j++)
        {
            level += term * ((j + 2) * (j + 3));
            first += term * ((j + 1) * (j + 3));
            second += term * ((j + 1) * (j + 2));
            term *= x / (j + 4);
        }

        return (d * level, -d * d * first, d * d * d * second);
    }
}
