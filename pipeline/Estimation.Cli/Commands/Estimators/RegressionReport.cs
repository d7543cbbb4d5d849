using Estimation.Contracts;
using Estimation.Econometrics;
using Estimation.Reporting.Tables;

namespace Estimation.Cli.Commands.Estimators;

internal sealed record NamedWaldTest(string Restrictions, WaldTest Test);

/// <summary>What <c>regress</c> prints.</summary>
internal sealed class RegressionReport(RegressionResult result, DataOrigin origin) : EstimatorReport(origin)
{
    private static readonly Digits Precise = Digits.Significant(6);

    public IReadOnlyList<Coefficient> Combinations { get; init; } = [];

    public IReadOnlyList<Coefficient> MarginalEffects { get; init; } = [];

    public IReadOnlyList<NamedWaldTest> WaldTests { get; init; } = [];

    protected override IReadOnlyList<string> Header { get; } =
    [
        "term", "estimate", "std_error", "statistic", "p_value", "lower", "upper", "wild_p_value", "wild_lower", "wild_upper",
        "kind", "restrictions", "df", "n", "r2", "within_r2", "variance",
    ];

    protected override IEnumerable<object?[]> Rows =>
    [
        .. result.Coefficients.Select(one => Cells(one, "coefficient")),
        .. Combinations.Select(one => Cells(one, "combination")),
        .. MarginalEffects.Select(one => Cells(one, "marginal_effect")),
        .. WaldTests.Select(wald => Cells(wald.Restrictions, wald.Test)),
    ];

    protected override IEnumerable<Table> Tables => WaldTests.Count == 0 ? [EstimatesTable()] : [EstimatesTable(), WaldTable()];

    protected override IReadOnlyList<string> Notes => result.Notes;

    protected override IReadOnlyList<string> Warnings =>
    [
        .. result.Warnings,
        .. WaldTests.Where(wald => double.IsNaN(wald.Test.F)).Select(wald =>
            $"'{wald.Restrictions}' cannot be tested: one restriction repeats the others, or the clusters are too few."),
    ];

    private IEnumerable<string> Effects =>
        result.Fit.Solution.Effects.Select(effect => $"{effect.Name} ({effect.Factor.LevelCount} levels)");

    protected override IEnumerable<(string Name, object? Value)> Summary() =>
    [
        ("formula", result.Design.Formula.Source.Text),
        ("n", result.Observations),
        ("rows_dropped", result.Sample.Count - result.Observations),
        ("singletons_dropped", result.Fit.Sample.SingletonCount),
        ("r2", result.R2),
        ("within_r2", result.WithinR2),
        ("variance", result.VarianceRule),
        ("omitted", result.Omitted),
    ];

    private static Row RowOf(Coefficient one)
    {
        Cell[] wild = one.Wild is { } test ? [Cell.PValue(test.PValue), Cell.Interval(test.Lower, test.Upper)] : [];
        return new Row(one.Term, [
            Cell.Estimate(one.Estimate, one.StdError, one.PValue, Precise),
            Cell.Number(one.Statistic, Digits.Decimals(2)),
            Cell.PValue(one.PValue),
            Cell.Interval(one.Lower, one.Upper),
            .. wild]);
    }

    private object?[] Cells(Coefficient one, string kind) =>
    [
        one.Term, one.Estimate, one.StdError, one.Statistic, one.PValue, one.Lower, one.Upper,
        one.Wild?.PValue, one.Wild?.Lower, one.Wild?.Upper, kind, 1, one.DegreesOfFreedom, .. CommonCells(),
    ];

    private object?[] Cells(string restrictions, WaldTest test) =>
    [
        restrictions, null, null, test.F, test.PValue, null, null,
        null, null, null, "wald", test.Restrictions, test.DegreesOfFreedom, .. CommonCells(),
    ];

    private object?[] CommonCells() => [result.Observations, result.R2, result.WithinR2, result.VarianceRule];

    private Table EstimatesTable()
    {
        const string Wild = "Wild bootstrap";
        Column[] wild = result.Coefficients.Any(one => one.Wild is not null) ? [new("p", Wild), new("95% interval", Wild)] : [];
        RowGroup[] groups =
        [
            new([.. result.Coefficients.Select(RowOf), .. result.Omitted.Select(term => new Row(term, Cell.Text("omitted")))]),
            new([.. Combinations.Select(RowOf)]),
            new([.. MarginalEffects.Select(RowOf)]),
            new([.. FitRows()]),
        ];
        return new Table("regression", $"Regression of {result.Fit.Model.Outcome.Name}")
        {
            Stub = "Term",
            Columns = ["Estimate", "t", "p", "95% interval", .. wild],
            Groups = [.. groups.Where(group => group.Rows.Count > 0)],
            Notes = [.. TableNotes()],
        };
    }

    private IEnumerable<Row> FitRows()
    {
        yield return new Row("Observations", Cell.Count(result.Observations));
        yield return new Row("R²", Cell.Number(result.R2, Digits.Decimals(4)));
        if (Effects.Any())
        {
            yield return new Row("Within R²", Cell.Number(result.WithinR2, Digits.Decimals(4)));
        }
    }

    private IEnumerable<string> TableNotes()
    {
        if (Effects.Any())
        {
            yield return $"Absorbed effects: {string.Join(", ", Effects)}.";
        }

        if (result.Fit.Model.Weights is { } weights)
        {
            yield return $"Weighted by {weights.Name}.";
        }

        yield return result.VarianceRule;
    }

    private Table WaldTable() => new("wald-tests", "Wald tests")
    {
        Stub = "Restrictions",
        Columns = ["F", "Degrees of freedom", "p"],
        Groups =
        [
            new RowGroup([.. WaldTests.Select(wald => new Row(
                wald.Restrictions,
                Cell.Number(wald.Test.F, Precise),
                Cell.Text($"{wald.Test.Restrictions}, {wald.Test.DegreesOfFreedom}"),
                Cell.PValue(wald.Test.PValue)))]),
        ],
        Notes = [$"{result.Fit.Covariance.Rule}."],
    };
}
