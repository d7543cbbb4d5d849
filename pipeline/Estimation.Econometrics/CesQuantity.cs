namespace Estimation.Econometrics;

/// <summary>One quantity of a CES fit. What is fixed, or has no error of that kind, is NaN.</summary>
/// <param name="Name">
/// <c>share_INPUT</c>, <c>rho</c>, <c>scale</c>, <c>trend</c>, <c>nu</c>, <c>elasticity</c>, <c>mse</c> or <c>n</c>; for a nest,
/// <c>rho_NEST</c> and <c>elasticity_NEST</c>.
/// </param>
/// <param name="Value">The estimate. An unbounded elasticity is infinite.</param>
/// <param name="StdError">The bootstrap's standard error, or without draws the sandwich's.</param>
/// <param name="Lower">The lower end of the 95% interval: the bootstrap's percentile, or without draws Wald's.</param>
/// <param name="Upper">Its upper end, which for an elasticity may be infinite.</param>
/// <param name="SandwichStdError">The robust or clustered standard error, by the delta method.</param>
public sealed record CesQuantity(string Name, double Value, double StdError, double Lower, double Upper, double SandwichStdError);
