using MathNet.Numerics.LinearAlgebra;

namespace Estimation.Numerics.Optimisation;

/// <summary>
/// Where a least-squares search ended. The Jacobian holds the residuals' derivatives there, a column for each parameter.
/// </summary>
internal sealed record LeastSquaresFit(
    double[] Parameters,
    double SumOfSquares,
    ExitReason Exit,
    int Iterations,
    IReadOnlyList<int> ActiveBounds,
    Matrix<double> Jacobian)
{
    public bool Converged => Exit == ExitReason.Converged;
}

/// <summary>
/// Least squares for any residual function: <see cref="Sqp"/> on the Gauss-Newton model, with numeric derivatives.
/// </summary>
internal static class NonlinearLeastSquares
{
    /// <exception cref="ArgumentException">The start breaks a constraint.</exception>
    public static LeastSquaresFit Minimise(
        int residualCount, VectorFunction residuals, double[] start, Constraints? constraints = null)
    {
        constraints ??= Constraints.None(start.Length);
        if (!constraints.Admit(start))
        {
            throw new ArgumentException("The start must lie within the bounds and satisfy the equalities.", nameof(start));
        }

        double[] point = [.. start];
        var objective = new SumOfSquares(residualCount, residuals, constraints);
        Minimum minimum = new Sqp(objective, constraints, new SqpOptions()).Minimise(point);
        Matrix<double> jacobian = FiniteDifferences.Jacobian(residuals, residualCount, point, constraints);
        bool onPlateau =
            point.Index().Any(x => !constraints.IsOnBound(x.Index, x.Item) && jacobian.Column(x.Index).L1Norm() == 0);
        ExitReason exit = minimum.Converged && onPlateau ? ExitReason.Plateau : minimum.Exit;
        return new LeastSquaresFit(point, minimum.Value, exit, minimum.Iterations, constraints.ActiveBounds(point), jacobian);
    }

    private sealed class SumOfSquares(int residualCount, VectorFunction function, Constraints constraints) : IObjective
    {
        public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
        {
            double[] values = new double[residualCount];
            function(point, values);
            Vector<double> residuals = Vector<double>.Build.Dense(values);
            Matrix<double> jacobian = FiniteDifferences.Jacobian(function, residualCount, point, constraints);
            Vector<double>[] columns = [.. jacobian.EnumerateColumns()];
            for (int i = 0; i < columns.Length; i++)
            {
                gradient[i] = 2 * columns[i].DotProduct(residuals);
                for (int j = 0; j <= i && !hessian.IsEmpty; j++)
                {
                    hessian[(i * columns.Length) + j] = hessian[(j * columns.Length) + i] = 2 * columns[i].DotProduct(columns[j]);
                }
            }

            return residuals.DotProduct(residuals);
        }
    }
}
