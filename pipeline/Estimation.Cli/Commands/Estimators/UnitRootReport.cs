using Estimation.Contracts;
using Estimation.Econometrics;
using Estimation.Reporting.Tables;

namespace Estimation.Cli.Commands.Estimators;

/// <summary>What <c>unit-root</c> prints.</summary>
internal sealed class UnitRootReport(UnitRootResult result, string variable, bool perUnit, DataOrigin origin)
    : EstimatorReport(origin)
{
    protected override IReadOnlyList<string> Header { get; } =
        ["test", "statistic", "p_value", "panels", "unit", "lags", "n", "note"];

    protected override IEnumerable<object?[]> Rows =>
    [
        .. result.Statistics.Select(
            object?[] (test) => [test.Name, test.Statistic, test.PValue, PanelsIn(test), null, null, null, result.Method]),
        .. ShownUnits.Select(
            object?[] (unit) => ["ADF", unit.Statistic, unit.PValue, null, unit.Unit, unit.Lags, unit.Observations, unit.Note]),
    ];

    protected override IEnumerable<Table> Tables => perUnit ? [PanelTable(), UnitTable()] : [PanelTable()];

    protected override IReadOnlyList<string> Notes => result.Notes;

    protected override IReadOnlyList<string> Warnings => result.Warnings;

    private IEnumerable<SeriesTest> ShownUnits => perUnit ? result.Units : [];

    protected override IEnumerable<(string Name, object? Value)> Summary() =>
    [
        ("variable", variable),
        ("panels", result.Panels),
        ("panels_p_below_1", result.PanelsPBelow1),
        ("untestable", result.Untestable),
        ("method", result.Method),
    ];

    private int PanelsIn(PanelStatistic test) => test == result.Z || test == result.LStar ? result.PanelsPBelow1 : result.Panels;

    private Row RowOf(string label, PanelStatistic test) =>
        new(label, Cell.Number(test.Statistic, Digits.Decimals(4)), Cell.PValue(test.PValue), Cell.Count(PanelsIn(test)));

    private Table PanelTable() => new("unit-root", $"Fisher-type unit-root tests of {variable}")
    {
        Stub = "Test",
        Columns = ["Statistic", "p", "Panels"],
        Groups =
        [
            new RowGroup(
            [
                RowOf("Inverse chi-squared, P", result.P),
                RowOf("Inverse normal, Z", result.Z),
                RowOf("Inverse logit, L*", result.LStar),
                RowOf("Modified inverse chi-squared, Pm", result.Pm),
            ]),
        ],
        Notes =
        [
            "The null is that every panel has a unit root; a small p says that at least one is stationary."
                + (result.PanelsPBelow1 < result.Panels ? " Z and L* leave out panels with p = 1." : ""),
            result.Method,
        ],
    };

    private Table UnitTable() => new("unit-root-by-unit", $"Augmented Dickey-Fuller tests of {variable}")
    {
        Stub = "Unit",
        Columns = ["t", "p", "Lags", "Rows", "Note"],
        Groups =
        [
            new RowGroup([.. result.Units.Select(unit => new Row(
                unit.Unit,
                Cell.Number(unit.Statistic, Digits.Decimals(3)),
                Cell.PValue(unit.PValue),
                unit.Lags is { } lags ? Cell.Count(lags) : Cell.Blank,
                Cell.Count(unit.Observations),
                Cell.Text(unit.Note)))]),
        ],
    };
}
