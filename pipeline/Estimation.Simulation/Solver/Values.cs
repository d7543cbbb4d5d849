namespace Estimation.Simulation.Solver;

/// <summary>A number for each of some symbols: parameters, a guess, or a steady state. A shock is zero unless set.</summary>
internal sealed class Values
{
    private readonly Dictionary<Symbol, double> _values;

    public Values() => _values = [];

    /// <summary>A copy, to be changed: <c>new Values(baseline) { [discountFactor] = 0.98 }</c>.</summary>
    public Values(Values other) => _values = new(other._values);

    public double this[Symbol symbol]
    {
        get => _values.TryGetValue(symbol, out double value) || symbol.Kind == SymbolKind.Shock
            ? value
            : throw new KeyNotFoundException($"'{symbol.Name}' has been given no value.");
        set => _values[symbol] = value;
    }

    public bool Has(Symbol symbol) => _values.ContainsKey(symbol);

    /// <summary>The value of a formula at rest, where every lead and lag equals the current value.</summary>
    public double Evaluate(Expr formula)
    {
        var tape = new Tape([formula]);
        return tape.Evaluate(term => this[term.Owner])[0];
    }
}
