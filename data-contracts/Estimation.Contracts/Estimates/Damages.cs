namespace Estimation.Contracts.Estimates;

/// <summary>
/// One coefficient of one damage regression. <c>Lower</c> and <c>Upper</c> bound its 95% interval. The wild cluster
/// bootstrap's columns are NaN where it was not run. <c>Variance</c> states the variance and degrees-of-freedom rule.
/// </summary>
internal sealed record DamageEstimate(
    string Outcome,
    OutcomeForm Form,
    int Order,
    int Lags,
    string Term,
    double Estimate,
    double StdError,
    int N,
    double R2,
    double PValue,
    double Lower,
    double Upper,
    double WildPValue,
    double WildLower,
    double WildUpper,
    double WithinR2,
    int Countries,
    int Clusters,
    string Effects,
    string Variance);

/// <summary>The sum of a linear specification's temperature coefficients, and the Wald test that all of them are zero.</summary>
internal sealed record CumulativeDamage(
    string Outcome,
    OutcomeForm Form,
    int Lags,
    double Estimate,
    double StdError,
    double PValue,
    double Lower,
    double Upper,
    double WildPValue,
    double WildLower,
    double WildUpper,
    double JointF,
    double JointPValue);

/// <summary>The effect of one more degree at a given temperature in a quadratic specification, summed over its lags.</summary>
internal sealed record MarginalDamage(
    string Outcome, int Lags, double Temperature, double Estimate, double StdError, double Lower, double Upper);

/// <summary>How the sample's rows became one regression's N. Lags, differences and singletons cost the rest.</summary>
internal sealed record DamageSample(
    string Outcome, int Order, int Lags, int Rows, int Missing, int NotPositive, int N, string Account);

/// <summary>The names of the terms in the damage regressions.</summary>
internal static class DamageTerms
{
    public const string Precipitation = "precipitation";
    public const string PrecipitationSquared = "precipitation_squared";

    public static string Temperature(int lag) => $"temperature_lag{lag}";

    public static string TemperatureSquared(int lag) => $"temperature_squared_lag{lag}";
}
