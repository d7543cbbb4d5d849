using Estimation.Contracts;
using Estimation.Reporting.Pages;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting.Replication;

/// <summary>The scorecard as a card and a section of a report.</summary>
internal sealed class ScorecardSection(Scorecard scorecard, Comparison comparison)
{
    private const string Rules =
        "Same: ours rounds to the digits that the paper prints. Close: ours is within the figure's tolerance of a number that "
        + "does; the tolerance is 5% unless replication.csv gives another. Differs: anything else. Not computed: the run has no "
        + "such number. Each figure also carries what is expected of it, which “run --check” enforces.";

    public Card Card()
    {
        int reproduced = scorecard.Count(Verdict.Same) + scorecard.Count(Verdict.Close);
        string counts = $"{scorecard.Tally(Verdict.Same)} the same and {scorecard.Tally(Verdict.Close)} close; "
            + $"{scorecard.Tally(Verdict.Differs)} differ, {scorecard.Tally(Verdict.NotComputed)} not computed.";
        string total = $"of {Prose.Count(scorecard.Figures.Count)} published figures";
        return comparison.Origin == DataOrigin.Synthetic
            ? new Card(
                "Paper reproduced", "Not tested", "on synthetic data", "Run on the paper's data to compare with its figures.")
            : new Card(
                comparison.PapersSettings ? "Paper reproduced" : "Paper matched",
                Prose.Percent((double)reproduced / scorecard.Figures.Count),
                total,
                comparison.PapersSettings ? counts : $"{counts} The settings are not the paper's.");
    }

    public Section Section() => new("Scorecard",
    [
        new Callout("This run is no test of the paper", comparison.Caveat is { } caveat ? [caveat] : []),
        scorecard.Totals,
        Rules,
        new ScorecardBlock(scorecard.Figures),
        Reasons(),
        new Fold("Verdicts by table", [BySource()]),
    ]);

    private Table BySource() => new("scorecard-by-source", "Verdicts by table of the paper")
    {
        Stub = "Source",
        Columns = ["Figures", .. Enum.GetValues<Verdict>().Select(verdict => verdict.InWords()), "Expected, but missed"],
        Groups =
        [
            RowGroup.Of(scorecard.Figures.GroupBy(figure => figure.Source), source => Tally(source.Key, [.. source])),
            new([Tally("All", scorecard.Figures)]),
        ],
        Notes = [Rules],
    };

    private static Row Tally(string label, IReadOnlyList<ScoredFigure> figures) => new(label,
    [
        Cell.Count(figures.Count),
        .. Enum.GetValues<Verdict>().Select(verdict => Cell.Count(figures.Count(figure => figure.Verdict == verdict))),
        Cell.Count(figures.Count(figure => figure.Check == CheckResult.Fail)),
    ]);

    private Table Reasons() => new("scorecard-reasons", "Why figures differ or were not computed")
    {
        Stub = "Reason",
        Columns = ["Figures", "Where"],
        Groups = comparison.Caveat is not null ? [] :
        [
            new([.. scorecard.Figures.Where(figure => figure.Verdict is Verdict.Differs or Verdict.NotComputed)
                .GroupBy(figure => figure.Reason ?? "No reason is known.")
                .OrderByDescending(reason => reason.Count())
                .Select(reason => new Row(reason.Key, Cell.Count(reason.Count()), Cell.Text(Places(reason))))]),
        ],
    };

    /// <summary>Such as "Abstract; Table 3, 4".</summary>
    private static string Places(IEnumerable<ScoredFigure> figures) => string.Join("; ", figures
        .Select(figure => figure.Source).Distinct().Select(source => source.Split(' ', 2))
        .GroupBy(words => words[0], words => words.ElementAtOrDefault(1))
        .Select(kind => $"{kind.Key} {string.Join(", ", kind)}".TrimEnd()));
}
