using Estimation.Contracts.Estimates;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting.NaturalCapital;

/// <summary>The CES estimates as tables.</summary>
internal sealed class CesTables(RunResults run)
{
    private const string SharePrefix = "share_";

    private static readonly Digits Four = Digits.Decimals(4);
    private static readonly string[] KmentaImplied = ["nu", "rho", "scale", "elasticity"];
    private static readonly string[] KmentaFit = ["r2", "mse", "countries", "n"];

    public IEnumerable<string> Layers =>
        run.Ces.Select(row => row.Layer).Distinct().OrderBy(layer => Paper.CesTable(layer) ?? int.MaxValue);

    /// <summary>Each layer's elasticity by SQP.</summary>
    public Table Overview()
    {
        bool drawn = run.CesDiagnostics.Any(fit => fit.Draws > 0);
        return new Table("elasticities", "Elasticities of substitution")
        {
            Stub = "Layer",
            Columns = ["Returns", "ρ", "Elasticity", .. drawn ? (Column[])["95% interval"] : [], "N"],
            Groups =
            [
                new([.. Layers.SelectMany(FitsOf).Where(fit => fit.Method == FitMethod.Sqp).Select(fit => new Row(
                    Paper.Label(fit.Layer),
                    [
                        Cell.Text(fit.Returns == Returns.Fixed ? "fixed" : "free"),
                        fit.Estimate("rho"),
                        Cell.Number(fit.Value("elasticity"), Four),
                        .. drawn ? (Cell[])[fit.ElasticityInterval()] : [],
                        Cell.Count(fit.Value("n")),
                    ]))]),
            ],
            Notes =
            [
                $"Nonlinear least squares by SQP on country-years{run.Window}. The elasticity is 1/(1 + ρ).",
                Resampling([.. run.CesDiagnostics.Where(fit => fit.Method == FitMethod.Sqp)]),
            ],
        };
    }

    public Table OfLayer(string layer)
    {
        CesFit[] fits = [.. FitsOf(layer), .. KmentaOf(layer)];
        CesDiagnostics[] diagnostics = [.. run.CesDiagnostics.Where(fit => fit.Layer == layer)];
        string[] shares = [.. fits.SelectMany(fit => fit.Rows).Select(row => row.Quantity).Where(IsShare).Distinct()];
        return new Table($"ces-{layer}", $"CES estimates: {Paper.Words(layer)}")
        {
            Columns = [.. fits.Select(fit => fit.Method == FitMethod.Kmenta ? new Column("OLS", "Kmenta") : new(Words(fit.Method), Words(fit.Returns)))],
            Groups =
            [
                new([.. shares.Select(share => Across(Paper.Label(share[SharePrefix.Length..]), fit => fit.Estimate(share)))], "Shares"),
                new([
                    Across("Substitution, ρ", fit => fit.Estimate("rho")),
                    Across("Scale", fit => fit.Estimate("scale")),
                    Across("Returns to scale, ν", fit => fit.Returns == Returns.Fixed ? Cell.Number(fit.Value("nu"), Four) : fit.Estimate("nu")),
                ]),
                new([
                    Across("Elasticity, 1/(1 + ρ)", fit => Cell.Number(fit.Value("elasticity"), Four)),
                    .. diagnostics.Any(fit => fit.Draws > 0) ? (Row[])[Across("95% interval", fit => fit.ElasticityInterval())] : [],
                ]),
                new([Across("MSE", fit => Cell.Number(fit.Value("mse"), Four)), Across("N", fit => Cell.Count(fit.Value("n")))]),
            ],
            Notes =
            [
                $"Least squares on the logs, country-years{run.Window}.",
                Resampling(diagnostics),
                .. KmentaOf(layer).Select(_ => "The Kmenta column has country effects, robust errors and no row with a zero input."),
                .. diagnostics.SelectMany(Caveats),
            ],
        }.Numbered(Paper.CesTable(layer));

        Row Across(string label, Func<CesFit, Cell> cell) => new(label, [.. fits.Select(cell)]);
    }

    public IEnumerable<Table> KmentaRegressions() => run.Kmenta.GroupBy(row => row.Layer).Select(layer =>
        new Table($"kmenta-{layer.Key}", $"Kmenta regression: {Paper.Words(layer.Key)}")
        {
            Columns = ["Coefficient", "95% interval"],
            Groups =
            [
                new([.. layer.Where(row => IsCoefficient(row.Quantity)).Select(row => new Row(
                    row.Quantity switch { "square" => "Squared log ratio", "constant" => "Constant", var input => $"Log of {Paper.Words(input)}" },
                    Cell.Estimate(row.Value, row.StdError, row.PValue, Four),
                    Cell.Interval(row.Lower, row.Upper, Four)))]),
                new([.. layer.SelectMany(IEnumerable<Row> (row) => row.Quantity switch
                {
                    "r2" => [new("R²", Cell.Number(row.Value, Four))],
                    "countries" => [new("Countries", Cell.Count(row.Value))],
                    "n" => [new("N", Cell.Count(row.Value))],
                    _ => [],
                })]),
            ],
            Notes =
            [
                $"The log of output on the logs of the inputs, country-years{run.Window}, with country effects. Robust standard errors "
                + "in parentheses (HC1, counting the effects).",
            ],
        }.Numbered(Paper.KmentaTable(layer.Key)));

