using System.Runtime.Intrinsics;
using Estimation.Numerics.Resampling;
using Estimation.Numerics.Vectors;

namespace Estimation.Numerics.Tests.Vectors;

public class VectorMathTests
{
    private const double TwoUnitsInTheLastPlace = 4.5e-16;

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1)]
    [InlineData(700)]
    public void Exp_and_log_agree_with_the_scalar_functions(double range)
    {
        var random = new RandomStream(1, "arguments");
        for (int trial = 0; trial < 5000; trial++)
        {
            double x = range * ((2 * random.NextUniform()) - 1), level = Math.Exp(x);
            Close.Relative(level, Exp(x), TwoUnitsInTheLastPlace, "exp");
            Close.Relative(Math.Log(level), Log(level), TwoUnitsInTheLastPlace, "log");
        }
    }

    [Theory]
    [InlineData(-709)]
    [InlineData(-1e200)]
    [InlineData(double.NegativeInfinity)]
    public void Exp_underflows_to_exactly_zero(double x) => Assert.Equal(0, Exp(x));

    [Fact]
    public void What_is_undefined_is_NaN() =>
        Assert.All([Exp(double.NaN), Log(double.NaN), Log(-1), Log(0)], value => Assert.Equal(double.NaN, value));

    [Fact]
    public void Blocks_do_not_overlap_and_their_dot_product_is_exact_on_whole_numbers()
    {
        Block[] blocks = Block.Allocate(3);
        blocks[0].Values.Fill(2);
        Enumerable.Range(1, Block.Rows).Select(row => (double)row).ToArray().CopyTo(blocks[1].Values);
        Vector512<double>[] totals = [Vector512<double>.One, default, default];

        VectorMath.AddDots(totals, weights: blocks[0], left: blocks[1], blocks);

        const double n = Block.Rows;
        Assert.Equal([8 + (2 * n * (n + 1)), n * (n + 1) * ((2 * n) + 1) / 3, 0], totals.Select(Vector512.Sum));
    }

    private static double Exp(double x) => VectorMath.Exp(Vector512.Create(x))[7];

    private static double Log(double x) => VectorMath.Log(Vector512.Create(x))[7];
}
