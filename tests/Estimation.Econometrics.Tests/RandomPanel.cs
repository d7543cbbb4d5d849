using Estimation.Econometrics.Panels;
using Estimation.Econometrics.Regressions;
using Estimation.Numerics.Resampling;
using Microsoft.Data.Analysis;

namespace Estimation.Econometrics.Tests;

/// <summary>
/// A seeded, unbalanced panel with gaps, heteroskedastic errors and regressors that correlate with the effects.
/// </summary>
internal sealed class RandomPanel
{
    private readonly Dictionary<string, double[]> _columns;

    public RandomPanel(int seed, int units = 12, int years = 9)
    {
        var random = new RandomStream(seed, "panel");
        double[] unitEffects = [.. Enumerable.Range(0, units).Select(_ => random.NextNormal())];
        (int Unit, int Year)[] cells =
        [
            .. from unit in Enumerable.Range(0, units)
               from year in Enumerable.Range(0, years)
               where random.NextUniform() < 0.85
               select (unit, year),
        ];
        double[] Column(Func<int, int, double> value) => [.. cells.Select(cell => value(cell.Unit, cell.Year))];

        double[] x = Column((unit, year) => unitEffects[unit] + (0.1 * year) + random.NextNormal());
        double[] z = Column((_, _) => Math.Exp(random.NextNormal() / 2));
        double[] effects = Column((unit, year) => unitEffects[unit] + Math.Sin(year));
        _columns = new()
        {
            ["unit"] = Column((unit, _) => unit),
            ["year"] = Column((_, year) => 2000 + year),
            ["region"] = Column((unit, _) => unit % 4),
            ["sector"] = Column((_, _) => random.NextIndex(5)),
            ["weight"] = Column((_, _) => 0.2 + (3 * random.NextUniform())),
            ["x"] = x,
            ["z"] = z,
            ["y"] = [.. effects.Select((effect, row) => (0.5 * x[row]) - z[row] + effect + (z[row] * random.NextNormal()))],
        };
    }

    public int RowCount => this["y"].Length;

    public double[] this[string column]
    {
        get => _columns[column];
        set => _columns[column] = value;
    }

    public Variable Variable(string column) => new(column, this[column]);

    public Factor Factor(string column) => Econometrics.Panels.Factor.FromNumbers(column, this[column]);

    /// <summary>y on x and z with these effects.</summary>
    public RegressionModel Model(params string[] effects) => new(Variable("y"), [Variable("x"), Variable("z")])
    {
        Effects = [.. effects.Select(column => new Effect(Factor(column)))],
    };

    public DataFrame Frame() => new(_columns.Select(column => new DoubleDataFrameColumn(column.Key, column.Value)));

    /// <summary>Keeps these rows, in this order.</summary>
    public RandomPanel Take(IEnumerable<int> rows)
    {
        int[] kept = [.. rows];
        foreach (string column in _columns.Keys.ToList())
        {
            this[column] = [.. kept.Select(row => this[column][row])];
        }

        return this;
    }

    public RandomPanel Shuffle(int seed)
    {
        var random = new RandomStream(seed, "order");
        return Take(Enumerable.Range(0, RowCount).OrderBy(_ => random.NextBits()));
    }

    public RegressionResult Fit(string formula, RegressionOptions? options = null) =>
        Regression.Fit(Frame(), formula, (options ?? new()) with { Panel = new PanelColumns("unit", "year") });
}
