using Estimation.Contracts;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace Estimation.Econometrics.Ces;

/// <summary>A column as the fit sees it: <c>(original - Centre) / Unit</c>, where the original is a logarithm or time.</summary>
internal sealed record CentredColumn(double[] Values, double Centre, double Unit = 1)
{
    /// <summary>Where a level of one, or time zero, lies.</summary>
    public double Origin => -Centre / Unit;
}

/// <summary>
/// A model and its data. Every series is taken relative to its geometric mean (the normalised CES function of Klump and
/// de La Grandville 2000), so the search is the same in any units, and a share is of order one even where in the original
/// units it is 1e-20. <see cref="CesQuantities"/> converts back.
/// </summary>
internal sealed class CesSample
{
    /// <summary>
    /// Stands for minus infinity. Its exponential is exactly zero at any rho, but unlike infinity it gives zero when multiplied
    /// by zero, which is the limit that the derivatives take.
    /// </summary>
    public const double LogOfZero = -1e200;

    /// <param name="model">The function to fit.</param>
    /// <param name="column">The levels of each column that the model names, with no missing value.</param>
    /// <exception cref="InputException">The model is malformed, or the data cannot be fitted.</exception>
    public CesSample(CesModel model, Func<string, IReadOnlyList<double>> column)
    {
        Layout = new CesLayout(model);
        Count = column(model.Output).Count;
        if (Count <= Layout.FreeCount)
        {
            throw new InputException(
                $"The CES function has {Layout.FreeCount} parameters and needs more rows than that, but has {Count}.");
        }

        Output = Logarithms(model.Output, column(model.Output), zeroAllowed: false);
        RequireVariation(model.Output, Output.Values);
        Inputs = [.. Layout.Inputs.Select(name => Logarithms(name, column(name), zeroAllowed: true))];
        Time = model.Trend is null ? null : Standardised(model.Trend, column(model.Trend));
    }

    public CesLayout Layout { get; }

    public int Count { get; }

    public CentredColumn Output { get; }

    public IReadOnlyList<CentredColumn> Inputs { get; }

    public CentredColumn? Time { get; }

    /// <summary>What <see cref="CesFunction"/> reads: the inputs, then time if there is a trend.</summary>
    public IReadOnlyList<CentredColumn> Arguments => Time is null ? Inputs : [.. Inputs, Time];

    private static CentredColumn Logarithms(string name, IReadOnlyList<double> levels, bool zeroAllowed)
    {
        double[] logs = new double[levels.Count];
        (double sum, int positive) = (0, 0);
        for (int row = 0; row < logs.Length; row++)
        {
            if (levels[row] is > 0 and < double.PositiveInfinity)
            {
                sum += logs[row] = Math.Log(levels[row]);
                positive++;
            }
            else
            {
                string rule = zeroAllowed ? "an input must be zero or positive" : "output must be positive";
                logs[row] = zeroAllowed && levels[row] == 0
                    ? LogOfZero
                    : throw new InputException(Invariant($"'{name}' is {levels[row]} in row {row + 1}, but {rule}."));
            }
        }

        double centre = positive > 0
            ? sum / positive
            : throw new InputException($"'{name}' is zero in every row, so its share cannot be estimated.");
        return new CentredColumn(Array.ConvertAll(logs, log => log - centre), centre);
    }

    private static CentredColumn Standardised(string name, IReadOnlyList<double> time)
    {
        RequireVariation(name, time);
        (double centre, double unit) = time.MeanStandardDeviation();
        return new CentredColumn([.. time.Select(t => (t - centre) / unit)], centre, unit);
    }

    private static void RequireVariation(string name, IReadOnlyList<double> values)
    {
        if (values.All(value => value == values[0]))
        {
            throw new InputException($"'{name}' is the same in every row, so there is nothing to estimate from it.");
        }
    }
}
