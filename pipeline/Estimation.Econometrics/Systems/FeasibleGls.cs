using Estimation.Contracts;
using Estimation.Numerics;
using Estimation.Numerics.Optimisation;
using MathNet.Numerics.LinearAlgebra;
using static System.FormattableString;

namespace Estimation.Econometrics.Systems;

/// <summary>
/// Feasible generalised nonlinear least squares (Gallant 1975, "Seemingly unrelated nonlinear regressions"). Each round
/// minimises the sum over observations of <c>e' S^-1 e</c>, where <c>S = E'E / n</c> comes from the round before.
/// </summary>
internal static class FeasibleGls
{
    private const int MostRounds = 1000;
    private const double SettledCovariance = 1e-8;
    private const double SingularCorrelation = 1e-12;

    /// <exception cref="InputException">There are too few observations.</exception>
    /// <exception cref="ComputationException">
    /// The search fails, or the residuals' covariance is singular or does not settle.
    /// </exception>
    public static SystemFit Estimate(EquationSystem system, SystemWeighting weighting = SystemWeighting.Iterated)
    {
        RequireObservations(system);
        Matrix<double> identity = Matrix<double>.Build.DenseIdentity(system.Equations);
        SystemFit fit = Round(system, identity, [.. system.Parameters.Select(parameter => parameter.Start)]);
        if (weighting == SystemWeighting.Equal)
        {
            return fit;
        }

        for (int round = 0; round < MostRounds; round++)
        {
            fit = Round(system, Whitening(system, fit.ResidualCovariance), fit.Parameters);
            if (weighting == SystemWeighting.TwoStep || (fit.WhitenedCovariance - identity).InfinityNorm() < SettledCovariance)
            {
                return fit;
            }
        }

        throw new ComputationException(
            Invariant($"{system.Name}: the weights of the equations have not settled in {MostRounds} rounds."));
    }

    private static void RequireObservations(EquationSystem system)
    {
        // With fewer, the parameters can make some combination of the equations fit exactly, and the likelihood has no maximum.
        int needed = system.Parameters.Count + system.Equations;
        if (system.Observations < needed)
        {
            throw new InputException(
                Invariant($"{system.Name}: {system.Observations} observations are too few. It needs {needed}."));
        }
    }

    private static SystemFit Round(EquationSystem system, Matrix<double> whitening, double[] start)
    {
        double[,] weights = whitening.ToArray();
        LeastSquaresFit found = NonlinearLeastSquares.Minimise(
            system.Observations * system.Equations,
            (parameters, values) => Stack(system, weights, parameters, values),
            start,
            system.Bounds);
        return found.Converged
            ? new SystemFit(system, found, whitening)
            : throw new ComputationException(
                $"{system.Name}: the search found no minimum ({Names.InFiles(found.Exit)}). The data may not identify it.");
    }

    // Observation by observation, each one's residuals multiplied by the lower triangular whitening matrix.
    private static void Stack(EquationSystem system, double[,] whitening, ReadOnlySpan<double> parameters, Span<double> stacked)
    {
        for (int observation = 0; observation < system.Observations; observation++)
        {
            Span<double> residuals = stacked.Slice(observation * system.Equations, system.Equations);
            system.Residuals(parameters, observation, residuals);
            for (int i = residuals.Length - 1; i >= 0; i--)
            {
                residuals[i] *= whitening[i, i];
                for (int j = 0; j < i; j++)
                {
                    residuals[i] += whitening[i, j] * residuals[j];
                }
            }
        }
    }

    private static Matrix<double> Whitening(EquationSystem system, Matrix<double> covariance)
    {
        Vector<double> deviations = covariance.Diagonal().PointwiseSqrt();
        Matrix<double> correlation = covariance.PointwiseDivide(deviations.OuterProduct(deviations));
        return deviations.Minimum() > 0 && correlation.Evd(Symmetricity.Symmetric).D.Diagonal().Minimum() > SingularCorrelation
            ? covariance.Cholesky().Factor.Inverse()
            : throw new ComputationException(
                $"{system.Name}: the residuals' covariance is singular. An equation fits exactly or follows from the others.");
    }
}
