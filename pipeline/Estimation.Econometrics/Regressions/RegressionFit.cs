using Estimation.Contracts;
using Estimation.Econometrics.Algebra;
using Estimation.Econometrics.Panels;
using Estimation.Econometrics.Regressions.Absorption;
using Estimation.Econometrics.Regressions.Variances;

namespace Estimation.Econometrics.Regressions;

/// <summary>An estimated <see cref="RegressionModel"/>, and the inference that follows from its covariance.</summary>
internal sealed class RegressionFit(RegressionModel model, LeastSquares solution, Covariance covariance)
{
    private const int FewClusters = 15;

    public RegressionModel Model => model;

    public LeastSquares Solution => solution;

    public Covariance Covariance => covariance;

    /// <summary>The intercept if there is one, then the regressors that were not omitted.</summary>
    public IReadOnlyList<Coefficient> Coefficients { get; } = [.. solution.Terms.Select((term, j) =>
        new Coefficient(term, solution.Estimates[j], Root(covariance.Matrix[j][j]), covariance.DegreesOfFreedom))];

    /// <summary>The regressors that the effects and earlier regressors explain entirely.</summary>
    public IReadOnlyList<string> Omitted => solution.Omitted;

    public RegressionSample Sample => solution.Sample;

    public int Observations => solution.RowCount;

    public double R2 => solution.TotalSquares > 0 ? 1 - (solution.ResidualSquares / solution.TotalSquares) : double.NaN;

    /// <summary>The share of what the effects leave that the regressors explain; NaN without effects.</summary>
    public double WithinR2 =>
        solution.Effects.Count > 0 && solution.WithinSquares > 0
            ? 1 - (solution.ResidualSquares / solution.WithinSquares)
            : double.NaN;

    /// <summary>A sentence that states the variance and the degrees of freedom.</summary>
    public string VarianceRule => $"{covariance.Rule}; t tests on {covariance.DegreesOfFreedom} degrees of freedom.";

    /// <summary>What was dropped, and whether the panel is disconnected.</summary>
    public IEnumerable<string> Notes
    {
        get
        {
            if (Sample.Account is { } account)
            {
                yield return account;
            }

            if (solution.Effects.Where(effect => effect.HasIntercepts).ToArray() is [{ Factor: var a }, { Factor: var b }, ..]
                && ConnectedComponents.Count(a, b) is > 1 and var components)
            {
                yield return $"{a.Name} and {b.Name} fall into {components} disconnected components; "
                    + "the degrees of freedom count them.";
            }
        }
    }

    /// <summary>What bears on the results: omitted regressors, an exact fit, a repaired variance.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            string cause = solution.Effects.Count > 0 ? "the effects or earlier regressors" : "earlier terms";
            foreach (string term in Omitted)
            {
                yield return $"'{term}' is omitted: it is collinear with {cause}.";
            }

            if (solution.FitsExactly)
            {
                yield return "The model fits the outcome exactly, so the standard errors and tests show only rounding error.";
            }

            if (covariance.Warning is { } warning)
            {
                yield return warning;
            }
        }
    }

    /// <summary>
    /// Null with enough clusters. It stands apart because the remedy, the wild bootstrap, is the caller's to offer.
    /// </summary>
    public string? FewClustersWarning => covariance.FewestClusters is { LevelCount: < FewClusters } clusters
        ? $"Only {clusters.LevelCount} clusters in {clusters.Name}: with fewer than {FewClusters}, t tests reject too often."
        : null;

    /// <exception cref="InputException">The term was omitted, or is not in the model.</exception>
    public Coefficient this[string term] => Coefficients[PositionOf(term)];

    /// <summary>How many levels of an effect's or a cluster's factor are in the sample.</summary>
    public int LevelCount(Factor factor) => Sample.Take(factor).LevelCount;

    public Coefficient Combine(LinearCombination combination)
    {
        double[] weights = WeightsOf(combination);
        return new Coefficient(
            combination.Name,
            Vectors.Dot(weights, solution.Estimates) + combination.Constant,
            Root(Vectors.Bilinear(weights, covariance.Matrix, weights)),
            covariance.DegreesOfFreedom);
    }

    /// <summary>Tests that all the combinations are zero.</summary>
    public WaldTest Wald(IReadOnlyList<LinearCombination> restrictions)
    {
        // In t statistics and their correlations, the rank does not depend on the regressors' units.
        int count = restrictions.Count;
        double[] statistics = new double[count];
        double[][] weights = new double[count][], correlations = Vectors.Zeros(count, count);
        for (int i = 0; i < count; i++)
        {
            Coefficient combined = Combine(restrictions[i]);
            statistics[i] = combined.Statistic;
            weights[i] = WeightsOf(restrictions[i]);
            Vectors.Scale(weights[i], 1 / combined.StdError);
            for (int j = 0; j <= i; j++)
            {
                correlations[i][j] = correlations[j][i] = Vectors.Bilinear(weights[i], covariance.Matrix, weights[j]);
            }
        }

        var factor = new PivotedCholesky(correlations);
        double f = factor.Rank == count ? Vectors.Dot(statistics, factor.Solve(statistics)) / count : double.NaN;
        return new WaldTest(f, count, covariance.DegreesOfFreedom);
    }

    /// <summary>The combination's weight on each of <see cref="Coefficients"/>.</summary>
    public double[] WeightsOf(LinearCombination combination)
    {
        double[] weights = new double[Coefficients.Count];
        foreach ((string term, double weight) in combination.Weights)
        {
            weights[PositionOf(term)] = weight;
        }

        return weights;
    }

    public int PositionOf(string term)
    {
        for (int j = 0; j < Coefficients.Count; j++)
        {
            if (Coefficients[j].Term == term)
            {
                return j;
            }
        }

        throw new InputException(Omitted.Contains(term)
            ? $"'{term}' has no coefficient: it is omitted as collinear."
            : $"The model has no term '{term}'. {Spelling.Suggest(term, solution.Terms)}");
    }

    // Rounding can take a variance of zero below it.
    private static double Root(double variance) => Math.Sqrt(Math.Max(0, variance));
}
