using Estimation.Contracts;
using Estimation.Numerics;
using Estimation.Simulation.Solver;
using static Estimation.Simulation.Solver.Functions;
using static Estimation.Simulation.Tests.Solver.GrowthModel;

namespace Estimation.Simulation.Tests.Solver;

public class PerfectForesightTests
{
    private static readonly GrowthModel Growth = new();

    [Fact]
    public void The_steady_state_of_the_growth_model_is_its_closed_form()
    {
        Values rest = SteadyState.Solve(Growth, Growth.With(depreciation: 1));

        Close.Relative(Math.Pow(SavingRate, 1 / (1 - CapitalShare)), rest[Growth.Capital], 1e-10);
        Close.Relative(1 - SavingRate, rest.Evaluate(Growth.Consumption / Growth.Output), 1e-10);
    }

    [Fact]
    public void The_growth_model_follows_its_closed_form_through_a_foreseen_shock()
    {
        SolvedPath path = PerfectForesight.Solve(new Scenario(Growth, Growth.With(depreciation: 1), 300)
        {
            Initial = { [Growth.Capital] = 0.001 },
            Paths = { [Growth.Innovation] = t => t == 5 ? 0.3 : 0 },
        });

        double capital = 0.001;
        foreach ((int t, double solved) in path[Growth.Capital].Index())
        {
            Close.Relative(capital, solved, 1e-9);
            capital = SavingRate * Math.Exp(t < 5 ? 0 : 0.3 * Math.Pow(Persistence, t - 5)) * Math.Pow(capital, CapitalShare);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_thousand_periods_of_growth_are_solved_from_a_flat_guess(bool rateIsKnown)
    {
        SolvedPath path = PerfectForesight.Solve(new Scenario(Growth, Growth.With(depreciation: 0.1), 1000)
        {
            Initial = { [Growth.Capital] = 1 },
            Paths = { [Growth.Labour] = t => Math.Pow(1.05, t) },
            Terminal = { [Growth.Consumption] = rateIsKnown ? Terminal.GrowsAt(0.05) : Terminal.KeepsGrowing },
        });

        Assert.InRange(path.LargestResidual, 0, 1e-9);
        Assert.InRange(path[Growth.Output][^1], 1e20, 1e23);
        double balanced = CapitalShare / (1.05 / DiscountFactor - 0.9);
        Close.Relative(balanced, path[Growth.Capital / Growth.Output][500], 1e-8);
    }

    [Fact]
    public void Irreversible_investment_stops_until_excess_capital_has_worn_down()
    {
        var model = new GrowthModel(irreversible: true);
        SolvedPath path = PerfectForesight.Solve(new Scenario(model, model.With(depreciation: 0.03), 300)
        {
            Initial = { [model.Capital] = 200 },
            Paths = { [model.Labour] = t => t < 150 ? 1 : 0.2 },
        });

        (double[] investment, double[] price) = (path[model.Investment / model.Output], path[model.Price]);
        Close.Relative(200 * Math.Pow(0.97, 20), path[model.Capital][20], 1e-9);
        Assert.True(price[0] < 0.9 && investment[110] > 0.01 && price[150] < 0.9 && investment[^1] > 0.01);
        Assert.All(investment.Zip(price), at => Close.Absolute(0, Math.Min(at.First, 1 - at.Second), 1e-9));
    }

    [Fact]
    public void A_soft_bound_becomes_the_hard_one_as_its_softness_goes_to_zero()
    {
        var model = new Model("cap");
        (Symbol x, Symbol wish, Symbol softness) = (model.Variable("x"), model.Exogenous("wish"), model.Parameter("softness"));
        model.Complementarity("cap", x <= wish, x <= 1, softness);
        Scenario At(double step) =>
            new(model, new Values { [softness] = 0.1 * (1 - step) }, 3) { Paths = { [wish] = t => 0.7 * t } };

        double soft = PerfectForesight.Solve(At(0))[x][1];

        Close.Relative(0.01, (0.7 - soft) * (1 - soft), 1e-9);
        Assert.Equal([0, 0.7, 1], PerfectForesight.Continue(At)[x], (a, b) => Math.Abs(a - b) < 1e-10);
    }

    [Fact]
    public void Leads_lags_and_terminal_conditions_reach_the_right_dates()
    {
        var model = new Model("dates");
        Symbol x = model.Variable("x");
        model.Equation("x", x == x.Previous + x.At(-2));
        Symbol ahead = model.Define("ahead", x.At(3));
        double[] Ahead(Terminal terminal) => PerfectForesight.Solve(new Scenario(model, new Values(), 4)
        {
            Initial = { [x] = 1, [x.Previous] = 2 },
            Guess = { [x] = _ => 1 },
            Terminal = { [x] = terminal },
        })[ahead].Select(value => Math.Round(value, 8)).ToArray();

        Assert.Equal([13, 13, 13, 13], Ahead(Terminal.Flat));
        Assert.Equal([13, 26, 52, 104], Ahead(Terminal.GrowsAt(1)));
        Assert.Equal([13, 7, 7, 7], Ahead(Terminal.Fixed(7)));
        Close.Relative(13 * Math.Pow(13.0 / 8, 3), Ahead(Terminal.KeepsGrowing)[^1], 1e-9);
    }

    [Fact]
    public void An_equation_can_give_way_to_another_at_the_horizon()
    {
        var model = new Model("cake");
        (Symbol cake, Symbol eaten) = (model.Stock("cake"), model.Variable("eaten", positive: true));
        model.Equation("cake", cake.Next == cake - eaten);
        model.Equation("euler", eaten.Next == 0.9 * eaten, atHorizon: cake.Next == 0);

        SolvedPath path = PerfectForesight.Solve(new Scenario(model, new Values(), 10) { Initial = { [cake] = 1 } });

        Close.Relative(0.1 / (1 - Math.Pow(0.9, 10)), path[eaten][0], 1e-10);
    }

    [Fact]
    public void Homotopy_reaches_what_a_cold_start_cannot()
    {
        var model = new Model("narrow");
        (Symbol x, Symbol edge) = (model.Variable("x"), model.Parameter("edge"));
        model.Equation("x", Log(x - edge) == 0);
        Scenario At(double step) => new(model, new Values { [edge] = 10 * step, [x] = 2 }, 3);

        Assert.Throws<ComputationException>(() => PerfectForesight.Solve(At(1)));
        Close.Relative(11, PerfectForesight.Continue(At)[x][2], 1e-10);
    }

    [Fact]
    public void NaN_in_a_residual_names_the_equation_and_period()
    {
        var scenario = new Scenario(Growth, new Values(Growth.With(0.1)) { [Growth.Output] = 1 }, 50)
        {
            Initial = { [Growth.Capital] = 1 },
            Paths = { [Growth.Innovation] = t => t == 17 ? double.NaN : 0 },
        };

        var error = Assert.Throws<ComputationException>(() => PerfectForesight.Solve(scenario));

        Assert.Contains("equation 'productivity' in period 17 has no finite value", error.Message);
    }

    [Fact]
    public void A_model_without_a_solution_names_the_equation_that_is_furthest_off()
    {
        var model = new Model("impossible");
        (Symbol x, Symbol target) = (model.Variable("x"), model.Exogenous("target"));
        model.Equation("square", x * x == target);
        var scenario = new Scenario(model, new Values { [x] = 2 }, 5) { Paths = { [target] = t => t == 3 ? -1 : 4 } };

        Assert.Contains(
            "'square' in period 3", Assert.Throws<ComputationException>(() => PerfectForesight.Solve(scenario)).Message);
    }

    [Fact]
    public void A_variable_that_nothing_determines_is_named()
    {
        var model = new Model("drift");
        Symbol carbon = model.Stock("carbon");
        model.Equation("carbon stock", carbon.Next == carbon + 1);

        var error = Assert.Throws<ComputationException>(() => SteadyState.Solve(model, new Values()));

        Assert.Contains("do not determine 'carbon(+1)' in the steady state", error.Message);
    }

    [Theory]
    [InlineData(15, 1)]
    [InlineData(200, 0)]
    public void A_path_that_has_not_settled_gets_a_warning(int periods, int warnings)
    {
        var log = new RecordingLog();
        SolvedPath path =
            PerfectForesight.Solve(new Scenario(Growth, Growth.With(0.05), periods) { Initial = { [Growth.Capital] = 1 } });

        path.WarnIfUnsettled(log, ("capital", Growth.Capital), ("the shock", Growth.Innovation));

        Assert.Equal(
            warnings, log.Warnings.Count(warning => warning.Contains("capital still moves") && !warning.Contains("shock")));
        Assert.Equal(warnings, log.Warnings.Count);
    }
}
