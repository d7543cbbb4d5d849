using CsCheck;

namespace Estimation.Econometrics.Tests;

internal static class Seeded
{
    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
    public static void Check<T>(Gen<T> generator, int cases, Action<T> property) => generator.Array[cases].Sample(
        drawn => Assert.All(drawn, property), seed: "0000000000001", iter: 1);
}
