using Estimation.Contracts;
using Estimation.Contracts.Results;

namespace Estimation.Econometrics.Formulas;

/// <summary>Arithmetic on columns, as it stands inside a function or as a formula's outcome.</summary>
internal static class Expressions
{
    private const int LongestLag = 100_000;

    /// <summary>Checks an expression, and adds the names in it to <paramref name="columns"/>.</summary>
    public static void Check(FormulaText source, Syntax node, List<Syntax> columns)
    {
        if (Problem(node) is { } problem)
        {
            throw source.Error(node, problem);
        }

        if (node.Kind == SyntaxKind.Name)
        {
            columns.Add(node);
        }
        else if (Functions.MovesInTime(node) && node.Parts is [var operand, var periods])
        {
            WholePeriods(source, periods);
            Check(source, operand, columns);
        }
        else
        {
            Array.ForEach(node.Parts, part => Check(source, part, columns));
        }
    }

    public static int WholePeriods(FormulaText source, Syntax node) =>
        node.Number is { } count && double.IsInteger(count) && Math.Abs(count) <= LongestLag
            ? (int)count
            : throw source.Error(node, node.Operator == ":"
                ? "a range of lags stands only in a regressor of its own, as in l(log(x), 0:2)."
                : $"expected a whole number of periods up to {LongestLag}, as in l(x, 2).");

    /// <summary>
    /// A form in which two spellings of one checked expression agree, such as <c>I(l(x)^2)</c> and <c>l(x, 1)^2</c>.
    /// </summary>
    public static string Key(Syntax node, bool ignoreLags = false) => node switch
    {
        { Kind: SyntaxKind.Number, Number: { } value } => CsvCell.Number(value),
        { Kind: SyntaxKind.Brackets } or { Function: Functions.AsIs } => Key(node.Parts[0], ignoreLags),
        { Function: Functions.Difference } => $"d({Key(node.Parts[0], ignoreLags)},{Functions.PeriodsBack(node)})",
        { Function: Functions.Lag or Functions.Lead } => Functions.PeriodsBack(node) switch
        {
            var back when back == 0 || (ignoreLags && back > 0) => Key(node.Parts[0], ignoreLags),
            var back => $"l({Key(node.Parts[0], ignoreLags)},{back})",
        },
        { Parts: [] } => node.ToString(),
        _ => $"{node.Text}({string.Join(',', node.Parts.Select(part => Key(part, ignoreLags)))})",
    };

    /// <summary>Whether an expression depends on a column; optionally, other than through a difference.</summary>
    public static bool Involves(Syntax node, string column, bool inLevels = false) => node.Kind == SyntaxKind.Name
        ? node.Text == column
        : !(inLevels && node.Function == Functions.Difference) && node.Parts.Any(part => Involves(part, column, inLevels));

    private static string? Problem(Syntax node) => node switch
    {
        { Kind: SyntaxKind.QuotedText } =>
            "put a column's name in `backticks`, not in quotes. For the levels of a column, use i(column).",
        { Kind: SyntaxKind.Slopes } => "slopes such as unit[year] belong among the effects, after '|'.",
        { Operator: ":" } => "':' is no arithmetic. Multiply with '*'.",
        { Operator: "=" } => "'=' has no meaning here. Compare with '==', and give arguments without their names.",
        { Operator: "~" or "|" } => $"'{node.Text}' cannot stand inside brackets.",
        { Function: null } => null,
        _ when Functions.IsCategorical(node) => $"{node.Text}() stands only as a regressor or in an interaction.",
        _ when Functions.MovesInTime(node) =>
            node.Parts.Length <= 2 ? null : $"{node.Text}() takes a variable and a number of periods.",
        _ when Functions.Elementary.ContainsKey(node.Text) =>
            node.Parts.Length == 1 ? null : $"{node.Text}() takes one argument.",
        _ => $"there is no function '{node.Text}'. {Spelling.Suggest(node.Text, Functions.Names)}",
    };
}
