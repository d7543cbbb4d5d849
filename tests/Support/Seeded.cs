using CsCheck;
using Xunit;

namespace Estimation.Testing;

/// <summary>Checks a property on the same cases in every run. CsCheck's own <c>Sample</c> fixes only the first case.</summary>
public static class Seeded
{
    public static void Check<T>(this Gen<T> generator, Action<T> property, int cases) =>
        generator.Array[cases].Sample(drawn => Assert.All(drawn, property), seed: "0000000000001", iter: 1);

    public static void Check<T1, T2>(this Gen<(T1, T2)> generator, Action<T1, T2> property, int cases) =>
        generator.Check(drawn => property(drawn.Item1, drawn.Item2), cases);

    public static void Check<T1, T2, T3>(this Gen<(T1, T2, T3)> generator, Action<T1, T2, T3> property, int cases) =>
        generator.Check(drawn => property(drawn.Item1, drawn.Item2, drawn.Item3), cases);

    public static void Check<T1, T2, T3, T4>(this Gen<(T1, T2, T3, T4)> generator, Action<T1, T2, T3, T4> property, int cases) =>
        generator.Check(drawn => property(drawn.Item1, drawn.Item2, drawn.Item3, drawn.Item4), cases);
}
