using CsCheck;
using Estimation.Simulation.Solver;
using static Estimation.Simulation.Solver.Functions;
using static Estimation.Simulation.Tests.Solver.GrowthModel;

namespace Estimation.Simulation.Tests.Solver;

public class PerturbationTests
{
    private static readonly GrowthModel Growth = new();
    private static readonly Values Rest = SteadyState.Solve(Growth, Growth.With(depreciation: 1));

    [Fact]
    public void The_growth_model_responds_as_its_closed_form()
    {
        Trajectory response = Perturbation.Solve(Growth, Rest).ImpulseResponse(Growth.Innovation, 0.01, 30);

        double logCapital = 0;
        for (int t = 0; t < 30; t++)
        {
            Close.Absolute(logCapital, response[Growth.Capital][t] / Rest[Growth.Capital], 1e-12);
            logCapital = 0.01 * Math.Pow(Persistence, t) + CapitalShare * logCapital;
            Close.Relative(logCapital, response[Growth.Consumption][t] / Rest[Growth.Consumption], 1e-9);
            Close.Relative(logCapital, response[Growth.Capital.Next][t] / Rest[Growth.Capital], 1e-9);
        }
    }

    [Fact]
    public void The_growth_model_has_the_moments_of_a_lognormal()
    {
        Moments moments = Perturbation.Solve(Growth, Rest).Moments(new Values { [Growth.Innovation] = 0.02 });

        // Log output is an AR(2) whose roots are the capital share and the persistence.
        const double a = CapitalShare, r = Persistence;
        double variance = 0.02 * 0.02 * (1 + a * r) / ((1 - a * r) * (1 - a * a) * (1 - r * r));
        Close.Relative(Math.Sqrt(variance), moments.StandardDeviation(Growth.Output) / Rest[Growth.Output], 1e-9);
        Close.Relative(variance / 2, moments.Mean(Growth.Output) / Rest[Growth.Output] - 1, 1e-8);
    }

    [Theory]
    [InlineData(-1.5, -0.139)]
    [InlineData(-10, -0.139)]
    [InlineData(-1.5, 0.5)]
    public void Burnside_asset_prices_match_the_exact_solution_to_second_order(double theta, double rho)
    {
        const double beta = 0.95, trend = 0.0179, sigma = 0.0348, shock = 0.05;
        var model = new Model("asset pricing");
        (Symbol price, Symbol growth, Symbol news) = (model.Variable("price"), model.Variable("growth"), model.Shock("news"));
        model.Equation("price", price == beta * (Exp(theta * growth) * (1 + price)).Next);
        model.Equation("dividend growth", growth == (1 - rho) * trend + rho * growth.Previous + news);
        Perturbation solution = Perturbation.Solve(model, SteadyState.Solve(model, new Values()));
        var risk = new Values { [news] = sigma };

        // The price is the sum over i of beta^i exp(theta trend i + c_i sigma^2 + b_i (growth - trend)).
        (double level, double slope, double curvature, double premium) = (0, 0, 0, 0);
        for (int i = 1; i < 2000; i++)
        {
            double weight = Math.Pow(beta * Math.Exp(theta * trend), i);
            double b = theta * rho * (1 - Math.Pow(rho, i)) / (1 - rho);
            double c = Math.Pow(theta / (1 - rho), 2) / 2
                * (i - 2 * rho * (1 - Math.Pow(rho, i)) / (1 - rho) + rho * rho * (1 - Math.Pow(rho, 2 * i)) / (1 - rho * rho));
            (level, slope) = (level + weight, slope + weight * b);
            (curvature, premium) = (curvature + weight * b * b, premium + weight * c * sigma * sigma);
        }

        double variance = sigma * sigma / (1 - rho * rho);
        Close.Relative(level + premium + curvature * variance / 2, solution.Moments(risk).Mean(price), 1e-9);
        Close.Relative(Math.Abs(slope) * Math.Sqrt(variance), solution.Moments(risk).StandardDeviation(price), 1e-9);
        Close.Relative(
            level + premium + slope * shock + curvature * shock * shock / 2,
            solution.Simulate(risk, [new Values { [news] = shock }])[price][0],
            1e-9);
    }

    [Fact]
    public void Distant_leads_inside_a_nonlinear_term_keep_their_risk()
    {
        const double rho = 0.8, sigma = 0.1;
        var model = new Model("leads and lags");
        (Symbol x, Symbol u) = (model.Variable("x"), model.Shock("u"));
        model.Equation("x", x == rho * x.Previous + u);
        Symbol ahead = model.Define("ahead", Exp(x.At(3)));
        Symbol product = model.Define("product", 1 + x.At(-2) * x.At(3));
        Symbol spread = model.Define("spread", Exp(x.At(3) - x));
        Symbol echo = model.Define("echo", 1 + u.At(-2) * x + u.At(2) * x.At(3));

        Moments moments = Perturbation.Solve(model, SteadyState.Solve(model, new Values())).Moments(new Values { [u] = sigma });

        double variance = sigma * sigma / (1 - rho * rho);
        Close.Relative(variance / 2, moments.Mean(ahead) - 1, 1e-9);
        Close.Relative(Math.Pow(rho, 3) * Math.Sqrt(variance), moments.StandardDeviation(ahead), 1e-9);
        Close.Relative(Math.Pow(rho, 5) * variance, moments.Mean(product) - 1, 1e-9);
        Close.Relative((1 - Math.Pow(rho, 3)) * variance, moments.Mean(spread) - 1, 1e-9);
        Close.Relative((rho * rho + rho) * sigma * sigma, moments.Mean(echo) - 1, 1e-9);
    }

