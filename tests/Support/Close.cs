using Xunit;

namespace Estimation.Testing;

/// <summary>Assertions on computed numbers. NaN is close to nothing.</summary>
public static class Close
{
    public static void Relative(double expected, double actual, double tolerance, string what = "value") =>
        Absolute(expected, actual, tolerance * Math.Abs(expected), what);

    public static void Absolute(double expected, double actual, double tolerance, string what = "value") =>
        Assert.True(
            Math.Abs(actual - expected) <= tolerance,
            FormattableString.Invariant($"{what}: expected {expected} within {tolerance:G3}, found {actual}"));
}
