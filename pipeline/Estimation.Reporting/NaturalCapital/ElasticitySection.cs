using Estimation.Contracts.Estimates;
using Estimation.Contracts.NaturalCapital;
using Estimation.Reporting.Figures;
using Estimation.Reporting.Pages;

namespace Estimation.Reporting.NaturalCapital;

/// <summary>How easily the inputs of each layer stand in for each other.</summary>
internal sealed class ElasticitySection(RunResults run)
{
    /// <summary>Elasticities near the bound of ρ are huge, and would flatten every other.</summary>
    private const double LargestDrawn = 12;

    private readonly CesTables _tables = new(run);

    public Section Section() => new("Elasticities",
    [
        Findings(),
        _tables.Overview(),
        .. _tables.Layers.Take(1).Select(_tables.OfLayer),
        FitOverRho(),
        new Fold("The other layers (tables 4 to 6 and 13)", [.. _tables.Layers.Skip(1).Select(_tables.OfLayer)]),
        new Fold("Kmenta regressions (tables 14 and 15)", [.. _tables.KmentaRegressions()]),
        new Fold("Over time (figure 10)", [OverTime().Numbered(10)]),
        new Fold("By income (tables 30 and 31)",
        [
            _tables.ByIncome(CountryGrouping.IncomeQuartile, FitMethod.Sqp).Numbered(30),
            _tables.ByIncome(CountryGrouping.IncomeQuartile, FitMethod.Kmenta).Numbered(31),
            _tables.ByIncome(CountryGrouping.IncomeGroup, FitMethod.Sqp),
            _tables.ByIncome(CountryGrouping.IncomeGroup, FitMethod.Kmenta),
        ]),
    ]);

    private string Findings()
    {
        CesEstimate? top = run.Ces.FirstOrDefault(row => row is { Layer: ProductionLayer.OutputName, Quantity: "elasticity", Method: FitMethod.Sqp });
        if (top is null)
        {
            return "";
        }

        bool byRows = run.CesDiagnostics.Any(fit => fit is { Layer: ProductionLayer.OutputName, Resampled: "rows", Draws: > 0 });
        return $"With {CesTables.Words(top.ReturnsToScale).ToLowerInvariant()} to scale, the elasticity of substitution between the "
            + $"inputs to output is {Prose.Number(top.Value)}."
            + (double.IsNaN(top.Lower) ? ""
                : double.IsInfinity(top.Upper) ? $" Its 95% interval starts at {Prose.Number(top.Lower)} and has no upper bound."
                : $" Its 95% interval runs from {Prose.Number(top.Lower)} to {Prose.Number(top.Upper)}.")
            + (byRows ? " That interval resamples rows, as the paper does. It treats a country's years as independent, and so is too narrow." : "");
    }

    private Figure FitOverRho() => new("fit-over-rho", "How sharply the data determine ρ",
    [
        .. run.Read(EstimateFiles.RhoProfile).GroupBy(point => point.Layer).Select(layer => new Panel(
            Paper.Label(layer.Key),
            "ρ",
            "MSE, % above its minimum",
            [.. layer.GroupBy(point => point.ReturnsToScale).OrderBy(curve => curve.Key).Select(AboveMinimum)])),
    ])
    {
        Notes = ["The best fit with ρ held at each value. At ρ = −1 inputs are perfect substitutes; 0 is Cobb-Douglas; above 0 they are complements."],
    };

    private static Line AboveMinimum(IGrouping<Returns, RhoProfilePoint> curve)
    {
        double least = curve.Select(point => point.Mse).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Min();
        return new Line(CesTables.Words(curve.Key), [.. curve.OrderBy(point => point.Rho).Select(point => new Point(point.Rho, 100 * ((point.Mse / least) - 1)))]);
    }

    private Figure OverTime()
    {
        IReadOnlyList<RollingElasticity> windows = run.Read(EstimateFiles.RollingElasticities);
        int unbounded = windows.Count(window => !double.IsFinite(window.Elasticity));
        return new Figure("elasticity-over-time", "Elasticity of substitution over time",
        [
            .. windows.GroupBy(window => window.Layer).Select(layer => new Panel(
                Paper.Label(layer.Key),
                "Last year of the window",
                new Axis("Elasticity") { Max = layer.Any(window => window.Upper > LargestDrawn) && layer.Any(window => window.Elasticity < LargestDrawn) ? LargestDrawn : null },
                [new Line("", [.. layer.Select(window => new Point(window.LastYear, window.Elasticity, window.Lower, window.Upper))])])),
        ])
        {
            Notes =
            [
                $"Each point is a fit on a window of {Prose.List(windows.Select(window => Prose.Count(window.LastYear - window.FirstYear + 1)).Distinct())} years.",
                .. windows.Where(window => !double.IsNaN(window.Lower)).Take(1).Select(_ => "Bands are 95% bootstrap intervals, cut at the top of the panel."),
                .. unbounded > 0 ? (string[])[$"Windows without a finite elasticity, which are not drawn: {unbounded}."] : [],
            ],
        };
    }
}
