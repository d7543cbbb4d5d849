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
    private readonly Dictionary<Symbol, Expr> _definitions = [];
    private EquationBlock? _block;
    private EquationBlock? _horizonBlock;
    private FirstOrderForm? _firstOrderForm;

    public string Name => name;

    public IReadOnlyList<Symbol> Symbols => _symbols;

    public IReadOnlyList<ModelEquation> Equations => _equations;

    /// <summary>The formula of each variable made by <see cref="Define"/>, from which the solvers can guess it.</summary>
    public IReadOnlyDictionary<Symbol, Expr> Definitions => _definitions;

    /// <summary>The equations with their derivatives.</summary>
    public EquationBlock Block => LazyInitializer.EnsureInitialized(ref _block, () => new EquationBlock(Checked()));

    /// <summary>The same for the last period of a path.</summary>
    public EquationBlock HorizonBlock => LazyInitializer.EnsureInitialized(
        ref _horizonBlock,
        () => _equations.TrueForAll(equation => equation.AtHorizon is null)
            ? Block
            : new EquationBlock([.. Checked().Select(usual => usual with { Sides = usual.AtHorizon ?? usual.Sides })]));

    public FirstOrderForm FirstOrderForm =>
        LazyInitializer.EnsureInitialized(ref _firstOrderForm, () => new FirstOrderForm(_symbols, Checked()));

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
        _definitions[variable] = value;
        return variable;
    }

    public void Equation(string name, Equality sides, Equality? atHorizon = null) => _equations.Add(new(name, sides, atHorizon));

    /// <summary>
    /// Both inequalities hold, and at least one with equality: a first-order condition and the bound that suspends it.
    /// Write both as ratios of order one, as in <c>price / cost &lt;= 1</c> and <c>investment / output &gt;= 0</c>.
    /// </summary>
    /// <remarks>
    /// Without a softness the smaller gap is set to zero, which is exact and quick for a single bound. With one, the product of
    /// the gaps is its square (Fischer and Burmeister's function, smoothed): walking it to zero solves many bounds at once.
    /// </remarks>
    public void Complementarity(string name, Inequality condition, Inequality bound, Expr? softness = null)
    {
        (Expr a, Expr b) = (condition.Larger - condition.Smaller, bound.Larger - bound.Smaller);
        Expr gap = softness is null ? Functions.Min(a, b) : a + b - Functions.Pow(a * a + b * b + 2 * softness * softness, 0.5);

        // The one on both sides sets the scale of the residual.
        Equation(name, 1 + gap == 1);
    }

    private IReadOnlyList<ModelEquation> Checked()
    {
        int unknowns = _symbols.Count(symbol => symbol.IsEndogenous);
        return unknowns == _equations.Count
            ? _equations
            : throw new InvalidOperationException($"Model '{Name}' has {_equations.Count} equations for {unknowns} variables.");
    }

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