    [Theory]
    [InlineData(1.1, 0.5, nameof(BlanchardKahnFailure.NoStableSolution), "no stable solution")]
    [InlineData(0.9, 2.0, nameof(BlanchardKahnFailure.Indeterminate), "many stable solutions")]
    [InlineData(1.1, 2.0, nameof(BlanchardKahnFailure.RankCondition), "cannot offset")]
    public void A_Blanchard_Kahn_failure_says_which_way(double persistence, double discount, string failure, string words)
    {
        var model = new Model("two roots");
        (Symbol state, Symbol price) = (model.Stock("state"), model.Variable("price"));
        model.Equation("state", state.Next == persistence * state);
        model.Equation("price", price == discount * price.Next);

        var error =
            Assert.Throws<BlanchardKahnException>(() => Perturbation.Solve(model, SteadyState.Solve(model, new Values())));

        Assert.Equal(failure, error.Failure.ToString());
        Assert.Contains(words, error.Message);
    }

    [Fact]
    public void A_unit_root_takes_away_only_the_moments_of_what_it_moves()
    {
        var model = new Model("carbon");
        (Symbol carbon, Symbol emissions, Symbol u) = (model.Stock("carbon"), model.Variable("emissions"), model.Shock("u"));
        model.Equation("emissions", emissions == 0.6 * emissions.Previous + u);
        model.Equation("carbon stock", carbon.Next == carbon + emissions);
        Symbol cost = model.Define("cost", Exp(emissions));
        Values rest = SteadyState.Solve(model, new Values { [carbon] = 3, [emissions] = 1 }, pinned: [carbon]);
        Perturbation solution = Perturbation.Solve(model, rest);

        Moments moments = solution.Moments(new Values { [u] = 0.08 });

        Assert.Equal(3, rest[carbon]);
        Assert.Equal([double.NaN, double.NaN], [moments.Mean(carbon), moments.StandardDeviation(carbon)]);
        Close.Relative(0.1, moments.StandardDeviation(cost), 1e-9);
        Close.Relative(1.005, moments.Mean(cost), 1e-9);
        Close.Relative(2.5, solution.ImpulseResponse(u, 1, 100)[carbon][^1], 1e-9);
    }

    [Fact]
    public void A_zero_shock_gives_a_zero_response()
    {
        Perturbation solution = Perturbation.Solve(Growth, Rest);

        Assert.All(solution.ImpulseResponse(Growth.Innovation, 0, 20)[Growth.Output], value => Assert.Equal(0, value));
        Assert.All(
            solution.Simulate(new Values(), Enumerable.Repeat(new Values(), 20))[Growth.Output],
            value => Assert.Equal(Rest[Growth.Output], value));
    }

    [Fact]
    public void Pruning_keeps_a_large_shock_from_exploding()
    {
        // Unpruned, this map runs away from any x above 0.2.
        var model = new Model("quadratic");
        (Symbol x, Symbol u) = (model.Variable("x"), model.Shock("u"));
        model.Equation("x", x == 0.9 * x.Previous + 0.5 * x.Previous * x.Previous + u);
        Perturbation solution = Perturbation.Solve(model, SteadyState.Solve(model, new Values()));

        double[] path = solution.Simulate(new Values(), [new Values { [u] = 1 }, .. Enumerable.Repeat(new Values(), 300)])[x];

        Close.Relative(0.81 + 0.9 * 0.5 + 0.5 * 0.81, path[2], 1e-12);
        Close.Absolute(0, path[^1], 1e-10);
    }

    [Fact]
    public void Moments_in_percent_do_not_depend_on_units()
    {
        double Percent(double labour)
        {
            var guess = new Values(Growth.With(0.1))
            {
                [Growth.Labour] = labour,
                [Growth.Capital] = labour,
                [Growth.Consumption] = labour,
            };
            Values rest = SteadyState.Solve(Growth, guess);
            Moments moments = Perturbation.Solve(Growth, rest).Moments(new Values { [Growth.Innovation] = 0.01 });
            return moments.Mean(Growth.Capital) / rest[Growth.Capital] - 1;
        }

        Gen.Double[-12, 12].Check(
            power => Close.Relative(Percent(1), Percent(Math.Pow(10, power)), 1e-7), cases: 10);
    }

    [Fact]
    public void Complex_roots_give_damped_cycles()
    {
        var model = new Model("cycle");
        (Symbol x, Symbol u) = (model.Variable("x"), model.Shock("u"));
        model.Equation("x", x == 2 * 0.9 * Math.Cos(0.5) * x.Previous - 0.81 * x.At(-2) + u);
        Symbol value = model.Variable("value");
        model.Equation("value", value == x + 0.95 * value.Next);

        Trajectory response = Perturbation.Solve(model, SteadyState.Solve(model, new Values())).ImpulseResponse(u, 1, 400);

        Close.Relative(Math.Pow(0.9, 7) * Math.Sin(8 * 0.5) / Math.Sin(0.5), response[x][7], 1e-10);
        Close.Relative(response[x].Select((level, t) => Math.Pow(0.95, t) * level).Sum(), response[value][0], 1e-10);
    }
}
