using CsCheck;
using Estimation.Simulation.Solver;
using static Estimation.Simulation.Solver.Functions;

namespace Estimation.Simulation.Tests.Solver;

public class ExpressionTests
{
    private static readonly Symbol X = new("x", SymbolKind.Variable);
    private static readonly Symbol Y = new("y", SymbolKind.Variable);

    [Theory]
    [InlineData(1)]
    [InlineData(1 + 1e-9)]
    [InlineData(1 - 1e-13)]
    public void A_CES_and_its_marginal_product_are_smooth_through_Cobb_Douglas(double elasticity)
    {
        Expr ces = Ces(elasticity, (0.3, X), (0.7, Y));

        Close.Absolute(3.79828896, At(2, 5).Evaluate(ces), 1e-8);
        Close.Absolute(0.3 * 3.79828896 / 2, At(2, 5).Evaluate(Derivative(ces, X)), 1e-8);
    }

    [Theory]
    [InlineData(0.01, 1e12, 1e-8, 1e-8)]
    [InlineData(0.01, 1e-8, 1e12, 1e-8)]
    [InlineData(50, 0, 3, 3)]
    [InlineData(0.5, 0, 3, 0)]
    [InlineData(1, 0, 3, 0)]
    public void A_CES_of_extreme_inputs_is_led_by_the_one_that_dominates(double elasticity, double x, double y, double leading)
    {
        double weight = leading == 0 ? 0 : Math.Pow(0.5, elasticity / (elasticity - 1));

        Close.Relative(weight * leading, At(x, y).Evaluate(Ces(elasticity, (1, X), (1, Y))), 1e-12);
    }

    [Fact]
    public void A_CES_away_from_Cobb_Douglas_equals_its_textbook_formula_to_rounding() =>
        Gen.Select(Gen.Double[0.1, 10], Gen.Double[0.1, 10], Gen.Double[-4, -0.5]).Check(
            (x, y, rho) => Close.Relative(
                Math.Pow(0.3 * Math.Pow(x, rho) + 0.7 * Math.Pow(y, rho), 1 / rho),
                At(x, y).Evaluate(Ces(1 / (1 - rho), (0.3, X), (0.7, Y))),
                1e-14),
            cases: 100);

    [Fact]
    public void First_and_second_derivatives_agree_with_finite_differences()
    {
        Expr formula = Ces(0.4, (0.3, X * Y), (0.7, Exp(-X))) / Pow(X, Y) - Log(X + Y) * Min(X * X, 100 + Y) + Max(-Y, Pow(X, 3));
        Expr slope = Derivative(formula, X);

        Gen.Select(Gen.Double[0.5, 2], Gen.Double[0.5, 2]).Check(
            (x, y) =>
            {
                const double h = 1e-5;
                double byX = (At(x + h, y).Evaluate(formula) - At(x - h, y).Evaluate(formula)) / (2 * h);
                double byY = (At(x, y + h).Evaluate(slope) - At(x, y - h).Evaluate(slope)) / (2 * h);
                Close.Absolute(byX, At(x, y).Evaluate(slope), 1e-7);
                Close.Absolute(byY, At(x, y).Evaluate(Derivative(slope, Y)), 1e-7);
            },
            cases: 30);
    }

    [Fact]
    public void A_marginal_product_can_be_taken_by_a_formula_and_minds_dates()
    {
        Expr effective = 3 * X;

        Assert.Equal(2 * 6 * 5, At(2, 5).Evaluate(Derivative(effective * effective * Y, effective)));
        Assert.Equal(2, At(2, 5).Evaluate(Derivative((X * X.Previous).Next, X.Next)));
    }

    [Fact]
    public void Staircase_elimination_solves_banded_systems_that_need_pivots_from_other_rows()
    {
        Gen.Double[0.5, 2].Array[5 * 40].Check(
            entries =>
            {
                // The large entry of each row lies off the diagonal, and the diagonal is empty.
                var matrix = new SparseRows();
                double[] rightSide = new double[40], solution = new double[40];
                for (int row = 0; row < 40; row++)
                {
                    foreach (int column in Enumerable.Range(row - 2, 5).Where(column => column is >= 0 and < 40 && column != row))
                    {
                        double entry = entries[5 * row + column - row + 2] * (column == (row ^ 1) ? 20 : 1);
                        matrix.Add(column, entry);
                        rightSide[row] += entry * column;
                    }

                    matrix.EndRow();
                }

                var factors = new StaircaseLu();
                Assert.Equal(-1, factors.Factor(matrix, 40));
                factors.Solve(rightSide, solution);
                Assert.All(solution, (value, column) => Close.Absolute(column, value, 1e-9));
            },
            cases: 20);
    }

    [Fact]
    public void The_Dynare_file_keeps_precedence_dates_and_reserved_words_straight()
    {
        var model = new Model("text");
        (Symbol growth, Symbol stock) = (model.Variable("growth"), model.Stock("R&D"));
        model.Equation("it's @{x}", growth == 1 / (stock * growth.At(-2)) - (stock - Pow(Pow(stock, 2), -0.5)));
        model.Equation("stock", stock.Next == stock);

        string text = DynareFile.Stochastic(model, new Values { [growth] = 1, [stock] = 1 }, new Values());

        Assert.Contains("[name = 'it s   x ']\n  growth_ = 1 / (R_D * growth_(-2)) - (R_D - (R_D^2)^(-0.5));", text);
        Assert.Contains("predetermined_variables\n  R_D;", text);
    }

    private static Values At(double x, double y) => new() { [X] = x, [Y] = y };
}
