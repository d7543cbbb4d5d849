using System.Globalization;
using System.Text.RegularExpressions;

namespace Estimation.Simulation.Solver;

/// <summary>Writes the symbols and equations of one file in Dynare's language.</summary>
internal sealed partial class DynareSyntax
{
    /// <summary>A shared part longer than this gets a name. Written out each time, nested parts would multiply.</summary>
    private const int LongestRepeatedText = 60;

    /// <summary>Words that a modeller might choose and that Dynare or Octave keeps for itself.</summary>
    private static readonly string[] Reserved =
    [
        "abs", "block", "case", "chain", "coefficients", "constants", "cutoff", "dates", "default", "diff", "do", "duration",
        "else", "end", "equation", "erf", "exp", "for", "growth", "growth_factor", "horizon", "if", "incidence", "inf",
        "length", "ln", "log", "max", "min", "nan", "optimal", "order", "planner_discount", "regime", "return", "scales",
        "series", "shape", "sign", "size", "smooth", "sqrt", "stderr", "stdev", "steady", "steady_state", "surprise",
        "switch", "targets", "values", "vintage",
    ];

    private readonly HashSet<string> _taken = new(Reserved, StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<Symbol, string> _names = [];
    private readonly Dictionary<Expr, int> _uses = [];
    private readonly Dictionary<Expr, Text> _written = [];
    private readonly Dictionary<string, string> _locals = [];
    private readonly List<string> _lines = [];
    private readonly Func<Term, int> _leadOf;
    private readonly Func<Expr, bool> _isZero;

    /// <param name="symbols">All that the equations use.</param>
    /// <param name="leadOf">The lead with which to write a term.</param>
    /// <param name="isZero">Whether a CES exponent is zero, where its usual formula fails.</param>
    public DynareSyntax(IEnumerable<Symbol> symbols, Func<Term, int> leadOf, Func<Expr, bool> isZero)
    {
        (_leadOf, _isZero) = (leadOf, isZero);
        foreach (Symbol symbol in symbols)
        {
            _names[symbol] = Claim(symbol.Name);
        }
    }

    private enum Binding
    {
        Sum,
        Product,
        Power,
        Atom,
    }

    public static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Text that is safe in a comment or between quotes, and that Dynare's macro processor leaves alone.</summary>
    public static string Plain(string text) => NotPlain().Replace(text, " ");

    public string NameOf(Symbol symbol) => _names[symbol];

    public IReadOnlyList<string> ModelBlock(IReadOnlyList<ModelEquation> equations)
    {
        foreach (ModelEquation equation in equations)
        {
            CountUses(equation.Sides.Left);
            CountUses(equation.Sides.Right);
        }

        foreach (ModelEquation equation in equations)
        {
            string sides = $"{Write(equation.Sides.Left).Value} = {Write(equation.Sides.Right).Value};";
            _lines.AddRange([$"  [name = '{Claim(equation)}']", $"  {sides}"]);
        }

        return ["model;", .. _lines, "end;"];
    }

    [GeneratedRegex(@"[^A-Za-z0-9 _.,:()=+\-]")]
    private static partial Regex NotPlain();

    [GeneratedRegex("[^A-Za-z0-9_]")]
    private static partial Regex NotInName();

    private string Claim(string wish)
    {
        string name = NotInName().Replace(wish, "_");
        name = name is [var first, ..] && char.IsAsciiLetter(first) ? name : $"x{name}";
        while (!_taken.Add(name))
        {
            name += "_";
        }

        return name;
    }

    /// <summary>Dynare wants no two equations to have the same name.</summary>
    private string Claim(ModelEquation equation)
    {
        string name = Plain(equation.Name);
        while (!_taken.Add($"[{name}]"))
        {
            name += "_";
        }

        return name;
    }

    private void CountUses(Expr formula)
    {
        if (formula is Operation operation && (_uses[operation] = _uses.GetValueOrDefault(operation) + 1) == 1)
        {
            Array.ForEach(operation.Operands, CountUses);
        }
    }

    private Text Write(Expr formula) => formula switch
    {
        Number number => new Text(number.Value < 0 ? $"({Number(number.Value)})" : Number(number.Value), Binding.Atom),
        Term term => new Text(
            string.Create(CultureInfo.InvariantCulture, $"{NameOf(term.Owner)}{_leadOf(term):(+0);(-0);''}"), Binding.Atom),
        _ when _written.TryGetValue(formula, out Text? known) => known,
        _ => _written[formula] = NameIfShared(formula, Spell((Operation)formula)),
    };

    private Text NameIfShared(Expr formula, Text text)
    {
        if (_uses.GetValueOrDefault(formula) < 2 || text.Value.Length <= LongestRepeatedText)
        {
            return text;
        }

        if (!_locals.TryGetValue(text.Value, out string? name))
        {
            _locals[text.Value] = name = Claim($"part_{_locals.Count + 1}");
            _lines.Add($"  # {name} = {text.Value};");
        }

        return new Text(name, Binding.Atom);
    }

    private Text Spell(Operation operation)
    {
        string At(int place, Binding least = Binding.Sum) =>
            Write(operation.Operands[place]) is var text && text.Binding >= least ? text.Value : $"({text.Value})";

        return operation.Operator switch
        {
            Operator.Add => new($"{At(0)} + {At(1)}", Binding.Sum),
            Operator.Subtract => new($"{At(0)} - {At(1, Binding.Product)}", Binding.Sum),
            Operator.Multiply => new($"{At(0, Binding.Product)} * {At(1, Binding.Product)}", Binding.Product),
            Operator.Divide => new($"{At(0, Binding.Product)} / {At(1, Binding.Power)}", Binding.Product),
            Operator.Negate => new($"(-{At(0, Binding.Product)})", Binding.Atom),
            Operator.Power => new($"{At(0, Binding.Atom)}^{At(1, Binding.Atom)}", Binding.Power),
            Operator.Exp => new($"exp({At(0)})", Binding.Atom),
            Operator.Log => new($"log({At(0)})", Binding.Atom),
            Operator.Min => new($"min({At(0)}, {At(1)})", Binding.Atom),
            Operator.Max => new($"max({At(0)}, {At(1)})", Binding.Atom),
            Operator.IfAtMost => new(
                $"({At(0)} <= {At(1)}) * {At(2, Binding.Product)} + ({At(0)} > {At(1)}) * {At(3, Binding.Product)}", Binding.Sum),
            _ => Write(Expand(operation)),
        };
    }

    private Expr Expand(Operation mean)
    {
        int count = mean.Operands.Length / 2;
        Expr exponent = mean.Operands[0];
        IEnumerable<(Expr Weight, Expr Input)> inputs = mean.Operands[1..(1 + count)].Zip(mean.Operands[(1 + count)..]);
        return _isZero(exponent)
            ? inputs.Aggregate((Expr)1, (product, next) => product * Functions.Pow(next.Input, next.Weight))
            : Functions.Pow(
                Functions.Sum(inputs.Select(term => term.Weight * Functions.Pow(term.Input, exponent))), 1 / exponent);
    }

    private sealed record Text(string Value, Binding Binding);
}
