using Estimation.Contracts;
using Estimation.Econometrics.Panels;
using Estimation.Econometrics.Regressions;
using Estimation.Econometrics.Regressions.Variances;
using Estimation.Numerics.Optimisation;
using MathNet.Numerics.LinearAlgebra;

namespace Estimation.Econometrics.Ces;

/// <summary>A Kmenta regression, and the CES function that it implies.</summary>
/// <param name="Regression">For the sample, the R2 and the notes.</param>
/// <param name="Terms">The coefficients of each input, by its name, of <c>square</c>, and the <c>constant</c>.</param>
/// <param name="Implied">The shares, rho, scale, trend, nu and elasticity, with errors by the delta method.</param>
internal sealed record KmentaFit(RegressionFit Regression, IReadOnlyList<Coefficient> Terms, IReadOnlyList<Coefficient> Implied)
{
    public double Mse => Regression.Solution.ResidualSquares / Regression.Observations;

    public double this[string quantity] => Implied.First(estimate => estimate.Term == quantity).Estimate;
}

/// <summary>
/// Kmenta's (1967) expansion of a two-input CES function around rho = 0, which least squares can fit:
/// <c>ln y = constant + b1 ln x1 + b2 ln x2 + b3 (ln x1 - ln x2)^2</c>. A row with a zero input has no logarithm, and is dropped.
/// </summary>
internal sealed class Kmenta
{
    private readonly CesModel _model;
    private readonly RegressionModel _regression;

    /// <param name="model">Two inputs and no nests. The regression knows no bounds.</param>
    /// <param name="column">The levels of each column that the model names.</param>
    /// <param name="effects">Absorbed effects, such as countries. The constant is then that of the grand means.</param>
    /// <exception cref="InputException">The model has more than two inputs.</exception>
    public Kmenta(CesModel model, Func<string, IReadOnlyList<double>> column, Factor? effects)
    {
        Layout = new CesLayout(model);
        if (Layout.Inputs is not [var first, var second])
        {
            throw new InputException($"The Kmenta approximation is for two inputs, not {Layout.Inputs.Count}. Use SQP.");
        }

        Variable Log(string name) => new($"log({name})", [.. column(name).Select(level => Math.Log(level))]);
        (Variable y, Variable x1, Variable x2) = (Log(model.Output), Log(first), Log(second));
        var ratio = new Variable($"log({first}/{second})", [.. x1.Values.Zip(x2.Values, (a, b) => a - b)]);
        var square = new Variable($"{ratio.Name}^2", Array.ConvertAll(ratio.Values, value => value * value));
        Variable[] trend = model.Trend is null ? [] : [new Variable(model.Trend, [.. column(model.Trend)])];

        // With returns held at nu, b2 = nu - b1, and nu ln x2 moves to the left.
        RegressionModel linear = model.ReturnsToScale is { } nu
            ? new(y with { Values = [.. y.Values.Zip(x2.Values, (a, b) => a - (nu * b))] }, [ratio, square, .. trend])
            : new(y, [x1, x2, square, .. trend]);
        _model = model;
        _regression = linear with { Effects = effects is null ? [] : [new Effect(effects)], Intercept = Intercept.GrandMean };
    }

    public CesLayout Layout { get; }

    /// <param name="variance">By default HC1, counting the effects.</param>
    /// <exception cref="InputException">No rows are left, or a term is collinear.</exception>
    public KmentaFit Fit(Variance? variance = null)
    {
        RegressionFit fit = FixedEffects.Fit(_regression with { Variance = variance ?? new RobustVariance() });
        if (fit.Omitted is [var omitted, ..])
        {
            throw new InputException($"The Kmenta regression cannot tell '{omitted}' from its other terms or its effects.");
        }

        string[] terms = [.. Layout.Inputs, "square", "constant"];
        string[] names = [.. terms, .. CesQuantities.Names(Layout).Except([CesQuantities.Mse, CesQuantities.N])];
        double[] values = Quantities(fit.Solution.Estimates);
        Matrix<double> gradients =
            FiniteDifferences.Jacobian((b, moved) => Quantities(b).CopyTo(moved), names.Length, fit.Solution.Estimates);
        Coefficient[] estimates =
            [.. names.Select((name, i) => DeltaMethod.Estimate(name, values[i], gradients.Row(i).ToArray(), fit))];
        return new KmentaFit(fit, estimates[..terms.Length], estimates[terms.Length..]);
    }

    /// <summary>Nu under other row weights, such as a bootstrap draw's; NaN where they do not determine it.</summary>
    public double ReturnsToScale(ReadOnlySpan<double> rowWeights)
    {
        try
        {
            RegressionFit fit = FixedEffects.Fit(_regression with { Weights = new Variable("weight", [.. rowWeights]) });
            return fit.Omitted.Count == 0 ? ReturnsToScaleAt(fit.Solution.Estimates) : double.NaN;
        }
        catch (InputException)
        {
            return double.NaN;
        }
    }

    private double ReturnsToScaleAt(ReadOnlySpan<double> coefficients) =>
        _model.ReturnsToScale ?? coefficients[1] + coefficients[2];

    // The terms, then the implied quantities in their usual order.
    private double[] Quantities(ReadOnlySpan<double> coefficients)
    {
        int square = _model.ReturnsToScale is null ? 3 : 2;
        double nu = ReturnsToScaleAt(coefficients);
        (double constant, double b1, double b2, double b3) =
            (coefficients[0], coefficients[1], nu - coefficients[1], coefficients[square]);
        double rho = -2 * b3 * nu / (b1 * b2);
        ReadOnlySpan<double> trend = coefficients[(square + 1)..];
        return [b1, b2, b3, constant, b1 / nu, b2 / nu, rho, Math.Exp(constant), .. trend, nu, CesQuantities.ElasticityOf(rho)];
    }
}
