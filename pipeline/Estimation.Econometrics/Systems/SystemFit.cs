using Estimation.Numerics.Optimisation;
using MathNet.Numerics.LinearAlgebra;

namespace Estimation.Econometrics.Systems;

/// <summary>An estimated system. None of its covariances has a small-sample factor, as in Stata's <c>nlsur</c>.</summary>
internal sealed class SystemFit
{
    private const double SingularInformation = 1e-14;

    private readonly EquationSystem _system;
    private readonly LeastSquaresFit _found;
    private readonly Matrix<double> _whitening;

    public SystemFit(EquationSystem system, LeastSquaresFit found, Matrix<double> whitening)
    {
        (_system, _found, _whitening) = (system, found, whitening);
        Residuals = Matrix<double>.Build.DenseOfRowArrays(Enumerable.Range(0, system.Observations).Select(observation =>
        {
            double[] residuals = new double[system.Equations];
            system.Residuals(found.Parameters, observation, residuals);
            return residuals;
        }));
        ResidualCovariance = Residuals.TransposeThisAndMultiply(Residuals) / system.Observations;
    }

    public double[] Parameters => _found.Parameters;

    /// <summary>The parameters that ended on a bound. The covariances treat them as known.</summary>
    public IReadOnlyList<string> AtBound => [.. _found.ActiveBounds.Select(index => _system.Parameters[index].Name)];

    /// <summary>A row for each observation and a column for each equation.</summary>
    public Matrix<double> Residuals { get; }

    public Matrix<double> ResidualCovariance { get; }

    /// <summary>
    /// That of the weighted residuals: the identity once the weights agree with the residuals that they lead to.
    /// </summary>
    public Matrix<double> WhitenedCovariance => (_whitening * ResidualCovariance).TransposeAndMultiply(_whitening);

    /// <summary>With normal errors, independent across observations.</summary>
    public double LogLikelihood => -0.5 * _system.Observations
        * (_system.Equations * Math.Log(Math.Tau * Math.E) + Math.Log(ResidualCovariance.Determinant()));

    /// <summary>The first-order autocorrelation of the residuals, averaged over the equations.</summary>
    public double Autocorrelation => Residuals.EnumerateColumns().Average(residuals =>
        residuals.Zip(residuals.Skip(1), (before, after) => before * after).Sum() / residuals.DotProduct(residuals));

    /// <summary>For errors with one covariance in all observations. For the iterated fit it is <c>(J' S^-1 J)^-1</c>.</summary>
    public SystemCovariance Classical()
    {
        Matrix<double> errors = WhitenedCovariance;
        return Sandwich(
            Slopes().Select(slopes => slopes.TransposeThisAndMultiply(errors * slopes)).Aggregate((sum, term) => sum + term));
    }

    /// <summary>
    /// White's covariance, which allows any heteroskedasticity. With lags it is Newey and West's, which also allows correlation
    /// between observations up to that far apart.
    /// </summary>
    public SystemCovariance Robust(int lags = 0)
    {
        Matrix<double> scores = Matrix<double>.Build.DenseOfRowVectors(
            Slopes().Select((slopes, observation) => slopes.TransposeThisAndMultiply(_whitening * Residuals.Row(observation))));
        Matrix<double> meat = scores.TransposeThisAndMultiply(scores);
        for (int lag = 1; lag <= Math.Min(lags, scores.RowCount - 1); lag++)
        {
            Matrix<double> cross =
                Rows(scores, lag, scores.RowCount - lag).TransposeThisAndMultiply(Rows(scores, 0, scores.RowCount - lag));
            meat += (1 - lag / (lags + 1.0)) * (cross + cross.Transpose());
        }

        return Sandwich(meat);
    }

    private static Matrix<double> Rows(Matrix<double> matrix, int first, int count) =>
        matrix.SubMatrix(first, count, 0, matrix.ColumnCount);

    private IEnumerable<Matrix<double>> Slopes() => Enumerable.Range(0, _system.Observations)
        .Select(observation => Rows(_found.Jacobian, observation * _system.Equations, _system.Equations));

    private SystemCovariance Sandwich(Matrix<double> meat)
    {
        Matrix<double> bread = InverseInformation();
        return new SystemCovariance(Parameters, _system.Bounds, bread * meat * bread);
    }

    // Over the parameters off their bounds, scaled so that the test of singularity does not depend on their units.
    private Matrix<double> InverseInformation()
    {
        Constraints bounds = _system.Bounds;
        int[] free = [.. Enumerable.Range(0, Parameters.Length).Where(i => !bounds.IsOnBound(i, Parameters[i]))];
        if (free.Length == 0)
        {
            return Matrix<double>.Build.Dense(Parameters.Length, Parameters.Length);
        }

        Vector<double> norms = _found.Jacobian.ColumnNorms(2);
        Matrix<double> scaling =
            Matrix<double>.Build.Dense(Parameters.Length, free.Length, (i, j) => i == free[j] ? 1 / norms[i] : 0);
        Matrix<double> slopes = _found.Jacobian * scaling;
        Matrix<double> information = slopes.TransposeThisAndMultiply(slopes);
        return information.Evd(Symmetricity.Symmetric).D.Diagonal().Minimum() > SingularInformation
            ? (scaling * information.Inverse()).TransposeAndMultiply(scaling)
            : Matrix<double>.Build.Dense(Parameters.Length, Parameters.Length, double.NaN);
    }
}
