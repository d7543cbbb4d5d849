using Estimation.Numerics.Optimisation;

namespace Estimation.Econometrics.Systems;

/// <summary>Writes one observation's residual in each equation. NaN marks parameters at which the model is undefined.</summary>
internal delegate void SystemResiduals(ReadOnlySpan<double> parameters, int observation, Span<double> residuals);

/// <summary>A parameter, where the search for it starts, and the closed range that it may take.</summary>
internal sealed record SystemParameter(
    string Name, double Start, double Lower = double.NegativeInfinity, double Upper = double.PositiveInfinity);

/// <summary>
/// Equations, linear or not, that may share parameters and whose errors are correlated within an observation.
/// Of shares that sum to one, leave one out: the iterated estimate does not depend on which.
/// </summary>
internal sealed record EquationSystem(
    string Name, IReadOnlyList<SystemParameter> Parameters, int Equations, int Observations, SystemResiduals Residuals)
{
    public Constraints Bounds =>
        new([.. Parameters.Select(parameter => parameter.Lower)], [.. Parameters.Select(parameter => parameter.Upper)]);
}

/// <summary>How the equations are weighted against each other.</summary>
internal enum SystemWeighting
{
    /// <summary>
    /// By the inverse covariance of the residuals, until it settles. With normal errors this is maximum likelihood.
    /// </summary>
    Iterated,

    /// <summary>By the inverse covariance of the equally weighted fit's residuals (Zellner 1962).</summary>
    TwoStep,

    /// <summary>Not at all: nonlinear least squares on the stacked equations.</summary>
    Equal,
}
