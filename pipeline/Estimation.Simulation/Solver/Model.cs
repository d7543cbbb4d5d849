namespace Estimation.Simulation.Solver;

/// <param name="Name">What a failure calls it.</param>
/// <param name="Sides">It holds in expectation: <c>E[left - right] = 0</c>, given what is known in the current period.</param>
/// <param name="AtHorizon">What takes its place in the last period of a perfect-foresight path, if anything.</param>
internal sealed record ModelEquation(string Name, Equality Sides, Equality? AtHorizon = null);

/// <summary>
/// Symbols and named equations, without values. A model is differentiated once, when first solved, and can then be solved
/// for any parameters from any number of threads.
/// </summary>
internal class Model(string name)
{
    private readonly List<Symbol> _symbols = [];
    private readonly List<ModelEquation> _equations = [];

    public string Name => name;

    public IReadOnlyList<Symbol> Symbols => _symbols;

    public IReadOnlyList<ModelEquation> Equations => _equations;

    public Symbol Parameter(string name) => Declare(new Symbol(name, SymbolKind.Parameter));

    public Symbol Variable(string name, bool positive = false) => Declare(new Symbol(name, SymbolKind.Variable, positive));

    /// <summary>A variable known at the start of its period. The equations of a period determine its <c>Next</c>.</summary>
    public Symbol Stock(string name, bool positive = false) => Declare(new Symbol(name, SymbolKind.Stock, positive));

    public Symbol Exogenous(string name) => Declare(new Symbol(name, SymbolKind.Exogenous));

    public Symbol Shock(string name) => Declare(new Symbol(name, SymbolKind.Shock));

    /// <summary>A variable together with the equation, of the same name, that gives its value.</summary>
    public Symbol Define(string name, Expr value, bool positive = false)
    {
        Symbol variable = Variable(name, positive);
        Equation(name, variable == value);
        return variable;
    }

    public void Equation(string name, Equality sides, Equality? atHorizon = null) => _equations.Add(new(name, sides, atHorizon));

    /// <summary>
    /// Both inequalities hold, and at least one with equality: a first-order condition and the bound that suspends it.
    /// Write both as ratios of order one, as in <c>price / cost &lt;= 1</c> and <c>investment / output &gt;= 0</c>.
    /// </summary>
    public void Complementarity(string name, Inequality condition, Inequality bound) =>
        Equation(name, 1 + Functions.Min(condition.Larger - condition.Smaller, bound.Larger - bound.Smaller) == 1);

    private Symbol Declare(Symbol symbol)
    {
        if (_symbols.Exists(other => other.Name == symbol.Name))
        {
            throw new ArgumentException($"Model '{Name}' declares '{symbol.Name}' twice.");
        }

        _symbols.Add(symbol);
        return symbol;
    }
}
