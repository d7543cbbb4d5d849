using CsCheck;
using Estimation.Econometrics.Ces;
using Estimation.Numerics.Resampling;
using Estimation.Numerics.Vectors;

namespace Estimation.Econometrics.Tests.Ces;

public class CesFunctionTests
{
    private static readonly CesModel Flat = new("y", ["a", "b", "c"]) { ReturnsToScale = null, Trend = "year" };

    private static readonly CesModel Nested = Flat with
    {
        Inputs = ["outer", "d"],
        Nests = [new("outer", ["a", "inner"]), new("inner", ["b", "c"])],
    };

    // Half of the values lie in or at the edge of the band where the series take over.
    private static readonly double[] SmallRhos = [0, 1e-9, -1e-6, 5e-4, 1e-3, -1e-3, -0.002];
    private static readonly Gen<double> Rho =
        Gen.OneOf(Gen.Double[-1, 4], Gen.Int[0, SmallRhos.Length - 1].Select(i => SmallRhos[i]));

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e-9)]
    [InlineData(1e-15)]
    [InlineData(1e-300)]
    [InlineData(0)]
    [InlineData(-1e-6)]
    public void Value_and_derivatives_pass_smoothly_through_rho_zero(double rho)
    {
        // Around zero, log output is the mean of the log inputs, less rho times half their variance.
        double gap = Math.Log(2.0 / 5), halfVariance = 0.3 * 0.7 * gap * gap / 2;

        (double logOutput, double byShare, double byRho) = At(rho, 0.3, 2, 5);

        Close.Absolute(3.79828896, Math.Exp(logOutput), 5e-9 + Math.Abs(rho));
        Close.Absolute(Math.Log(5) + (0.3 * gap) - (rho * halfVariance), logOutput, 1e-15 + (rho * rho));
        Close.Absolute(gap, byShare, 1e-15 + Math.Abs(rho));
        Close.Absolute(-halfVariance, byRho, 1e-15 + Math.Abs(rho));
    }

    [Theory]
    [InlineData(1e-3)]
    [InlineData(-1e-3)]
    public void The_series_meet_the_closed_forms_at_the_edge_of_their_band(double edge)
    {
        (double LogOutput, double ByShare, double ByRho) inside = At(edge * (1 - 1e-14), 0.3, 1e-3, 500);
        (double LogOutput, double ByShare, double ByRho) outside = At(edge, 0.3, 1e-3, 500);

        Close.Absolute(inside.LogOutput, outside.LogOutput, 1e-12);
        Close.Absolute(inside.ByShare, outside.ByShare, 1e-11);
        Close.Absolute(inside.ByRho, outside.ByRho, 1e-9);
    }

    [Theory]
    [InlineData(1e12, 3e12, 80)]
    [InlineData(1e-8, 3e-8, 80)]
    [InlineData(1e-8, 1e12, 100)]
    [InlineData(1e12, 1e-8, -50)]
    public void Extreme_inputs_and_a_large_rho_do_not_overflow(double first, double second, double rho)
    {
        // The first input outweighs the second by more than the digits of a double.
        (double logOutput, double byShare, double byRho) = At(rho, 0.3, first, second);

        Close.Absolute(Math.Log(first) - (Math.Log(0.3) / rho), logOutput, 1e-13);
        Close.Relative(-1 / (0.3 * rho), byShare, 1e-10);
        Close.Relative(Math.Log(0.3) / (rho * rho), byRho, 1e-9);
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(-0.05)]
    [InlineData(-5e-4)]
    public void Among_substitutes_a_zero_input_takes_its_limit(double rho)
    {
        (double logOutput, double byShare, double byRho) = At(rho, 0.3, 0, 5);

        Close.Relative(Math.Log(5) - (Math.Log(0.7) / rho), logOutput, 1e-13);
        Close.Relative(1 / (0.7 * rho), byShare, 1e-11);
        Close.Relative(Math.Log(0.7) / (rho * rho), byRho, 1e-11);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5e-4)]
    [InlineData(2)]
    public void Otherwise_a_zero_input_gives_no_output_unless_its_share_is_zero(double rho)
    {
        Assert.Equal(0, Math.Exp(At(rho, 0.3, 0, 5).LogOutput));
        Close.Relative(Math.Log(5), At(rho, 0, 0, 5).LogOutput, 1e-15);
    }

    [Fact]
    public void The_gradient_and_the_Hessian_equal_numeric_ones() => Gen.Select(Gen.Int[1, 1000], Rho, Gen.Bool).Check(
        (seed, rho, withZeros) =>
            AssertDerivatives(Flat, seed, [withZeros ? -0.1 - (Math.Abs(rho) / 5) : rho], withZeros, hessianToo: true),
        cases: 60);

    [Fact]
    public void The_gradient_of_nests_inside_nests_equals_a_numeric_one() => Gen.Select(Gen.Int[1, 1000], Rho.Array[3]).Check(
        (seed, rhos) => AssertDerivatives(Nested, seed, rhos, withZeros: false, hessianToo: false),
        cases: 40);

    [Theory]
    [InlineData(5e-4)]
    [InlineData(1.5)]
    public void A_nest_that_a_zero_shuts_down_leaves_the_gradient_right(double innerRho) =>
        AssertDerivatives(Nested, seed: 1, [-0.5, 0.4, innerRho], withZeros: true, hessianToo: false);

    private static (double LogOutput, double ByShare, double ByRho) At(double rho, double share, double first, double second)
    {
        var function = new CesFunction(new CesLayout(new CesModel("y", ["a", "b"])));
        Block[] inputs = Block.Allocate(2);
        inputs[0].Values.Fill(first == 0 ? CesSample.LogOfZero : Math.Log(first));
        inputs[1].Values.Fill(Math.Log(second));
        function.SetParameters([0, 1, share, 1 - share, rho]);
        function.Evaluate(inputs);
        double[] slopes = [.. function.Slopes.Select(slope => slope.Values[0])];
        return (function.LogOutput.Values[0], slopes[2] - slopes[3], slopes[4]);
    }

    // Along a random direction that keeps the shares' sums, with random weights on the rows.
    private static void AssertDerivatives(CesModel model, int seed, double[] rhos, bool withZeros, bool hessianToo)
    {
        const double step = 1e-5;
        var random = new RandomStream(seed, "derivatives");
        CesSample sample = new Economy(150, seed).WithOutput(0.5, noise: 0.3)
            .With("b", x => withZeros && x("country") < 3 ? 0 : x("b")).Sample(model);
        var objective = new CesObjective(sample);
        objective.Rows.Reweigh([.. Enumerable.Range(0, sample.Count).Select(_ => (double)random.NextIndex(3))]);
        (double[] point, double[] direction) = RandomLine(sample.Layout, rhos, random);

        (double Value, double Slope, double Curvature) Along(double distance)
        {
            double[] gradient = new double[point.Length], hessian = new double[point.Length * point.Length];
            double value = objective.Evaluate([.. point.Zip(direction, (x, d) => x + (distance * d))], gradient, hessian);
            double Dot(double[] vector) => vector.Zip(direction, (a, b) => a * b).Sum();
            return (value, Dot(gradient), Dot([.. hessian.Chunk(point.Length).Select(Dot)]));
        }

        (double _, double slope, double curvature) = Along(0);
        Close.Absolute((Along(step).Value - Along(-step).Value) / (2 * step), slope, 1e-6 * (1 + Math.Abs(slope)), "slope");
        if (hessianToo)
        {
            Close.Absolute(
                (Along(step).Slope - Along(-step).Slope) / (2 * step), curvature, 1e-5 * (1 + Math.Abs(curvature)), "curvature");
        }
    }

    private static (double[] Point, double[] Direction) RandomLine(CesLayout layout, double[] rhos, RandomStream random)
    {
        double[] point = [.. Enumerable.Range(0, layout.Count).Select(_ => 0.5 + random.NextUniform())];
        double[] direction = [.. point.Select(_ => random.NextUniform() - 0.5)];
        foreach ((CesNode node, double rho) in layout.Nodes.Zip(rhos))
        {
            (double total, double mean) = (point[node.Shares].Sum(), direction[node.Shares].Average());
            for (int share = node.FirstShare; share < node.Rho; share++)
            {
                (point[share], direction[share]) = (point[share] / total, direction[share] - mean);
            }

            point[node.Rho] = rho;
        }

        return (point, direction);
    }
}
