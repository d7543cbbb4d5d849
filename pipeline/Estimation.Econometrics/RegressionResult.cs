using Estimation.Contracts;
using Estimation.Econometrics.Formulas;
using Estimation.Econometrics.Regressions;
using Estimation.Numerics.Resampling;

namespace Estimation.Econometrics;

/// <summary>An estimated regression. Its methods name terms as the formula does.</summary>
public sealed class RegressionResult
{
    private readonly Combinations _combinations;
    private readonly WildBootstrap? _wild;

    internal RegressionResult(Design design, RegressionFit fit, RegressionOptions options)
    {
        Design = design;
        Fit = fit;
        _combinations = new Combinations(design, fit);
        _wild = options.WildDraws == 0
            ? null
            : new WildBootstrap(fit, new BootstrapPlan("wild bootstrap", options.WildDraws, options.Seed, Threads: 1));
        Coefficients = _wild is null
            ? fit.Coefficients
            : [.. fit.Coefficients.Select(one => Estimate(LinearCombination.Sum(one.Term)))];
        Notes = [.. fit.Notes];
        Warnings = [.. design.Warnings.Union(fit.Warnings)];
        if (_wild is null && fit.FewClustersWarning is { } fewClusters)
        {
            Warnings = [.. Warnings, $"{fewClusters} Use the wild cluster bootstrap, as with --wild-draws 9999."];
        }
    }

    /// <summary>The intercept if there is one, then the regressors that were not omitted.</summary>
    public IReadOnlyList<Coefficient> Coefficients { get; }

    /// <summary>The regressors that are collinear with the effects or with earlier regressors.</summary>
    public IReadOnlyList<string> Omitted => Fit.Omitted;

    /// <summary>The number of rows used.</summary>
    public int Observations => Fit.Observations;

    /// <summary>Whether each row of the data was used.</summary>
    public IReadOnlyList<bool> Sample => Fit.Sample.Mask.AsReadOnly();

    /// <summary>The share of the outcome's variation that the effects and regressors explain.</summary>
    public double R2 => Fit.R2;

    /// <summary>The share of what the effects leave that the regressors explain; NaN without effects.</summary>
    public double WithinR2 => Fit.WithinR2;

    /// <summary>States the variance, its small-sample factor, the degrees of freedom and any bootstrap.</summary>
    public string VarianceRule => _wild is null ? Fit.VarianceRule : $"{Fit.VarianceRule} {_wild.Rule}";

    /// <summary>Says which rows were dropped and why, and whether the panel is disconnected.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What bears on the results, such as an omitted regressor, few clusters or a repaired variance.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal Design Design { get; }

    internal RegressionFit Fit { get; }

    /// <summary>The coefficient of a term.</summary>
    /// <exception cref="InputException">The term was omitted, or is not in the model.</exception>
    public Coefficient this[string term] => Coefficients[Fit.PositionOf(term)];

    /// <summary>The covariance of two coefficients.</summary>
    public double Covariance(string term, string otherTerm) =>
        Fit.Covariance.Matrix[Fit.PositionOf(term)][Fit.PositionOf(otherTerm)];

    /// <summary>A linear combination of coefficients, such as <c>x - 2 * z</c>.</summary>
    public Coefficient Combine(string combination) => Estimate(_combinations.Linear(combination));

    /// <summary>The sum of the coefficients on a term and on its lags.</summary>
    public Coefficient Cumulative(string term) => Estimate(_combinations.Cumulative(term));

    /// <summary>
    /// The outcome's slope in a column at one value, through all its powers, lags and interactions, averaged over the sample.
    /// </summary>
    public Coefficient MarginalEffect(string column, double at) => Estimate(_combinations.MarginalEffect(column, at));

    /// <summary>
    /// The curve of <see cref="MarginalEffect"/>, at about ten round values across the column's range in the sample.
    /// </summary>
    public IReadOnlyDictionary<double, Coefficient> MarginalEffects(string column) =>
        new SortedDictionary<double, Coefficient>(
            _combinations.AcrossRange(column).ToDictionary(at => at, at => MarginalEffect(column, at)));

    /// <summary>
    /// Tests restrictions jointly. Each is an equation, such as <c>x = 2 * z</c>, or a combination that is to be zero.
    /// </summary>
    public WaldTest Wald(params IReadOnlyList<string> restrictions) => restrictions.Count == 0
        ? throw new InputException("A Wald test needs at least one restriction.")
        : Fit.Wald([.. restrictions.SelectMany(_combinations.Restrictions)]);

    private Coefficient Estimate(LinearCombination combination) =>
        Fit.Combine(combination) with { Wild = _wild?.Test(combination) };
}
