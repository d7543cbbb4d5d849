using Estimation.Contracts;
using Estimation.Econometrics.Panels;
using Estimation.Econometrics.Regressions.Variances;

namespace Estimation.Econometrics;

/// <summary>A kind of standard errors.</summary>
public sealed class StandardErrors
{
    private readonly Func<IReadOnlyList<Factor>, PanelIndex?, Variance> _variance;

    private StandardErrors(Func<IReadOnlyList<Factor>, PanelIndex?, Variance> variance) => _variance = variance;

    /// <summary>Classical errors: independent, with one variance.</summary>
    public static StandardErrors Iid { get; } = new((_, _) => new IidVariance());

    /// <summary>Heteroskedasticity-robust errors (HC1).</summary>
    public static StandardErrors Robust { get; } = new((_, _) => new RobustVariance());

    internal IReadOnlyList<string> Clusters { get; private init; } = [];

    /// <summary>Errors clustered by one to four columns. <c>a^b</c> clusters by the combinations of two.</summary>
    public static StandardErrors Clustered(params IReadOnlyList<string> columns) => columns.Count == 0
        ? throw new InputException("Clustered errors need a column to cluster by.")
        : new((clusters, _) => new ClusteredVariance(clusters)) { Clusters = [.. columns.Distinct()] };

    /// <summary>Errors correlated across units and over time.</summary>
    /// <param name="lags">The periods over which they correlate; by default the fourth root of the number of periods.</param>
    public static StandardErrors DriscollKraay(int? lags = null) => lags < 0
        ? throw new InputException($"Driscoll-Kraay errors take zero or more lags, not {lags}.")
        : new((_, panel) => panel is null
            ? throw new InputException("Driscoll-Kraay errors need the panel's columns, as in --panel country,year.")
            : new DriscollKraayVariance(panel.Periods, lags));

    internal Variance On(IReadOnlyList<Factor> clusters, PanelIndex? panel) => _variance(clusters, panel);
}
