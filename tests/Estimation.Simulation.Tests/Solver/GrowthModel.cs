using Estimation.Simulation.Solver;
using static Estimation.Simulation.Solver.Functions;

namespace Estimation.Simulation.Tests.Solver;

/// <summary>
/// The growth model with log utility. With full depreciation it saves the share <c>alpha beta</c> of output whatever happens
/// (Brock and Mirman).
/// </summary>
internal sealed class GrowthModel : Model
{
    public const double CapitalShare = 0.33;
    public const double DiscountFactor = 0.96;
    public const double Persistence = 0.9;
    public const double SavingRate = CapitalShare * DiscountFactor;

    public GrowthModel(bool irreversible = false)
        : base("growth")
    {
        Depreciation = Parameter("depreciation");
        Labour = Exogenous("labour");
        Innovation = Shock("innovation");
        Capital = Stock("capital", positive: true);
        Productivity = Variable("productivity", positive: true);
        Consumption = Variable("consumption", positive: true);
        Price = Variable("price_of_capital", positive: true);
        Expr production = Productivity * Ces(1, (CapitalShare, Capital), (1 - CapitalShare, Labour));
        Output = Define("output", production, positive: true);
        Investment = Capital.Next - (1 - Depreciation) * Capital;

        Equation("productivity", Log(Productivity) == Persistence * Log(Productivity.Previous) + Innovation);
        Equation("resources", Consumption + Investment == Output);
        Expr payoff = Derivative(production, Capital) + (1 - Depreciation) * Price;
        Equation("euler", Price / Consumption == DiscountFactor * (payoff / Consumption).Next);
        if (irreversible)
        {
            Complementarity("investment", Price <= 1, Investment / Output >= 0);
        }
        else
        {
            Equation("investment", Price == 1);
        }
    }

    public Symbol Depreciation { get; }

    public Symbol Labour { get; }

    public Symbol Innovation { get; }

    public Symbol Capital { get; }

    public Symbol Productivity { get; }

    public Symbol Consumption { get; }

    public Symbol Price { get; }

    public Symbol Output { get; }

    public Expr Investment { get; }

    public Values With(double depreciation) => new() { [Depreciation] = depreciation, [Labour] = 1, [Productivity] = 1 };
}
