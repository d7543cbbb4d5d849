using MathNet.Numerics.LinearAlgebra;

namespace Estimation.Numerics.Optimisation;

/// <summary>Writes the values of several functions of the same parameters.</summary>
internal delegate void VectorFunction(ReadOnlySpan<double> parameters, Span<double> values);

internal static class FiniteDifferences
{
    // The cube root of the machine epsilon balances rounding against truncation in a central difference.
    private const double RelativeStep = 6e-6;

    // A step must move the values by this share of their size, or rounding would swamp the difference.
    private const double LeastRelativeChange = 1e-9;

    /// <summary>
    /// The derivatives of each value (rows) in each parameter (columns) by central differences. Unlike Math.NET's, the steps
    /// follow each parameter's own magnitude and never cross a bound. A fixed parameter's column is zero.
    /// </summary>
    public static Matrix<double> Jacobian(
        VectorFunction function, int valueCount, ReadOnlySpan<double> parameters, Constraints? constraints = null)
    {
        constraints ??= Constraints.None(parameters.Length);
        Matrix<double> jacobian = Matrix<double>.Build.Dense(valueCount, parameters.Length);
        double[] point = [.. parameters];
        foreach (int i in Enumerable.Range(0, point.Length).Where(i => !constraints.IsFixed(i)))
        {
            double magnitude = Math.Abs(point[i]);
            (Vector<double> slope, bool resolved) = Slope(i, RelativeStep * magnitude);
            jacobian.SetColumn(i, resolved || magnitude >= 1 ? slope : Slope(i, RelativeStep).Slope);
        }

        return jacobian;

        (Vector<double> Slope, bool Resolved) Slope(int i, double step)
        {
            double below = Math.Max(point[i] - step, constraints.Lower[i]);
            double above = Math.Min(point[i] + step, constraints.Upper[i]);
            Vector<double> upper = ValuesAt(i, above);
            Vector<double> change = upper - ValuesAt(i, below);
            return (change / (above - below), change.InfinityNorm() > LeastRelativeChange * upper.InfinityNorm());
        }

        Vector<double> ValuesAt(int i, double value)
        {
            double[] moved = [.. point];
            moved[i] = value;
            double[] values = new double[valueCount];
            function(moved, values);
            return Vector<double>.Build.Dense(values);
        }
    }
}
