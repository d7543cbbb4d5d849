namespace Estimation.Numerics;

/// <summary>Functions that keep their digits near zero, as the runtime's and Math.NET's do not. The forms are Kahan's.</summary>
internal static class NearZero
{
    public static double ExpMinusOne(double x) =>
        Math.Exp(x) is var u && Math.Abs(x) > 1 ? u - 1 : u == 1 ? x : (u - 1) * x / Math.Log(u);

    public static double LogOfOnePlus(double x) => 1 + x is var u && u == 1 ? x : Math.Log(u) * (x / (u - 1));
}
