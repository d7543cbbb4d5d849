using MathNet.Numerics.LinearAlgebra;

namespace Estimation.Econometrics.Tests.Regressions;

/// <summary>
/// The textbook regression, with a dummy for every level and a pseudo-inverse. It shares no code with the engine.
/// </summary>
internal sealed class DummyRegression
{
    private readonly Matrix<double> _pseudoInverse;

    public DummyRegression(double[] y, IEnumerable<double[]> columns, double[]? weights = null)
    {
        var roots = Vector<double>.Build.Dense(y.Length, row => Math.Sqrt(weights?[row] ?? 1));
        Matrix<double> design =
            Matrix<double>.Build.DenseOfColumnArrays(columns).MapIndexed((row, _, value) => roots[row] * value);
        Vector<double> outcome = roots.PointwiseMultiply(Vector<double>.Build.DenseOfArray(y));
        var svd = design.Svd();
        Rank = svd.S.Count(value => value > 1e-9 * svd.S[0]);
        Matrix<double> scaled = svd.VT.SubMatrix(0, Rank, 0, design.ColumnCount).MapIndexed((k, _, value) => value / svd.S[k]);
        _pseudoInverse = scaled.Transpose() * svd.U.SubMatrix(0, y.Length, 0, Rank).Transpose();
        Estimates = _pseudoInverse * outcome;
        Residuals = outcome - (design * Estimates);
    }

    public int Rank { get; }

    public Vector<double> Estimates { get; }

    public Vector<double> Residuals { get; }

    public int RowCount => Residuals.Count;

    /// <summary>A column for each level, times the slope's variable if there is one.</summary>
    public static IEnumerable<double[]> Dummies(double[] levels, double[]? slope = null) =>
        levels.Distinct().Select(level => levels.Select((value, row) => value == level ? slope?[row] ?? 1 : 0).ToArray());

    public double IidCovariance(int i, int j) =>
        Residuals.DotProduct(Residuals) / (RowCount - Rank) * _pseudoInverse.Row(i).DotProduct(_pseudoInverse.Row(j));

    /// <summary>
    /// The sandwich, with no small-sample factor, in which the errors of two rows count with the kernel's weight.
    /// </summary>
    public double Sandwich(int i, int j, Func<int, int, double> kernel) => (
        from a in Enumerable.Range(0, RowCount)
        from b in Enumerable.Range(0, RowCount)
        select kernel(a, b) * _pseudoInverse[i, a] * Residuals[a] * Residuals[b] * _pseudoInverse[j, b]).Sum();
}
