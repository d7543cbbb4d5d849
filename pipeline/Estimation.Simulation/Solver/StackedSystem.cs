using System.Globalization;
using Estimation.Numerics;

namespace Estimation.Simulation.Solver;

/// <summary>
/// The equations of all periods as one system in the unknowns of a timeline. Each residual is divided by the size of its
/// equation's largest term, and each unknown is measured relative to itself, so that units and growth do not matter.
/// </summary>
internal sealed class StackedSystem
{
    /// <summary>The least size of a variable that may be zero.</summary>
    private const double SmallestSize = 1e-4;

    private readonly BlockEvaluator _inner;
    private readonly BlockEvaluator _last;
    private readonly bool[] _isPositive;
    private readonly int _equations;
    private readonly double[] _scales;
    private readonly SparseRows _jacobian = new();

    public StackedSystem(Timeline timeline)
    {
        Model model = timeline.Scenario.Model;
        Timeline = timeline;
        _inner = new BlockEvaluator(model.Block, timeline);
        _last = timeline.IsAtRest ? _inner : new BlockEvaluator(model.HorizonBlock, timeline);
        _isPositive = [.. timeline.Unknowns.Select(symbol => symbol.IsPositive)];
        _equations = model.Equations.Count;
        _scales = new double[_equations * timeline.Periods];
    }

    public Timeline Timeline { get; }

    public int Rows => _scales.Length;

    public bool IsPositive(int unknown) => _isPositive[unknown % _isPositive.Length];

    public double Size(int unknown, double level) => IsPositive(unknown) ? level : Math.Max(Math.Abs(level), SmallestSize);

    /// <summary>Residuals on the scales of the last <see cref="Linearise"/>. They may be NaN.</summary>
    public void Evaluate(double[] residuals)
    {
        for (int period = 0, row = 0; period < Timeline.Periods; period++)
        {
            ReadOnlySpan<double> sides = EvaluatorOf(period).Evaluate(period, withSlopes: false);
            for (int equation = 0; equation < _equations; equation++, row++)
            {
                residuals[row] = (sides[equation] - sides[_equations + equation]) / _scales[row];
            }
        }
    }

    /// <summary>Sets the scales at the current levels, and gives the residuals and their Jacobian on them.</summary>
    public SparseRows Linearise(double[] residuals)
    {
        _jacobian.Clear();
        for (int period = 0, row = 0; period < Timeline.Periods; period++)
        {
            BlockEvaluator evaluator = EvaluatorOf(period);
            Slope[] slopes = evaluator.Block.Slopes;
            ReadOnlySpan<double> values = evaluator.Evaluate(period, withSlopes: true);
            for (int equation = 0, slope = 0; equation < _equations; equation++, row++)
            {
                for (; slope < slopes.Length && slopes[slope].Equation == equation; slope++)
                {
                    AddSlope(evaluator, slope, period, values[2 * _equations + slope]);
                }

                _jacobian.EndRow();
                residuals[row] = Rescale(row, values[equation], values[_equations + equation]);
            }
        }

        return _jacobian;
    }

    public string DescribeRow(int row) =>
        $"equation '{Timeline.Scenario.Model.Equations[row % _equations].Name}' {When(row / _equations)}";

    public string DescribeUnknown(int unknown) =>
        $"'{Timeline.Unknowns[unknown % _isPositive.Length].DeterminedAt(0)}' {When(unknown / _isPositive.Length)}";

    public ComputationException Failure(FormattableString what) =>
        new($"Model '{Timeline.Scenario.Model.Name}': {what.ToString(CultureInfo.InvariantCulture)}.");

    private string When(int period) => Timeline.IsAtRest ? "in the steady state" : $"in period {period}";

    private BlockEvaluator EvaluatorOf(int period) => period == Timeline.Periods - 1 ? _last : _inner;

    private double Rescale(int row, double left, double right)
    {
        if (!double.IsFinite(left - right))
        {
            throw Failure($"{DescribeRow(row)} has no finite value: its sides are {left:G6} and {right:G6}");
        }

        Span<double> entries = _jacobian.Values(row);
        double scale = Math.Max(Math.Abs(left), Math.Abs(right));
        for (int i = 0; i < entries.Length; i++)
        {
            scale = double.IsFinite(entries[i])
                ? Math.Max(scale, Math.Abs(entries[i]))
                : throw Failure($"{DescribeRow(row)} has no finite derivative by {DescribeUnknown(_jacobian.Columns(row)[i])}");
        }

        _scales[row] = scale > 0 ? scale : 1;
        foreach (ref double entry in entries)
        {
            entry /= _scales[row];
        }

        return (left - right) / _scales[row];
    }

    private void AddSlope(BlockEvaluator evaluator, int slope, int period, double value)
    {
        int column = evaluator.SlopeColumns[slope];
        int date = period + evaluator.SlopeDates[slope];
        if (column < 0 || date < 0)
        {
            return;
        }

        if (date < Timeline.Periods)
        {
            AddEntry(date, column, value);
            return;
        }

        Extrapolation beyond = Timeline.Beyond(Timeline.Unknowns[column], date);
        AddEntry(Timeline.Periods - 1, column, value * beyond.ByLast);
        AddEntry(Math.Max(Timeline.Periods - 2, 0), column, value * beyond.ByBeforeLast);
    }

    private void AddEntry(int period, int column, double slope)
    {
        int unknown = period * _isPositive.Length + column;
        if (slope != 0)
        {
            _jacobian.Add(unknown, slope * Size(unknown, Timeline.Levels[unknown]));
        }
    }
}
