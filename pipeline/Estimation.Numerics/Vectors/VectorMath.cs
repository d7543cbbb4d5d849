using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.Intrinsics.Vector512;
using Lanes = System.Runtime.Intrinsics.Vector512<double>;

namespace Estimation.Numerics.Vectors;

/// <summary>
/// The kernels of a hot loop. The runtime has a vector exp and log too, but they are calls that start unoptimised, and its exp
/// goes lane by lane once an argument underflows. These inline into their caller and are good to two units in the last place.
/// </summary>
internal static class VectorMath
{
    /// <summary>
    /// For a method that loops over vectors: ready-to-run code cannot use the widest registers, so compile it at once.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization;

    private const double SmallestExponent = -708;
    private const double SmallestNormal = 2.2250738585072014e-308;
    private const int MantissaBits = 52;
    private const long ExponentBias = 1023;

    // Adding this rounds to a whole number, which then stands in the low bits.
    private const double Rounder = 3L << (MantissaBits - 1);

    // ln 2 in two parts, the first so short that its multiples are exact (Cody and Waite 1980).
    private const double Ln2High = 0.6931471803691238;
    private const double Ln2Low = 1.9082149292705877e-10;

    /// <summary>The exponential of arguments up to 709. It is exactly zero below -708.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        // e^x = 2^n e^r, with |r| at most ln 2 / 2, where Taylor's series ends within rounding after r^12.
        Lanes shifted = MultiplyAddEstimate(x, Create(1 / (Ln2High + Ln2Low)), Create(Rounder));
        Lanes n = shifted - Create(Rounder);
        Lanes r = MultiplyAddEstimate(n, Create(-Ln2Low), MultiplyAddEstimate(n, Create(-Ln2High), x));

        // Three short chains side by side (Estrin's scheme) keep the processor busier than one long one.
        Lanes low = Horner(Create(1.0 / 24), r, 1.0 / 6, 1.0 / 2, 1);
        Lanes middle = Horner(Create(1.0 / 40320), r, 1.0 / 5040, 1.0 / 720, 1.0 / 120);
        Lanes high = Horner(Create(1.0 / 479001600), r, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880);
        Lanes square = r * r, fourth = square * square;
        Lanes overR = MultiplyAddEstimate(MultiplyAddEstimate(high, fourth, middle), fourth, low);
        Lanes series = MultiplyAddEstimate(overR, r, Lanes.One);
        Lanes powerOfTwo = ((shifted.AsInt64() + Create(ExponentBias)) << MantissaBits).AsDouble();
        return AndNot(series * powerOfTwo, LessThan(x, Create(SmallestExponent)));
    }

    /// <summary>The logarithm of finite arguments. It is NaN for all below the smallest normal number, zero included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        // x = 2^n m, with m within a factor of root 2 of one, and ln m = 2 artanh s, with s = (m - 1) / (m + 1).
        const long rootOfHalf = 0x3FE6A09E667F3BCD;
        Vector512<long> biased = (x.AsInt64() + Create((ExponentBias << MantissaBits) - rootOfHalf)) >>> MantissaBits;
        Lanes n = (biased | Create(Rounder).AsInt64()).AsDouble() - Create(Rounder + ExponentBias);
        Lanes m = (x.AsInt64() - ((biased - Create(ExponentBias)) << MantissaBits)).AsDouble();
        Lanes s = (m - Lanes.One) / (m + Lanes.One);
        Lanes square = s * s;
        Lanes series = Horner(Create(2.0 / 19), square, 2.0 / 17, 2.0 / 15, 2.0 / 13);
        series = Horner(series, square, 2.0 / 11, 2.0 / 9, 2.0 / 7);
        series = Horner(series, square, 2.0 / 5, 2.0 / 3, 2);
        Lanes logarithm = MultiplyAddEstimate(n, Create(Ln2High), MultiplyAddEstimate(n, Create(Ln2Low), s * series));
        return ConditionalSelect(GreaterThanOrEqual(x, Create(SmallestNormal)), logarithm, Create(double.NaN));
    }

    /// <summary>
    /// Adds to each running total, whose lanes are summed at the end, the weighted dot product of left and one right.
    /// </summary>
    [MethodImpl(Kernel)]
    public static void AddDots(Span<Lanes> totals, Block weights, Block left, ReadOnlySpan<Block> rights)
    {
        // Eight vectors of the product stay in registers, so each multiplication needs one load instead of two.
        for (int start = 0; start < Block.Vectors; start += 8)
        {
            Span<Lanes> w = weights.Lanes.Slice(start, 8), x = left.Lanes.Slice(start, 8);
            Lanes a0 = w[0] * x[0], a1 = w[1] * x[1], a2 = w[2] * x[2], a3 = w[3] * x[3];
            Lanes a4 = w[4] * x[4], a5 = w[5] * x[5], a6 = w[6] * x[6], a7 = w[7] * x[7];
            for (int j = 0; j < rights.Length; j++)
            {
                Span<Lanes> b = rights[j].Lanes.Slice(start, 8);
                Lanes first = MultiplyAddEstimate(a1, b[1], MultiplyAddEstimate(a0, b[0], totals[j]));
                Lanes second = MultiplyAddEstimate(a5, b[5], a4 * b[4]);
                first = MultiplyAddEstimate(a3, b[3], MultiplyAddEstimate(a2, b[2], first));
                second = MultiplyAddEstimate(a7, b[7], MultiplyAddEstimate(a6, b[6], second));
                totals[j] = first + second;
            }
        }
    }

    // Three steps of Horner's rule.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Horner(Lanes sum, Lanes x, double a, double b, double c) =>
        MultiplyAddEstimate(MultiplyAddEstimate(MultiplyAddEstimate(sum, x, Create(a)), x, Create(b)), x, Create(c));
}
