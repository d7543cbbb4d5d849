using Estimation.Econometrics.Ces;
using Estimation.Numerics.Resampling;
using Microsoft.Data.Analysis;

namespace Estimation.Econometrics.Tests.Ces;

/// <summary>
/// Seeded data: lognormal inputs a to d, a year, 20 countries, and an output y from a formula written apart from the
/// product's.
/// </summary>
internal sealed class Economy
{
    private readonly RandomStream _random;

    public Economy(int rows = 300, long seed = 1)
    {
        _random = new RandomStream(seed, "economy");
        foreach (string input in new[] { "a", "b", "c", "d" })
        {
            Columns[input] = [.. Enumerable.Range(0, rows).Select(_ => Math.Exp(_random.NextNormal()))];
        }

        Columns["country"] = [.. Enumerable.Range(0, rows).Select(row => (double)(row % 20))];
        Columns["year"] = [.. Enumerable.Range(0, rows).Select(row => (double)(row / 20))];
    }

    public Dictionary<string, double[]> Columns { get; } = [];

    public DataFrame Frame => new(Columns.Select(column => new DoubleDataFrameColumn(column.Key, column.Value)));

    public static CesOptions NoDraws { get; } = new() { Draws = 0 };

    public static double Ces(double rho, params (double Share, double Input)[] terms) => Math.Abs(rho) < 1e-10
        ? Math.Exp(terms.Sum(term => term.Share * Math.Log(term.Input)))
        : Math.Pow(terms.Sum(term => term.Share * Math.Pow(term.Input, -rho)), -1 / rho);

    /// <summary>Sets a column to a formula of each row, times a lognormal error.</summary>
    public Economy With(string name, Func<Func<string, double>, double> formula, double noise = 0)
    {
        Columns[name] = [.. Columns["a"]
            .Select((_, row) => formula(column => Columns[column][row]) * Math.Exp(noise * _random.NextNormal()))];
        return this;
    }

    /// <summary>Output with shares 0.3 on a and 0.7 on b, and a scale of 2.</summary>
    public Economy WithOutput(double rho, double noise = 0) => With("y", x => 2 * Ces(rho, (0.3, x("a")), (0.7, x("b"))), noise);

    public CesSample Sample(CesModel model) => new(model, name => Columns[name]);

    public CesResult Fit(CesModel model, CesOptions? options = null) => CesEstimator.Fit(Frame, model, options ?? NoDraws);
}
