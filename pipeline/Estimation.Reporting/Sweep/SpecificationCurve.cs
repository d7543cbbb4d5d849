using Estimation.Contracts.Sweep;
using Estimation.Reporting.Figures;

namespace Estimation.Reporting.Sweep;

/// <summary>The SCCs in rising order, above the options that gave them (Simonsohn, Simmons and Nelson 2020).</summary>
internal static class SpecificationCurve
{
    // More dots than this run into each other, and make the page slow.
    private const int MostShown = 160;

    private const string Position = "Solved combinations, from the lowest SCC to the highest";

    public static Figure Of(IReadOnlyList<string> choices, IReadOnlyList<SweepRow> rows, double baseline)
    {
        SweepRow[] solved = [.. rows.Where(row => row.Outcome.Scc is not null).OrderBy(row => row.Outcome.Scc)];
        int count = Math.Min(solved.Length, MostShown);
        (int Rank, SweepRow Row)[] shown =
        [
            .. Enumerable.Range(0, count)
                .Select(step => (int)((long)step * (solved.Length - 1) / Math.Max(1, count - 1)))
                .Select(index => (index + 1, solved[index])),
        ];
        return new Figure("sweep-specification-curve", "The specification curve", [Curve(shown, baseline), Options(choices, rows, shown)])
        {
            Stacked = true,
            Notes =
            [
                count < solved.Length
                    ? $"Shown are {count} of {Prose.Count(solved.Length)} solved combinations, at even steps from the lowest to the highest."
                    : "Each dot above is one combination.",
                "The dots below it mark its options. Whiskers, if any, are 95% intervals from resampling countries.",
            ],
        };
    }

    private static Panel Curve((int Rank, SweepRow Row)[] shown, double baseline) => new("Social cost of carbon", Position, "$/tCO₂",
    [
        Rule.AtY(0),
        Rule.AtY(baseline, "The profile as it stands"),
        new Dots("", [.. shown.Select(one => new Point(
            one.Rank, one.Row.Outcome.Scc!.Value, one.Row.Outcome.SccLower ?? double.NaN, one.Row.Outcome.SccUpper ?? double.NaN))]),
    ]);

    private static Panel Options(IReadOnlyList<string> choices, IReadOnlyList<SweepRow> rows, (int Rank, SweepRow Row)[] shown)
    {
        List<string> lines =
        [
            .. choices.SelectMany((_, i) => rows.Select(row => Line(i, row)).Distinct()),
            .. rows.Select(OmissionLine).OfType<string>().Distinct(),
        ];
        IEnumerable<Point> points = shown.SelectMany(one => choices.Select((_, i) => Line(i, one.Row)).Append(OmissionLine(one.Row))
            .OfType<string>().Select(line => new Point(one.Rank, lines.IndexOf(line))));
        return new Panel("Options", Position, Axis.Of(lines), [new Dots("", [.. points])]);

        string Line(int choice, SweepRow row) => $"{SweepReport.LabelOf(choices[choice])}: {row.Combination.Options[choice]}";
    }

    private static string? OmissionLine(SweepRow row) => row.Combination.Omission switch
    {
        null => null,
        { Kind: LeftOut.Regions } region => $"Without {region.Name}",
        _ => "Without one country",
    };
}
