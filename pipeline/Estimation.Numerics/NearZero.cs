namespace Estimation.Numerics;

/// <summary>Functions that keep their digits near zero, as the runtime's and Math.NET's do not.</summary>
internal static class NearZero
{
    /// <summary>Kahan's form, in which the rounding of u cancels.</summary>
    public static double LogOfOnePlus(double x) => 1 + x is var u && u == 1 ? x : Math.Log(u) * (x / (u - 1));
}
