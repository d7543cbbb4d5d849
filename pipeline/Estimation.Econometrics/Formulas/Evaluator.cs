using Estimation.Econometrics.Data;
using Estimation.Econometrics.Panels;

namespace Estimation.Econometrics.Formulas;

/// <summary>Computes checked expressions on all rows. A missing operand gives a missing result.</summary>
internal class Evaluator(FormulaText source, Columns data, PanelIndex? panel)
{
    private readonly List<string> _warnings = [];

    /// <summary>Says where an expression was undefined, such as the log of a negative number.</summary>
    public IEnumerable<string> Warnings => _warnings.Distinct();

    /// <summary>Whether a lag, lead or difference was taken.</summary>
    public bool UsedPanel { get; private set; }

    /// <summary>The result may be a column of the data, so nobody writes to it.</summary>
    public virtual double[] Values(Syntax node) => node switch
    {
        { Number: { } number } => Constant(number),
        { Kind: SyntaxKind.Name } => data.Numbers(node.Text),
        { Kind: SyntaxKind.Brackets } or { Operator: "+", Parts: [_] } => Values(node.Parts[0]),
        { Operator: "-", Parts: [var operand] } => Apply(node, Constant(0), Values(operand), Operation("-")),
        { Operator: { } sign, Parts: [var left, var right] } => Apply(node, Values(left), Values(right), Operation(sign)),
        _ when Functions.MovesInTime(node) => MoveInTime(node, Values(node.Parts[0])),
        _ => Apply(node, Values(node.Parts[0]), Functions.Elementary[node.Text].Value),
    };

    public static double[] Combine(double[] left, double[] right, Func<double, double, double> operation)
    {
        double[] results = new double[left.Length];
        for (int row = 0; row < results.Length; row++)
        {
            results[row] = double.IsNaN(left[row]) || double.IsNaN(right[row]) ? double.NaN : operation(left[row], right[row]);
        }

        return results;
    }

    public static double[] Multiply(double[] left, double[] right) => Combine(left, right, Operation("*"));

    protected static Func<double, double, double> Operation(string sign) => sign switch
    {
        "+" => (a, b) => a + b,
        "-" => (a, b) => a - b,
        "*" => (a, b) => a * b,
        "/" => (a, b) => a / b,
        "^" => Math.Pow,
        "<" => (a, b) => a < b ? 1 : 0,
        ">" => (a, b) => a > b ? 1 : 0,
        "<=" => (a, b) => a <= b ? 1 : 0,
        ">=" => (a, b) => a >= b ? 1 : 0,
        "==" => (a, b) => a == b ? 1 : 0,
        _ => (a, b) => a != b ? 1 : 0,
    };

    protected double[] Constant(double value)
    {
        double[] values = new double[data.RowCount];
        Array.Fill(values, value);
        return values;
    }

    protected double[] MoveInTime(Syntax call, double[] values)
    {
        if (panel is null)
        {
            throw source.Error(
                call, $"{call.Text}() needs each row's unit and period. Name their columns, as in --panel country,year.");
        }

        UsedPanel = true;
        int periods = Functions.PeriodsBack(call);
        return call.Function == Functions.Difference ? panel.Difference(values, periods) : panel.Lag(values, periods);
    }

    private double[] Apply(Syntax node, double[] values, Func<double, double> function) =>
        Apply(node, values, values, (x, _) => function(x));

    private double[] Apply(Syntax node, double[] left, double[] right, Func<double, double, double> operation)
    {
        double[] results = Combine(left, right, operation);
        int undefined = 0, first = 0;
        for (int row = results.Length - 1; row >= 0; row--)
        {
            if (!double.IsFinite(results[row]) && double.IsFinite(left[row]) && double.IsFinite(right[row]))
            {
                (undefined, first) = (undefined + 1, row);
                results[row] = double.NaN;
            }
        }

        if (undefined > 0)
        {
            string others = undefined > 1 ? $" and {undefined - 1} more" : "";
            _warnings.Add($"{node} is undefined in {data.NameRow(first)}{others}, and taken as missing.");
        }

        return results;
    }
}
