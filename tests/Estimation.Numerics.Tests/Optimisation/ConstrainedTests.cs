using CsCheck;
using Estimation.Numerics.Optimisation;

namespace Estimation.Numerics.Tests.Optimisation;

public class ConstrainedTests
{
    private const double Infinity = double.PositiveInfinity;

    private static readonly VectorFunction Rosenbrock = (x, residuals) =>
        (residuals[0], residuals[1]) = (10 * (x[1] - (x[0] * x[0])), 1 - x[0]);

    // The nearest point of the simplex has a closed form: every coordinate is lowered alike, and cut at zero.
    [Fact]
    public void From_a_corner_it_finds_the_nearest_point_of_the_simplex() => Gen.Double[-2, 2].Array[2, 7].Check(
        target =>
        {
            double[] sorted = [.. target.OrderDescending()];
            double shift = Enumerable.Range(1, target.Length).Max(count => (sorted[..count].Sum() - 1) / count);
            double[] ones = [.. target.Select(_ => 1.0)];
            var simplex = new Constraints(new double[target.Length], ones, new LinearEquality(ones, 1));

            LeastSquaresFit fit = NonlinearLeastSquares.Minimise(
                target.Length, DistanceTo(target), [1, .. new double[target.Length - 1]], simplex);

            Assert.True(fit.Converged);
            Assert.All(target, (value, i) => Close.Absolute(Math.Max(value - shift, 0), fit.Parameters[i], 1e-7));
            Assert.All(target, (value, i) => Assert.True(value > shift - 1e-6 || fit.ActiveBounds.Contains(i)));
        },
        cases: 300);

    [Fact]
    public void A_bound_that_cuts_off_the_optimum_is_met_exactly_and_reported()
    {
        LeastSquaresFit fit =
            NonlinearLeastSquares.Minimise(2, Rosenbrock, [-1.2, 1], new([-Infinity, -Infinity], [0.5, Infinity]));

        Assert.Equal(ExitReason.Converged, fit.Exit);
        Assert.Equal(0.5, fit.Parameters[0]);
        Close.Absolute(0.25, fit.Parameters[1], 1e-8);
        Assert.Equal([0], fit.ActiveBounds);
    }

    [Fact]
    public void A_fixed_parameter_stays_and_is_no_active_bound()
    {
        LeastSquaresFit fit = NonlinearLeastSquares.Minimise(2, Rosenbrock, [3, 0], new([3, -Infinity], [3, Infinity]));

        Assert.Equal(3, fit.Parameters[0]);
        Close.Absolute(9, fit.Parameters[1], 1e-8);
        Assert.Empty(fit.ActiveBounds);
    }

    // Problem 48 of Hock and Schittkowski (1981), with its first equality given twice.
    [Fact]
    public void Overlapping_and_redundant_equalities_hold()
    {
        Constraints constraints = Constraints.None(5) with
        {
            Equalities = [new([1, 1, 1, 1, 1], 5), new([0, 0, 1, -2, -2], -3), new([2, 2, 2, 2, 2], 10)],
        };

        LeastSquaresFit fit = NonlinearLeastSquares.Minimise(
            3, (x, r) => (r[0], r[1], r[2]) = (x[0] - 1, x[1] - x[2], x[3] - x[4]), [3, 5, -3, 2, -2], constraints);

        Assert.True(fit.Converged);
        Assert.All(fit.Parameters, x => Close.Absolute(1, x, 1e-8));
    }

    [Fact]
    public void A_step_into_undefined_territory_is_taken_back()
    {
        LeastSquaresFit fit = NonlinearLeastSquares.Minimise(1, (x, residuals) => residuals[0] = Math.Log(x[0]) + 5, [10]);

        Assert.True(fit.Converged);
        Close.Relative(Math.Exp(-5), fit.Parameters[0], 1e-9);
    }

    [Fact]
    public void A_start_that_is_undefined_or_infeasible_is_reported()
    {
        Assert.Equal(ExitReason.UndefinedAtStart, NonlinearLeastSquares.Minimise(1, (x, r) => r[0] = Math.Log(x[0]), [-1]).Exit);
        Assert.Throws<ArgumentException>(() => NonlinearLeastSquares.Minimise(2, Rosenbrock, [2, 2], new([0, 0], [1, 1])));
    }

    [Fact]
    public void Sqp_and_Adam_leave_a_region_where_the_objective_is_concave()
    {
        double[] bySqp = [0.1], byAdam = [0.1];

        Assert.True(new Sqp(new DoubleWell(), Constraints.None(1), new SqpOptions()).Minimise(bySqp).Converged);
        Assert.True(new Adam(new DoubleWell(), 1, gradientTolerance: 1e-6).Minimise(byAdam).Converged);
        Close.Absolute(1, bySqp[0], 1e-12);
        Close.Absolute(1, byAdam[0], 1e-6);
    }

    [Fact]
    public void Running_out_of_iterations_is_not_convergence() => Assert.Equal(
        ExitReason.IterationLimit,
        new Sqp(new DoubleWell(), Constraints.None(1), new SqpOptions { MaxIterations = 2 }).Minimise([50]).Exit);

    private static VectorFunction DistanceTo(double[] target) => (x, residuals) =>
    {
        for (int i = 0; i < target.Length; i++)
        {
            residuals[i] = x[i] - target[i];
        }
    };

    private sealed class DoubleWell : IObjective
    {
        public double Evaluate(ReadOnlySpan<double> point, Span<double> gradient, Span<double> hessian)
        {
            double x = point[0];
            gradient[0] = 4 * x * ((x * x) - 1);
            hessian.Fill((12 * x * x) - 4);
            return 1 + Math.Pow((x * x) - 1, 2);
        }
    }
}
