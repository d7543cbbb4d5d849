using System.Globalization;

namespace Estimation.Simulation.Solver;

/// <summary>A model and its values as the text of a .mod file that runs as it is in Dynare 5.</summary>
internal sealed class DynareFile
{
    /// <summary>Second-order moments into <c>oo_.mean</c> and <c>oo_.var</c>, then responses into <c>oo_.irfs</c>.</summary>
    private const string MomentsAndResponses = """
        stoch_simul(order = 2, irf = 0, nograph, nofunctions, nocorr, ar = 0);
        stoch_simul(order = 1, irf = 40, nograph, noprint, nomoments);
        """;

    /// <summary>
    /// A CES this near to Cobb-Douglas is written as one, since its own formula would lose more than the difference.
    /// </summary>
    private const double NegligibleExponent = 1e-8;

    private readonly List<string> _lines = [];
    private readonly DynareSyntax _syntax;

    private DynareFile(Model model, DynareSyntax syntax, string note)
    {
        _syntax = syntax;
        _lines.Add($"// Model {DynareSyntax.Plain(model.Name)}, written by Estimation for Dynare 5.");
        _lines.AddRange(note.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => $"// {DynareSyntax.Plain(line)}"));
    }

    /// <summary>
    /// For perturbation. Exogenous variables become parameters. Dynare reports a stock as at the end of its period.
    /// </summary>
    /// <param name="model">The equations.</param>
    /// <param name="rest">The parameters and the steady state.</param>
    /// <param name="standardDeviations">Of the shocks.</param>
    /// <param name="note">Lines for the opening comment.</param>
    /// <param name="commands">What Dynare is to do with the model.</param>
    public static string Stochastic(
        Model model, Values rest, Values standardDeviations, string note = "", string commands = MomentsAndResponses)
    {
        var syntax = new DynareSyntax(
            model.Symbols,
            term => term.Owner.Kind == SymbolKind.Exogenous ? 0 : term.Offset,
            exponent => Math.Abs(rest.Evaluate(exponent)) < NegligibleExponent);
        var file = new DynareFile(model, syntax, note);
        Symbol[] variables = Of(model, SymbolKind.Variable, SymbolKind.Stock);
        Symbol[] shocks = Of(model, SymbolKind.Shock);
        file.Declare("var", variables);
        file.Declare("predetermined_variables", Of(model, SymbolKind.Stock));
        file.Declare("varexo", shocks);
        file.Parameters(Of(model, SymbolKind.Parameter, SymbolKind.Exogenous), rest);
        file.Section(syntax.ModelBlock(model.Equations));
        file.Section(["initval;", .. variables.Select(symbol => $"  {file.Assignment(symbol, rest)}"), "end;", "steady;"]);
        file.Section(
        [
            "shocks;",
            .. shocks.Select(shock => $"  var {syntax.NameOf(shock)}; stderr {DynareSyntax.Number(standardDeviations[shock])};"),
            "end;",
        ]);
        file.Section([commands]);
        return file.ToString();
    }

    /// <summary>
    /// For a path. Dynare wants fixed values after the horizon, so it gets those that our terminal conditions gave, and starts
    /// from our path rounded to three digits. Column 2 of <c>oo_.endo_simul</c> is period 0; a stock is as at its end.
    /// </summary>
    public static string PerfectForesight(SolvedPath path, string note = "")
    {
        Model model = path.Scenario.Model;
        var isLast = new Symbol("at_horizon", SymbolKind.Exogenous);
        var form = new FirstOrderForm(model.Symbols, [.. model.Equations.Select(equation => Switching(equation, isLast))]);
        var syntax = new DynareSyntax(
            model.Symbols.Union(form.Variables).Append(isLast),
            term => term.KnownAt,
            exponent => path[exponent].All(value => Math.Abs(value) < NegligibleExponent));
        var file = new DynareFile(model, syntax, $"{note}\nEach stock is dated by the period at whose end it stands.");
        List<(Symbol Symbol, double[] Values)> exogenous =
            [.. Of(model, SymbolKind.Exogenous, SymbolKind.Shock).Select(symbol => (symbol, path[symbol]))];
        if (model.Equations.Any(equation => equation.AtHorizon is not null))
        {
            exogenous.Add((isLast, [.. new double[path.Periods - 1], 1]));
        }

        file.Declare("var", form.Variables);
        file.Declare("varexo", [.. exogenous.Select(given => given.Symbol)]);
        file.Parameters(Of(model, SymbolKind.Parameter), path.Scenario.Values);
        file.Section(syntax.ModelBlock(form.Equations));
        file.Section([$"perfect_foresight_setup(periods = {path.Periods});"]);
        file.Section(
        [
            "verbatim;",
            "% From the period before the first to the one after the last. Dynare holds those only if there is a lag or a lead.",
            $"periods_held = (2 - M_.maximum_lag):({path.Periods + 1} + M_.maximum_lead);",
            .. GuessedPaths(path, form),
            .. exogenous.SelectMany((given, place) =>
                Row($"exo_simul(:, {place + 1})", given.Symbol, 0, given.Values.Select(DynareSyntax.Number), 0)),
            "end;",
        ]);
        file.Section(["perfect_foresight_solver(tolf = 1e-7, tolx = 1e-9);"]);
        return file.ToString();
    }

    public override string ToString() => string.Join('\n', _lines).ReplaceLineEndings("\n") + "\n";

    private static Symbol[] Of(Model model, params SymbolKind[] kinds) =>
        [.. model.Symbols.Where(symbol => kinds.Contains(symbol.Kind))];

    private static ModelEquation Switching(ModelEquation equation, Symbol isLast) =>
        equation.AtHorizon is { } last
            ? new(equation.Name, (1 - isLast) * equation.Sides.Residual + isLast * last.Residual == 0)
            : equation;

    private static IEnumerable<string> GuessedPaths(SolvedPath path, FirstOrderForm form)
    {
        Dictionary<Symbol, Expr> auxiliaries = form.Auxiliaries.ToDictionary();
        HashSet<Expr> read = [.. form.Equations.SelectMany(equation => equation.Sides.Residual.Terms())];
        return form.Variables.SelectMany((variable, place) =>
        {
            Expr formula = auxiliaries.GetValueOrDefault(variable, variable.DeterminedAt(0));
            return Row(
                $"endo_simul({place + 1}, :)",
                variable,
                read.Contains(variable.DeterminedAt(-1)) ? path.At(formula, -1) : 0,
                path[formula].Select(value => value.ToString("G3", CultureInfo.InvariantCulture)),
                read.Contains(variable.DeterminedAt(1)) ? path.At(formula, path.Periods) : 0);
        });
    }

    private static string[] Row(string target, Symbol symbol, double before, IEnumerable<string> values, double after) =>
    [
        $"row_values = [{DynareSyntax.Number(before)} {string.Join(' ', values)} {DynareSyntax.Number(after)}];",
        $"oo_.{target} = row_values(periods_held); % {DynareSyntax.Plain(symbol.Name)}",
    ];

    private void Declare(string keyword, IReadOnlyList<Symbol> symbols)
    {
        if (symbols.Count > 0)
        {
            Section([keyword, .. symbols.Select(_syntax.NameOf).Chunk(5).Select(names => $"  {string.Join(' ', names)}")]);
            _lines[^1] += ";";
        }
    }

    private void Parameters(Symbol[] symbols, Values values)
    {
        Symbol[] given = [.. symbols.Where(values.Has)];
        Declare("parameters", given);
        _lines.AddRange(given.Select(symbol => Assignment(symbol, values)));
    }

    private string Assignment(Symbol symbol, Values values) =>
        $"{_syntax.NameOf(symbol)} = {DynareSyntax.Number(values[symbol])};";

    private void Section(IEnumerable<string> lines) => _lines.AddRange(["", .. lines]);
}
