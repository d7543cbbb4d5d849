namespace Estimation.Econometrics;

/// <summary>A statistic for the null that every unit has a unit root.</summary>
/// <param name="Name"><c>P</c>, <c>Z</c>, <c>L_star</c> or <c>Pm</c>.</param>
/// <param name="Statistic">Its value.</param>
/// <param name="PValue">A small one says that at least one unit is stationary.</param>
public sealed record PanelStatistic(string Name, double Statistic, double PValue);

/// <summary>One unit's augmented Dickey-Fuller test.</summary>
/// <param name="Unit">The unit's name.</param>
/// <param name="Lags">The lagged differences in its regression; null if it was not tested.</param>
/// <param name="Observations">The rows in its regression.</param>
/// <param name="Statistic">The t statistic of the lagged level; NaN if it was not tested.</param>
/// <param name="PValue">The p-value that entered the panel statistics; NaN if the unit was left out.</param>
/// <param name="Note">Why it was not tested, and how it was scored.</param>
public sealed record SeriesTest(string Unit, int? Lags, int Observations, double Statistic, double PValue, string? Note);

/// <summary>The four Fisher-type statistics of Choi (2001), and the tests that they combine.</summary>
public sealed class UnitRootResult
{
    internal UnitRootResult()
    {
    }

    /// <summary>The inverse chi-squared statistic.</summary>
    public PanelStatistic P => Statistics[0];

    /// <summary>The inverse normal statistic.</summary>
    public PanelStatistic Z => Statistics[1];

    /// <summary>The inverse logit statistic.</summary>
    public PanelStatistic LStar => Statistics[2];

    /// <summary>The modified inverse chi-squared statistic, for many units.</summary>
    public PanelStatistic Pm => Statistics[3];

    /// <summary>P, Z, L* and Pm.</summary>
    public IReadOnlyList<PanelStatistic> Statistics { get; internal init; } = [];

    /// <summary>Every unit, tested or not, in sorted order.</summary>
    public IReadOnlyList<SeriesTest> Units { get; internal init; } = [];

    /// <summary>The number of units in P and Pm.</summary>
    public int Panels => Units.Count(unit => unit.PValue <= 1);

    /// <summary>A sentence that states the test's settings.</summary>
    public string Method { get; internal init; } = "";

    /// <summary>Counts the rows without a value, and the series with gaps.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Names the units that were not tested, with the reason and how they were scored.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    /// <summary>The number of units in Z and L*, which are infinite at p = 1.</summary>
    internal int PanelsPBelow1 => Units.Count(unit => unit.PValue < 1);

    /// <summary>The number of units whose series is constant, a straight line or otherwise fitted exactly.</summary>
    internal int Untestable { get; init; }
}
