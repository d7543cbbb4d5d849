namespace Estimation.Simulation.Solver;

/// <summary>What a perfect-foresight path is solved for. Periods run from 0 to <c>Periods - 1</c>.</summary>
/// <param name="Model">The equations.</param>
/// <param name="Values">The parameters, and a constant for whatever has no path, initial value or guess of its own.</param>
/// <param name="Periods">The horizon.</param>
internal sealed record Scenario(Model Model, Values Values, int Periods)
{
    /// <summary>
    /// Exogenous variables and foreseen shocks by period, asked also for the periods that leads and lags reach.
    /// </summary>
    public Dictionary<Symbol, Func<int, double>> Paths { get; init; } = [];

    /// <summary>
    /// Values known before period 0. A symbol's entry stands for all its earlier dates that have none, like <c>x.Previous</c>.
    /// </summary>
    public Dictionary<Expr, double> Initial { get; init; } = [];

    /// <summary>Where Newton's method starts. A variable made by <see cref="Model.Define"/> needs no guess.</summary>
    public Dictionary<Symbol, Func<int, double>> Guess { get; init; } = [];

    /// <summary>How variables go on after the horizon, if not <see cref="Solver.Terminal.Flat"/>.</summary>
    public Dictionary<Symbol, Terminal> Terminal { get; init; } = [];

    /// <summary>A path of the same model, of any length, that takes the place of the guesses.</summary>
    public SolvedPath? Start { get; init; }
}

/// <summary>
/// How a variable goes on after the horizon. Unless fixed, it follows from the path's own end, so a model needs no final
/// steady state.
/// </summary>
internal sealed class Terminal
{
    private readonly Func<double, double, int, Extrapolation> _extend;

    private Terminal(Func<double, double, int, Extrapolation> extend) => _extend = extend;

    public static Terminal Flat { get; } = GrowsAt(0);

    /// <summary>Grows on by the factor of its last period.</summary>
    public static Terminal KeepsGrowing { get; } = new((last, before, ahead) =>
    {
        double value = last * Math.Pow(last / before, ahead);
        return new Extrapolation(value, (1 + ahead) * value / last, -ahead * value / before);
    });

    public static Terminal GrowsAt(double rate) => new((last, _, ahead) =>
    {
        double factor = Math.Pow(1 + rate, ahead);
        return new Extrapolation(last * factor, factor, 0);
    });

    public static Terminal Fixed(double value) => new((_, _, _) => new Extrapolation(value, 0, 0));

    public Extrapolation Extend(double last, double beforeLast, int periodsAhead) => _extend(last, beforeLast, periodsAhead);
}

/// <summary>A value beyond the horizon, with its derivatives by the last two values within it.</summary>
internal readonly record struct Extrapolation(double Value, double ByLast, double ByBeforeLast);
