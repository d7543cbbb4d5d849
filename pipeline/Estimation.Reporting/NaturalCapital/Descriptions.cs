using Estimation.Contracts.Estimates;
using Estimation.Contracts.Panels;
using Estimation.Reporting.Figures;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting.NaturalCapital;

/// <summary>The summary statistics and densities of the variables as the estimations see them.</summary>
internal sealed class Descriptions(RunResults run)
{
    public IEnumerable<Table> Tables() =>
    [
        Summary("summary-ces", "the CES samples", run.Read(EstimateFiles.CesSummary)).Numbered(11),
        Summary("summary-damages", "the damage sample", run.Read(EstimateFiles.DamageSummary)).Numbered(12),
    ];

    public IEnumerable<Figure> Figures() =>
    [
        Densities("first-layer", "the assets of the first layer", IsInFirstLayer).Numbered(7),
        Densities("energy", "the energy sources", Paper.LowerLayerOutcomes.Contains).Numbered(8),
        Densities("weather", "temperature and precipitation", Paper.Weather.Contains).Numbered(9),
    ];

    private Table Summary(string name, string subject, IReadOnlyList<SummaryStatistic> statistics)
    {
        IGrouping<string, SummaryStatistic>[] groups = [.. statistics.GroupBy(statistic => statistic.Group)];
        return new Table(name, $"Summary statistics of {subject}")
        {
            Stub = "Variable",
            Columns = ["Unit", "Mean", "Std. dev.", "Min.", "Max.", "N"],
            Groups =
                [.. groups.Select(group => RowGroup.Of(group, SummaryRow, groups.Length > 1 ? Paper.Label(group.Key) : null))],
            Notes = [$"Country-years{run.Window}, after cleaning."],
        };
    }

    private Row SummaryRow(SummaryStatistic row) => new(
        Paper.Label(row.Variable),
        Cell.Text(Unit(row.Group, row.Variable, row.InLogs)),
        Amount(row.Mean),
        Amount(row.StdDev),
        Amount(row.Min),
        Amount(row.Max),
        Cell.Count(row.N));

    private Figure Densities(string name, string subject, Func<string, bool> belongs)
    {
        IEnumerable<Panel> panels =
            from point in run.Read(EstimateFiles.Densities)
            where belongs(point.Variable)
            group point by (point.Variable, point.InLogs) into curve
            select new Panel(
                Paper.Label(curve.Key.Variable),
                Unit(DamageGroup, curve.Key.Variable, curve.Key.InLogs),
                new Axis("Density") { Min = 0 },
                [new Line("", [.. curve.Select(point => new Point(point.Value, point.Density, 0, point.Density))])]);
        return new Figure($"densities-{name}", $"Distributions of {subject}", [.. panels])
        {
            Notes = [$"Kernel densities over the country-years of the damage regressions{run.Window}."],
        };
    }

    private string DamageGroup => run.Read(EstimateFiles.DamageSummary) is [var first, ..] ? first.Group : "";

    /// <summary>A layer such as <c>output_composite</c> draws on the sample whose name its own begins with.</summary>
    private string Unit(string group, string variable, bool inLogs)
    {
        string? unit = run.Read(PanelFiles.Coverage)
            .Where(row => row.Series == variable && group.StartsWith(row.Sample, StringComparison.Ordinal))
            .MaxBy(row => row.Sample.Length)?.Unit;
        return inLogs ? $"log of {unit ?? "the series"}" : unit ?? "";
    }

    private static bool IsInFirstLayer(string variable) =>
        !Paper.LowerLayerOutcomes.Contains(variable) && !Paper.Weather.Contains(variable);

    private static Cell Amount(double value) =>
        Cell.Number(value, Math.Abs(value) is > 0 and < 0.1 ? Digits.Significant(2) : Digits.Decimals(2));
}
