namespace Estimation.Simulation.Solver;

internal static class SteadyState
{
    private const int MostIterations = 200;

    /// <summary>Solves the model with every lead and lag at the current value, and no shock.</summary>
    /// <param name="model">The equations.</param>
    /// <param name="values">
    /// Parameters, exogenous variables and guesses. A guess that solves the model comes back as it is.
    /// </param>
    /// <param name="pinned">
    /// Variables held at their values: a unit root leaves a line of steady states, and this picks one.
    /// </param>
    public static Values Solve(Model model, Values values, IReadOnlyList<Symbol>? pinned = null)
    {
        var timeline = new Timeline(
            new Scenario(model, values, Periods: 1),
            model.Symbols.Where(symbol => symbol.IsEndogenous).Except(pinned ?? []),
            isAtRest: true);
        timeline.FillWithGuesses();
        new Newton(new StackedSystem(timeline)).Solve(MostIterations);

        var rest = new Values(values);
        foreach (Symbol symbol in timeline.Unknowns)
        {
            rest[symbol] = timeline.Value(symbol, 0);
        }

        return rest;
    }
}
