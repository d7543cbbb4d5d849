using Estimation.Econometrics.Data;
using Estimation.Econometrics.Formulas;
using Estimation.Econometrics.Panels;
using Estimation.Econometrics.Regressions;
using Microsoft.Data.Analysis;

namespace Estimation.Econometrics;

/// <summary>Linear regression with absorbed fixed effects.</summary>
public static class Regression
{
    /// <summary>Estimates a formula such as <c>log(y) ~ x + l(x, 1) | unit + year</c>.</summary>
    /// <exception cref="Contracts.InputException">The formula or the data have a mistake, which the message names.</exception>
    public static RegressionResult Fit(DataFrame data, string formula, RegressionOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(formula);
        return FitSource(new DataFrameSource(data), new Formula(formula), options ?? new RegressionOptions());
    }

    internal static RegressionResult FitSource(IDataSource source, Formula formula, RegressionOptions options)
    {
        string[][] clusters = [.. options.StandardErrors.Clusters.Select(name => source.Has(name) ? [name] : name.Split('^'))];
        Columns data = Read(source, formula, options, clusters);
        PanelIndex? panel = options.Panel is null ? null : data.Index(options.Panel);
        var design = new Design(formula, data, panel);
        RegressionModel model = design.Model with
        {
            Weights = options.Weights is { } weights ? new Variable(weights, data.Numbers(weights)) : null,
            Variance = options.StandardErrors.On([.. clusters.Select(data.Groups)], panel),
            SmallSample = options.SmallSample,
            KeepsSingletons = options.KeepSingletons,
            Intercept = options.GrandMeanConstant ? Intercept.GrandMean : design.Model.Intercept,
        };
        return new RegressionResult(design, data.NamingTheSource(() => FixedEffects.Fit(model), design.Warnings), options);
    }

    private static Columns Read(IDataSource source, Formula formula, RegressionOptions options, string[][] clusters)
    {
        var request = new DataRequest(source);
        request.AddNumbers(formula.Source, formula.Numbers);
        request.AddGroups(formula.Source, formula.Categories);
        request.AddGroups("cluster", clusters.SelectMany(columns => columns));
        if (options.Panel is { } panel)
        {
            request.AddPanel(panel);
        }

        if (options.Weights is { } weights)
        {
            request.AddNumbers("weights", weights);
        }

        return request.Read();
    }
}
