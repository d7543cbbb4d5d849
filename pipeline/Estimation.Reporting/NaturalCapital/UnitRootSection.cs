using Estimation.Contracts.Estimates;
using Estimation.Reporting.Pages;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting.NaturalCapital;

/// <summary>The panel unit-root tests, and the form that each outcome then takes.</summary>
internal sealed class UnitRootSection(RunResults run)
{
    private const string Null = "Fisher-type panel ADF tests. The null is that every country's series has a unit root.";

    private IReadOnlyList<FormChoice> Forms => run.Read(EstimateFiles.Forms);

    public Section Section() => new("Unit roots",
    [
        Forms.Count == 0 ? "" : "Outcomes that enter the damage regressions in first differences: "
            + $"{Prose.List(Forms.Where(choice => choice.Form == OutcomeForm.Difference).Select(choice => Paper.Words(choice.Outcome)))}. "
            + "The others enter in levels.",
        Overview(),
        new Fold("Why each outcome takes its form", [Reasons()]),
        new Fold("All four statistics for each variable (tables 32 to 42)",
        [
            .. run.UnitRoots.GroupBy(test => test.Variable)
                .OrderBy(tests => Paper.UnitRootTable(tests.Key) ?? int.MaxValue)
                .Select(tests => OneVariable(tests.Key, [.. tests.OrderBy(test => test.Trend)])),
        ]),
    ]);

    public Table Overview()
    {
        bool[] trends = [.. run.UnitRoots.Select(test => test.Trend).Distinct().Order()];
        return new Table("unit-roots", "Panel unit-root tests")
        {
            Stub = "Variable",
            Columns = [.. trends.SelectMany(trend => (Column[])[new("P", Case(trend)), new("p-value", Case(trend))]), "Countries",
                "Enters in"],
            Groups = [new([.. run.UnitRoots.GroupBy(test => test.Variable).Select(tests => OverviewRow(tests, trends))])],
            Notes = [$"{Null} P is the inverse chi-squared statistic. Country-years{run.Window}."],
        };
    }

    private Row OverviewRow(IGrouping<string, UnitRootEstimate> tests, bool[] trends) => new(
        Paper.Label(tests.Key) + (tests.First().InLogs ? " (log)" : ""),
        [
            .. trends.Select(trend => tests.FirstOrDefault(test => test.Trend == trend)).SelectMany(IEnumerable<Cell> (test) =>
                [Cell.Number(test?.P ?? double.NaN, Digits.Decimals(2)), Cell.PValue(test?.PValueOfP ?? double.NaN)]),
            Cell.Count(tests.Max(test => test.Panels)),
            Cell.Text(Forms.FirstOrDefault(choice => choice.Outcome == tests.Key) is { } form ? Words(form.Form) : ""),
        ]);

    private Table Reasons() => new("forms", "Levels or first differences")
    {
        Stub = "Outcome",
        Columns = ["Enters in", "Reason"],
        Groups =
            [new([.. Forms.Select(
                choice => new Row(Paper.Label(choice.Outcome), Cell.Text(Words(choice.Form)), Cell.Text(choice.Reason)))])],
    };

    private Table OneVariable(string variable, UnitRootEstimate[] tests)
    {
        return new Table(
            $"unit-root-{variable}", $"Panel unit-root tests: {Paper.Words(variable)}{(tests[0].InLogs ? ", in logs" : "")}")
        {
            Stub = "Test",
            Columns =
                [.. tests.SelectMany(test => (Column[])[new("Statistic", Case(test.Trend)), new("p-value", Case(test.Trend))])],
            Groups =
            [
                new([
                    Statistic("Inverse chi-squared, P", test => (test.P, test.PValueOfP)),
                    Statistic("Inverse normal, Z", test => (test.Z, test.PValueOfZ)),
                    Statistic("Inverse logit, L*", test => (test.LStar, test.PValueOfLStar)),
                    Statistic("Modified inverse chi-squared, Pm", test => (test.Pm, test.PValueOfPm)),
                ]),
                new([
                    Count("Countries", test => test.Panels),
                    Count("Countries with p < 1", test => test.PanelsPBelow1),
                    Count("Untestable series", test => test.Untestable),
                ]),
            ],
            Notes =
            [
                $"{Null} Country-years{run.Window}. {Prose.Sentence(tests[0].Method)}"
                + (tests.Length > 1 ? " The last two columns add a trend to the regressions." : ""),
            ],
        }.Numbered(Paper.UnitRootTable(variable));

        Row Statistic(string label, Func<UnitRootEstimate, (double Value, double PValue)> read) => new(
            label, [.. tests.Select(read).SelectMany(
                IEnumerable<Cell> (test) => [Cell.Number(test.Value, Digits.Decimals(3)), Cell.PValue(test.PValue)])]);

        Row Count(string label, Func<UnitRootEstimate, int> read) =>
            new(label, [.. tests.SelectMany(IEnumerable<Cell> (test) => [Cell.Count(read(test)), Cell.Blank])]);
    }

    private static string Case(bool trend) => trend ? "With trend" : "Without trend";

    private static string Words(OutcomeForm form) => form == OutcomeForm.Level ? "levels" : "differences";
}