    public Table ByIncome(CountryGrouping grouping, FitMethod method)
    {
        GroupElasticity[] rows = [.. run.Read(EstimateFiles.GroupElasticities).Where(row => row.Grouping == grouping && row.Method == method)];
        string[] groups = [.. rows.Select(row => row.Group).Distinct()];
        string split = grouping == CountryGrouping.IncomeQuartile ? "quartile" : "group";
        return new Table($"elasticities-by-income-{split}-{Words(method).ToLowerInvariant()}", $"Elasticities by income {split}: {Words(method)}")
        {
            Columns = [.. groups],
            Groups =
            [
                .. rows.GroupBy(row => row.Layer).Select(layer => new RowGroup(
                    [
                        Across("Elasticity", layer, row => Cell.Number(row.Elasticity, Four)),
                        Across("ρ", layer, row => Cell.Estimate(row.Rho, row.RhoStdError, digits: Four)),
                        Across("Countries", layer, row => Cell.Count(row.Countries)),
                        Across("N", layer, row => Cell.Count(row.N)),
                    ],
                    Paper.Label(layer.Key))),
            ],
            Notes =
            [
                $"Country-years{run.Window}. Standard errors in parentheses.",
                .. grouping == CountryGrouping.IncomeQuartile ? (string[])["Q1 is the poorest quartile."] : [],
                .. rows.Where(row => row.Note is not null).GroupBy(row => (row.Layer, row.Note)).Select(noted =>
                    $"{Paper.Label(noted.Key.Layer)}, {Prose.List(noted.Select(row => row.Group))}: {noted.Key.Note!.TrimEnd('.')}."),
            ],
        };

        Row Across(string label, IEnumerable<GroupElasticity> layer, Func<GroupElasticity, Cell> cell) =>
            new(label, [.. groups.Select(group => layer.FirstOrDefault(row => row.Group == group) is { } row ? cell(row) : Cell.Blank)]);
    }

    public static string Words(Returns returns) => returns == Returns.Fixed ? "Fixed returns" : "Free returns";

    private IEnumerable<CesFit> FitsOf(string layer) =>
        run.Ces.Where(row => row.Layer == layer).GroupBy(row => (row.ReturnsToScale, row.Method)).OrderBy(fit => fit.Key)
            .Select(fit => new CesFit(layer, fit.Key.ReturnsToScale, fit.Key.Method, [.. fit]));

    private IEnumerable<CesFit> KmentaOf(string layer) =>
        run.Kmenta.Where(row => row.Layer == layer).GroupBy(row => row.Layer).Select(fit => new CesFit(
            layer,
            Returns.Free,
            FitMethod.Kmenta,
            [.. fit.Select(row => new CesEstimate(layer, Returns.Free, FitMethod.Kmenta, row.Quantity, row.Value, row.StdError, row.Lower, row.Upper, double.NaN))]));

    private static string Resampling(CesDiagnostics[] fits)
    {
        string[] plans =
        [
            .. fits.Where(fit => fit.Draws > 0).GroupBy(fit => (fit.Draws, fit.Resampled)).Select(plan =>
                $"{Prose.Count(plan.Key.Draws)} resamples of {plan.Key.Resampled} for {Prose.List(plan.Select(fit => Words(fit.Method)).Distinct())}"),
        ];
        return plans.Length > 0
            ? $"Bootstrap standard errors in parentheses and percentile intervals, from {Prose.List(plans)}."
            : "The bootstrap was not run. Standard errors in parentheses are sandwich estimates.";
    }

    private static IEnumerable<string> Caveats(CesDiagnostics fit)
    {
        string[] caveats =
        [
            fit.Converged ? "" : "did not converge",
            fit.ActiveBounds is null ? "" : $"at a bound: {fit.ActiveBounds}",
            fit.FailedDraws == 0 ? "" : $"{Prose.Count(fit.FailedDraws)} draws failed",
            fit.DrawsAtBound == 0 || fit.Method != FitMethod.Sqp ? "" : $"{Prose.Count(fit.DrawsAtBound)} draws end at a bound",
        ];
        string text = string.Join("; ", caveats.Where(caveat => caveat.Length > 0));
        return text.Length == 0 ? [] : [$"{Words(fit.ReturnsToScale)}, {Words(fit.Method)}: {text}."];
    }

    private static string Words(FitMethod method) => method == FitMethod.Sqp ? "SQP" : method.ToString();

    private static bool IsShare(string quantity) => quantity.StartsWith(SharePrefix, StringComparison.Ordinal);

    private static bool IsCoefficient(string quantity) => !IsShare(quantity) && !KmentaImplied.Contains(quantity) && !KmentaFit.Contains(quantity);

    private sealed record CesFit(string Layer, Returns Returns, FitMethod Method, IReadOnlyList<CesEstimate> Rows)
    {
        public double Value(string quantity) => Find(quantity)?.Value ?? double.NaN;

        /// <summary>With the bootstrap's standard error, or the sandwich's in a fit that was not resampled.</summary>
        public Cell Estimate(string quantity) => Find(quantity) is { } row
            ? Cell.Estimate(row.Value, Rows.Any(other => other.StdError > 0) ? row.StdError : row.SandwichStdError, digits: Four)
            : Cell.Blank;

        public Cell ElasticityInterval() =>
            Find("elasticity") is { } row ? Cell.Interval(row.Lower, row.Upper, Digits.Decimals(2)) : Cell.Blank;

        private CesEstimate? Find(string quantity) => Rows.FirstOrDefault(row => row.Quantity == quantity);
    }
}
