using Estimation.Contracts;
using Estimation.Econometrics.Algebra;
using Estimation.Econometrics.Regressions.Absorption;

namespace Estimation.Econometrics.Regressions;

/// <summary>
/// The point estimates of a model, by the Frisch-Waugh-Lovell theorem. Every column is multiplied by the square root of the
/// weights, so what follows needs no weights.
/// </summary>
internal sealed class LeastSquares
{
    // A column is collinear when all that is left of it is this share of its variation, or of its size. Both are
    // relative, so its unit does not matter.
    private const double NegligibleVariation = 1e-10;
    private const double NegligibleSize = 1e-14;

    // Below this a column's squares underflow, and it would pass for collinear.
    private const double SmallestSize = 1e-140;

    private readonly GramSchmidt _regressors = new();
    private readonly List<string> _terms = [];
    private readonly List<string> _omitted = [];
    private readonly double[] _rootWeights;
    private readonly double _totalWeight;
    private readonly Absorber _absorber;
    private readonly bool _absorbsConstant;
    private readonly bool _hasIntercept;

    public LeastSquares(RegressionModel model, RegressionSample sample)
    {
        Sample = sample;
        Effects = [.. model.Effects.Select(effect => effect with
        {
            Factor = sample.Take(effect.Factor),
            Slopes = [.. effect.Slopes.Select(slope => slope with { Values = sample.Take(slope.Values) })],
        })];
        _rootWeights = RootWeights(model.Weights, sample);
        _totalWeight = Vectors.Dot(_rootWeights, _rootWeights);
        _absorber = new Absorber(Effects, _rootWeights);
        _absorbsConstant = Effects.Any(effect => effect.HasIntercepts);
        _hasIntercept = Effects.Count == 0
            ? model.Intercept != Intercept.None
            : _absorbsConstant && model.Intercept == Intercept.GrandMean;

        List<double> means = AddRegressors(model.Regressors);
        PreparedColumn outcome = Prepare(model.Outcome);
        Residuals = outcome.Values;
        TotalSquares = outcome.Variation * outcome.Variation;
        WithinSquares = Vectors.Dot(Residuals, Residuals);
        double[] coordinates = _regressors.ProjectOut(Residuals);
        ResidualSquares = Vectors.Dot(Residuals, Residuals);
        FitsExactly = Math.Sqrt(ResidualSquares) <= outcome.Noise;

        Loadings = _regressors.InverseTriangle();
        Estimates = Array.ConvertAll(Loadings, loadings => Vectors.Dot(loadings, coordinates));
        if (_hasIntercept)
        {
            Uncentre(outcome.Mean, means);
        }
    }

    public RegressionSample Sample { get; }

    /// <summary>The effects on the sample's rows.</summary>
    public IReadOnlyList<Effect> Effects { get; }

    public IReadOnlyList<string> Terms => _terms;

    public IReadOnlyList<string> Omitted => _omitted;

    public double[] Estimates { get; }

    public double[] Residuals { get; }

    /// <summary>Orthonormal columns Q that span the regressors once the effects are absorbed.</summary>
    public IReadOnlyList<double[]> Basis => _regressors.Basis;

    /// <summary>The rows of L in <c>estimates - truth = L Q' errors</c>.</summary>
    public double[][] Loadings { get; }

    public double TotalSquares { get; }

    public double WithinSquares { get; }

    public double ResidualSquares { get; }

    public bool FitsExactly { get; }

    public int RowCount => Residuals.Length;

    public int AbsorbedCount => _absorber.Rank;

    public int ParameterCount => AbsorbedCount + _terms.Count - (_hasIntercept && _absorbsConstant ? 1 : 0);

    public int ResidualDegreesOfFreedom => RowCount - ParameterCount;

    /// <summary>Turns a column into its residual on the effects and the regressors.</summary>
    public void Residualise(Span<double> column)
    {
        _absorber.Absorb(column);
        _regressors.ProjectOut(column);
    }

    /// <summary>How many parameters some of the effects take without their slopes.</summary>
    public int CountIntercepts(IReadOnlyList<Effect> effects) =>
        effects.Count == 1 ? effects[0].Factor.LevelCount
        : effects.Count == Effects.Count && effects.All(effect => effect.Slopes.Count == 0) ? AbsorbedCount
        : new Absorber([.. effects.Select(effect => new Effect(effect.Factor))], _rootWeights).Rank;

    private static double[] RootWeights(Variable? weights, RegressionSample sample)
    {
        double[] roots = new double[sample.Rows.Length];
        for (int i = 0; i < roots.Length; i++)
        {
            roots[i] = weights is null ? 1 : Math.Sqrt(weights.Values[sample.Rows[i]]);
        }

        return roots;
    }

    // Returns the mean of each term that is kept. Of two collinear regressors the later is omitted.
    private List<double> AddRegressors(IReadOnlyList<Variable> regressors)
    {
        var means = new List<double>();
        if (_hasIntercept)
        {
            _regressors.TryAdd((double[])_rootWeights.Clone(), noise: 0);
            _terms.Add(RegressionModel.InterceptName);
            means.Add(1);
        }

        foreach (Variable regressor in regressors)
        {
            PreparedColumn column = Prepare(regressor);
            if (_regressors.TryAdd(column.Values, column.Noise))
            {
                _terms.Add(regressor.Name);
                means.Add(column.Mean);
            }
            else
            {
                _omitted.Add(regressor.Name);
            }
        }

        return means;
    }

    // The columns were centred, so the intercept lacks the mean outcome less the slopes times the mean regressors.
    private void Uncentre(double meanOutcome, List<double> means)
    {
        Estimates[0] += meanOutcome;
        for (int j = 1; j < means.Count; j++)
        {
            Estimates[0] -= means[j] * Estimates[j];
            Vectors.AddScaled(Loadings[0], -means[j], Loadings[j]);
        }
    }

    private PreparedColumn Prepare(Variable variable)
    {
        double[] values = Sample.Take(variable.Values), rootWeights = _rootWeights;
        for (int row = 0; row < values.Length; row++)
        {
            values[row] *= rootWeights[row];
        }

        double size = Vectors.Norm(values);
        if (!double.IsFinite(size))
        {
            throw new InputException($"'{variable.Name}' is too large to be squared. Give it in a larger unit.");
        }

        if (size < SmallestSize && Array.Exists(values, value => value != 0))
        {
            throw new InputException($"'{variable.Name}' is too small to be squared. Give it in a smaller unit.");
        }

        // Centring again removes the rounding error of the first mean, which would pass for variation in a constant.
        double mean = _hasIntercept || _absorbsConstant ? Centre(values) + Centre(values) : 0;
        double variation = Vectors.Norm(values);
        _absorber.Absorb(values);
        return new PreparedColumn(values, mean, variation, (NegligibleVariation * variation) + (NegligibleSize * size));
    }

    private double Centre(double[] values)
    {
        double mean = Vectors.Dot(values, _rootWeights) / _totalWeight;
        Vectors.AddScaled(values, -mean, _rootWeights);
        return mean;
    }

    private readonly record struct PreparedColumn(double[] Values, double Mean, double Variation, double Noise);
}
