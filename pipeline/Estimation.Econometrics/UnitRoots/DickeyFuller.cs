using Estimation.Econometrics.Algebra;

namespace Estimation.Econometrics.UnitRoots;

/// <summary>Why a series has no Dickey-Fuller statistic.</summary>
internal enum Obstacle
{
    None,
    TooShort,
    Constant,
    StraightLine,
    ExactFit,
}

internal sealed record DickeyFullerResult(int Lags, int Observations, double Statistic, Obstacle Obstacle);

/// <summary>
/// The augmented Dickey-Fuller regression of one series: its change on a constant, perhaps a trend, its lagged level and its
/// lagged changes. A row needs all its lags on the calendar.
/// </summary>
/// <param name="periods">The periods in which the series has a value, in order.</param>
/// <param name="values">Its values.</param>
/// <param name="trend">Whether the regression has a trend.</param>
internal sealed class DickeyFuller(long[] periods, double[] values, bool trend)
{
    private const double RoundingError = 1e-13;
    private const double NegligibleResidual = 1e-9;

    // Changes that agree this closely are a line whose values were rounded when they were stored.
    private const double StraightLineTolerance = 1e-4;

    public bool HasGap => periods.Length > 0 && periods[^1] - periods[0] >= periods.Length;

    public DickeyFullerResult Test(int lags, LagChoice choice)
    {
        int chosen = choice == LagChoice.Fixed ? lags : ChooseLags(lags, choice);
        int[] rows = RowsWith(chosen);
        Obstacle obstacle = HasRoomFor(chosen, rows) ? Shape(rows) : Obstacle.TooShort;
        double statistic = obstacle == Obstacle.None ? Regress(chosen, rows).Statistic : double.NaN;
        return new DickeyFullerResult(
            chosen, rows.Length, statistic, obstacle == Obstacle.None && double.IsNaN(statistic) ? Obstacle.ExactFit : obstacle);
    }

    // The criteria compare fits to the same rows, those of the longest lag (Ng and Perron 2005).
    private int ChooseLags(int most, LagChoice choice)
    {
        most = Math.Min(most, values.Length / 2);
        while (most > 0 && !HasRoomFor(most, RowsWith(most)))
        {
            most--;
        }

        int[] rows = RowsWith(most);
        double penalty = choice == LagChoice.Aic ? 2 : Math.Log(rows.Length);
        return most == 0
            ? 0
            : Enumerable.Range(0, most + 1)
                .MinBy(lags => (rows.Length * Math.Log(Regress(lags, rows).Squares)) + (penalty * lags));
    }

    private int[] RowsWith(int lags) =>
        [.. Enumerable.Range(0, values.Length).Where(t => t > lags && periods[t] - periods[t - lags - 1] == lags + 1)];

    private bool HasRoomFor(int lags, int[] rows) => rows.Length - lags > (trend ? 3 : 2);

    private double Change(int t) => values[t] - values[t - 1];

    private Obstacle Shape(int[] rows)
    {
        double noise = RoundingError * rows.Max(t => Math.Abs(values[t]));
        double smallest = rows.Min(Change), largest = rows.Max(Change);
        double step = Math.Max(Math.Abs(smallest), Math.Abs(largest));
        return step <= noise ? Obstacle.Constant
            : largest - smallest <= noise + (StraightLineTolerance * step) ? Obstacle.StraightLine
            : Obstacle.None;
    }

    // The statistic is NaN if nothing is left to explain, or if the constant and trend explain the lagged level.
    private (double Statistic, double Squares) Regress(int lags, int[] rows)
    {
        double[] Column(Func<int, double> value) => Array.ConvertAll(rows, t => value(t));

        double[] level = Column(t => values[t - 1]);
        double noise = RoundingError * Vectors.Norm(level);
        var design = new GramSchmidt();
        design.TryAdd(Column(_ => 1), noise: 0);
        if (trend)
        {
            design.TryAdd(Column(t => periods[t] - periods[0]), noise: 0);
        }

        // The level comes before the lagged changes, so that it is the one kept if they are collinear.
        int position = design.Basis.Count;
        bool hasLevel = design.TryAdd(level, noise);
        for (int lag = 1; lag <= lags; lag++)
        {
            design.TryAdd(Column(t => Change(t - lag)), noise);
        }

        double[] residuals = Column(Change);
        double negligible = noise + (NegligibleResidual * Vectors.Norm(residuals));
        double[] coordinates = design.ProjectOut(residuals);
        double squares = Vectors.Dot(residuals, residuals);
        if (!hasLevel || Math.Sqrt(squares) <= negligible)
        {
            return (double.NaN, Math.Max(squares, negligible * negligible));
        }

        double[] loadings = design.InverseTriangle()[position];
        double error = Vectors.Norm(loadings) * Math.Sqrt(squares / (rows.Length - coordinates.Length));
        return (Vectors.Dot(loadings, coordinates) / error, squares);
    }
}
