using System.Globalization;
using Estimation.Numerics;

namespace Estimation.Simulation.Solver;

/// <summary>Paths on which everything is foreseen, by Newton's method on the equations of all periods at once.</summary>
internal static class PerfectForesight
{
    private const int MostIterations = 50;

    /// <summary>Within a homotopy, a shorter step is cheaper than a long search.</summary>
    private const int MostRefiningIterations = 15;

    private const int ShortestHorizon = 8;
    private const double SmallestHomotopyStep = 1.0 / 512;

    /// <summary>
    /// Solves from the scenario's guesses. If they are too far off, it solves a short horizon and lengthens it.
    /// </summary>
    public static SolvedPath Solve(Scenario scenario)
    {
        Timeline guessed = Guessed(scenario);
        try
        {
            return Converge(guessed, MostIterations);
        }
        catch (ComputationException direct) when (scenario.Periods > ShortestHorizon)
        {
            double growth = (double)scenario.Periods / ShortestHorizon;
            try
            {
                return Walk(
                    Converge(Guessed(scenario with { Periods = ShortestHorizon }), MostIterations),
                    step => scenario with { Periods = (int)Math.Round(ShortestHorizon * Math.Pow(growth, step)) },
                    firstStep: Math.Min(1, 1 / Math.Log2(growth)));
            }
            catch (ComputationException gradual)
            {
                throw new ComputationException($"{direct.Message} Lengthening a short horizon did not help.", gradual);
            }
        }
    }

    /// <summary>
    /// Solves from guesses that are near the solution if there is one, and gives up early. For use in a search.
    /// </summary>
    public static SolvedPath Refine(Scenario scenario) => Converge(Guessed(scenario), MostRefiningIterations);

    /// <summary>Solves the scenario at 1 by homotopy from the easier one at 0, in steps that adapt to the difficulty.</summary>
    public static SolvedPath Continue(Func<double, Scenario> scenarioAt) => Walk(Solve(scenarioAt(0)), scenarioAt, firstStep: 1);

    private static SolvedPath Walk(SolvedPath path, Func<double, Scenario> scenarioAt, double firstStep)
    {
        for (double done = 0, step = firstStep; done < 1;)
        {
            double next = Math.Min(1, done + step);
            try
            {
                path = Refine(scenarioAt(next) with { Start = path });
                (done, step) = (next, 1.5 * step);
            }
            catch (ComputationException failure)
            {
                step = (next - done) / 2;
                if (step < SmallestHomotopyStep)
                {
                    throw new ComputationException(
                        string.Create(
                            CultureInfo.InvariantCulture, $"{failure.Message} The homotopy got {100 * done:F0}% of the way."),
                        failure);
                }
            }
        }

        return path;
    }

    private static Timeline Guessed(Scenario scenario)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(scenario.Periods, 1);

        // Eliminating the variables that appear least often first keeps the factors sparse.
        ILookup<Symbol, Slope> appearances = scenario.Model.Block.Slopes.ToLookup(slope => slope.Term.Owner);
        var timeline = new Timeline(
            scenario with { Start = null },
            scenario.Model.Symbols.Where(symbol => symbol.IsEndogenous).OrderBy(symbol => appearances[symbol].Count()));
        timeline.FillWithGuesses(scenario.Start);
        return timeline;
    }

    private static SolvedPath Converge(Timeline timeline, int mostIterations) =>
        new(timeline, new Newton(new StackedSystem(timeline)).Solve(mostIterations));
}
