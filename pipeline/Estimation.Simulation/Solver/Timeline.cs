namespace Estimation.Simulation.Solver;

/// <summary>
/// The value of every symbol at every date of a scenario: unknowns within the horizon, initial conditions before it and
/// terminal conditions after it. At rest there is one period, and all dates are that one.
/// </summary>
internal sealed class Timeline
{
    private readonly Dictionary<Symbol, int> _columns = [];

    public Timeline(Scenario scenario, IEnumerable<Symbol> unknowns, bool isAtRest = false)
    {
        Scenario = scenario;
        IsAtRest = isAtRest;
        Unknowns = [.. unknowns];
        Levels = new double[scenario.Periods * Unknowns.Length];
        foreach (Symbol unknown in Unknowns)
        {
            _columns[unknown] = _columns.Count;
        }
    }

    public Scenario Scenario { get; }

    public bool IsAtRest { get; }

    public Symbol[] Unknowns { get; }

    public int Periods => Scenario.Periods;

    /// <summary>The unknowns, period by period. A stock stands in the period that determines it.</summary>
    public double[] Levels { get; }

    /// <summary>The symbol's place among a period's unknowns, or -1.</summary>
    public int ColumnOf(Symbol symbol) => _columns.GetValueOrDefault(symbol, -1);

    public double Value(Term term, int period)
    {
        Symbol symbol = term.Owner;
        return symbol.IsEndogenous ? Determined(symbol, period + term.KnownAt)
            : Scenario.Paths.TryGetValue(symbol, out Func<int, double>? path) ? path(period + term.Offset)
            : Scenario.Values[symbol];
    }

    public double[] Evaluate(Expr formula)
    {
        var tape = new Tape([formula]);
        double[] registers = tape.NewRegisters();
        double[] inputs = new double[tape.Inputs.Count];
        double[] values = new double[Periods];
        for (int period = 0; period < Periods; period++)
        {
            for (int i = 0; i < inputs.Length; i++)
            {
                inputs[i] = Value(tape.Inputs[i], period);
            }

            tape.Run(inputs, registers, values.AsSpan(period, 1));
        }

        return values;
    }

    public Extrapolation Beyond(Symbol symbol, int period) =>
        Scenario.Terminal.GetValueOrDefault(symbol, Terminal.Flat).Extend(
            Determined(symbol, Periods - 1), Determined(symbol, Math.Max(Periods - 2, 0)), period - (Periods - 1));

    /// <summary>
    /// Sets the unknowns to the scenario's guesses, in the order declared, so that a definition finds its inputs.
    /// </summary>
    public void FillWithGuesses(SolvedPath? start = null)
    {
        foreach (Symbol symbol in Scenario.Model.Symbols.Where(_columns.ContainsKey))
        {
            double[] guess = start?.Resized(symbol, Periods) ?? GuessFor(symbol);
            for (int period = 0; period < Periods; period++)
            {
                Levels[period * Unknowns.Length + _columns[symbol]] = guess[period];
            }
        }
    }

    private double[] GuessFor(Symbol symbol)
    {
        if (Scenario.Guess.TryGetValue(symbol, out Func<int, double>? guess))
        {
            return [.. Enumerable.Range(-symbol.KnownAt, Periods).Select(guess)];
        }

        if (!Scenario.Values.Has(symbol) && Scenario.Model.Definitions.TryGetValue(symbol, out Expr? definition))
        {
            return Evaluate(definition);
        }

        double constant = Scenario.Values.Has(symbol)
            ? Scenario.Values[symbol]
            : Scenario.Initial.GetValueOrDefault(symbol, symbol.IsPositive ? 1 : 0);
        return [.. Enumerable.Repeat(constant, Periods)];
    }

    private double Determined(Symbol symbol, int period)
    {
        int column = ColumnOf(symbol);
        return column < 0 ? Scenario.Values[symbol]
            : IsAtRest ? Levels[column]
            : period < 0 ? Initial(symbol.DeterminedAt(period))
            : period >= Periods ? Beyond(symbol, period).Value
            : Levels[period * Unknowns.Length + column];
    }

    private double Initial(Term term) =>
        Scenario.Initial.TryGetValue(term, out double value) || Scenario.Initial.TryGetValue(term.Owner, out value)
            ? value
            : Scenario.Values[term.Owner];
}
