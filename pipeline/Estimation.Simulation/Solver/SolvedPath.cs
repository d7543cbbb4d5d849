using System.Globalization;
using Estimation.Contracts;

namespace Estimation.Simulation.Solver;

/// <summary>The solution of a scenario.</summary>
internal sealed class SolvedPath(Timeline timeline, double largestResidual)
{
    /// <summary>Relative change a period, below which a quantity counts as settled.</summary>
    private const double SettledChange = 1e-4;

    public Scenario Scenario => timeline.Scenario;

    public int Periods => timeline.Periods;

    /// <summary>The largest residual of any equation and period, relative to the largest term of that equation.</summary>
    public double LargestResidual => largestResidual;

    /// <summary>Any formula in the model's symbols, by period. A stock is as at the start of each period.</summary>
    public double[] this[Expr formula] => timeline.Evaluate(formula);

    /// <summary>A formula in one period, which may lie before or after the horizon.</summary>
    public double At(Expr formula, int period) => new Tape([formula]).Evaluate(term => timeline.Value(term, period))[0];

    /// <summary>
    /// Warns of the quantities, such as ratios that should become constant, that still move late in the path. It looks at
    /// the stretch from 80% to 90% of the horizon, since terminal conditions force or bend the very end.
    /// </summary>
    public void WarnIfUnsettled(IRunLog log, params IReadOnlyList<(string Name, Expr Formula)> quantities)
    {
        (int from, int to) = ((Periods - 1) * 8 / 10, ((Periods - 1) * 9 + 9) / 10);
        List<string> moving = [];
        foreach ((string name, Expr formula) in quantities)
        {
            double[] values = this[formula];
            double[] late = values[from..(to + 1)];
            double size = Math.Max(late.Max(Math.Abs), Math.Abs(values[0]));
            double change = (late.Max() - late.Min()) / size / Math.Max(1, to - from);
            if (change > SettledChange)
            {
                moving.Add(string.Create(CultureInfo.InvariantCulture, $"{name} still moves by {100 * change:G2}% a period"));
            }
        }

        if (moving.Count > 0)
        {
            log.Warn(
                $"The path of model '{Scenario.Model.Name}' has not settled by the end of its {Periods} periods: "
                + $"{string.Join("; ", moving)}. A longer horizon shows whether that matters.");
        }
    }

    /// <summary>
    /// A guess for another horizon. The end of a path is bent by its terminal conditions, so a longer one keeps that end and
    /// gains its periods in the middle, at the growth rate found there.
    /// </summary>
    public double[] Resized(Symbol symbol, int periods)
    {
        double[] known = this[symbol.DeterminedAt(0)];
        int added = periods - Periods;
        if (added <= 0)
        {
            return known[..periods];
        }

        int middle = Periods * 2 / 3;
        double ratio = middle == 0 ? 1 : known[middle] / known[middle - 1];
        double growth = ratio is > 0.5 and < 1.5 ? ratio : 1;
        double[] guess = new double[periods];
        for (int period = 0; period < periods; period++)
        {
            int inserted = Math.Clamp(period - middle, 0, added);
            guess[period] = known[period - inserted] * Math.Pow(growth, inserted);
        }

        return guess;
    }
}
