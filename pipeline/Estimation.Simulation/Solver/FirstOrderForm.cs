namespace Estimation.Simulation.Solver;

/// <summary>
/// A model rewritten with one lead and one lag, and none on what is exogenous, by auxiliary variables.
/// An auxiliary stands for the expectation of a whole nonlinear term, never of a variable inside it: the expectation of a
/// product is not the product of expectations, and second-order means would show the difference.
/// </summary>
internal sealed class FirstOrderForm
{
    private readonly List<Symbol> _variables;
    private readonly List<ModelEquation> _auxiliaryEquations = [];
    private readonly List<(Symbol Variable, Expr Value)> _auxiliaries = [];
    private readonly Dictionary<Expr, Symbol> _carriers = [];
    private readonly Dictionary<Expr, Expr> _nearer = [];
    private readonly Lazy<EquationBlock> _block;

    public FirstOrderForm(IReadOnlyList<Symbol> symbols, IReadOnlyList<ModelEquation> equations)
    {
        _variables = [.. symbols.Where(symbol => symbol.IsEndogenous)];
        Shocks = [.. symbols.Where(symbol => symbol.Kind == SymbolKind.Shock)];
        ModelEquation[] rewritten =
        [
            .. equations.Select(equation => new ModelEquation(
                equation.Name,
                ShortenLags(ShortenLeads(equation.Sides.Left, equation.Name))
                    == ShortenLags(ShortenLeads(equation.Sides.Right, equation.Name)))),
        ];
        Equations = [.. rewritten, .. _auxiliaryEquations];
        AuxiliaryTape = new Tape(_auxiliaries.Select(auxiliary => auxiliary.Value));
        _block = new(() => new EquationBlock(Equations));
    }

    /// <summary>The model's endogenous variables, then the auxiliaries.</summary>
    public IReadOnlyList<Symbol> Variables => _variables;

    public IReadOnlyList<Symbol> Shocks { get; }

    public IReadOnlyList<ModelEquation> Equations { get; }

    /// <summary>What each auxiliary equals when nothing is uncertain, in the model's own symbols.</summary>
    public IReadOnlyList<(Symbol Variable, Expr Value)> Auxiliaries => _auxiliaries;

    /// <summary>Gives those values.</summary>
    public Tape AuxiliaryTape { get; }

    public EquationBlock Block => _block.Value;

    /// <summary>A formula with one lead at most and the same expectation next period, hence also now.</summary>
    private Expr ShortenLeads(Expr formula, string equation)
    {
        if (formula.Dates.Latest <= 1)
        {
            return formula;
        }

        if (!_nearer.TryGetValue(formula, out Expr? nearer))
        {
            // Shifting a term back as a whole costs extra lags unless all of it lies that far ahead.
            bool addsLags = formula.Dates.Earliest < formula.Dates.Latest - 1;
            _nearer[formula] = nearer = addsLags && formula is Operation operation && IsLinearInDistantLeads(operation)
                ? operation.With(operand => ShortenLeads(operand, equation))
                : Expectation(formula, equation);
        }

        return nearer;
    }

    private static bool IsLinearInDistantLeads(Operation operation) => operation.Operator switch
    {
        Operator.Add or Operator.Subtract or Operator.Negate => true,
        Operator.Multiply => Array.Exists(operation.Operands, factor => factor.Dates.Latest <= 1),
        Operator.Divide => operation.Operands[1].Dates.Latest <= 1,
        _ => false,
    };

    private Expr Expectation(Expr formula, string equation)
    {
        int steps = formula.Dates.Latest - 1;
        Expr carried = formula.At(-steps);
        for (int step = 1; step <= steps; step++)
        {
            carried = AddAuxiliary("expected", equation, ShortenLags(carried), formula.At(step - 1 - steps)).Next;
        }

        return carried;
    }

    private Expr ShortenLags(Expr formula) => formula.Replace(Shorten);

    private Term Shorten(Term term) => term switch
    {
        { Owner.IsEndogenous: false, Offset: > 0 } => Carrier(term.Owner).Dated(term.Offset),
        { Owner.IsEndogenous: false, Offset: < 0 } or { KnownAt: < -1 } =>
            Carrier(term.Owner.Dated(term.Offset + 1)).Dated(-1),
        _ => term,
    };

    private Symbol Carrier(Term term) =>
        _carriers.TryGetValue(term, out Symbol? carrier)
            ? carrier
            : _carriers[term] = AddAuxiliary("carried", term.Owner.Name, Shorten(term), term);

    private Symbol AddAuxiliary(string role, string origin, Expr definition, Expr value)
    {
        var variable = new Symbol($"{role}_{_auxiliaries.Count + 1}", SymbolKind.Variable);
        _variables.Add(variable);
        _auxiliaries.Add((variable, value));
        _auxiliaryEquations.Add(new ModelEquation($"{origin} ({variable.Name})", variable == definition));
        return variable;
    }
}
