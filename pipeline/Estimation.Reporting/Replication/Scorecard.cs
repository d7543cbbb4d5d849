using Estimation.Contracts.Results;
using Estimation.Reporting.Markup;

namespace Estimation.Reporting.Replication;

/// <summary>Each published figure of a paper beside ours.</summary>
internal sealed record Scorecard(IReadOnlyList<ScoredFigure> Figures)
{
    public static readonly TidyFile<ScoredFigure> File = new("replication.csv");

    /// <summary>The figures that are expected to reproduce and do not. Any of them fails <c>run --check</c>.</summary>
    public IReadOnlyList<ScoredFigure> Failures => [.. Figures.Where(figure => figure.Check == CheckResult.Fail)];

    public int Checked => Figures.Count(figure => figure.Check != CheckResult.NotChecked);

    /// <summary>The totals in two sentences, for the terminal and the page.</summary>
    public string Totals
    {
        get
        {
            string passed = Failures.Count == 0 ? "all" : Prose.Count(Checked - Failures.Count);
            return $"Of {Prose.Count(Figures.Count)} published figures, {Tally(Verdict.Same)} are the same to the printed "
                + $"digits, {Tally(Verdict.Close)} are close, {Tally(Verdict.Differs)} differ and {Tally(Verdict.NotComputed)} "
                + $"were not computed. Of the {Prose.Count(Checked)} that are expected to reproduce, {passed} do.";
        }
    }

    public static Scorecard Of(IEnumerable<PublishedFigure> published, OurFigures ours, Comparison comparison) =>
        new([.. published.Select(figure => ScoredFigure.Of(figure, ours, comparison))]);

    /// <summary>The scorecard of a run; empty if the run has none.</summary>
    public static Scorecard Read(IResultReader results) => new(results.ReadIfPresent(File));

    public int Count(Verdict verdict) => Figures.Count(figure => figure.Verdict == verdict);

    public string Tally(Verdict verdict) => Prose.Count(Count(verdict));

    /// <summary>The totals as the terminal shows them; empty for a run without a scorecard.</summary>
    public string Summary()
    {
        string text = $"Scorecard. {Totals} {Comparison.CaveatBehind(Figures.Select(figure => figure.Reason))}";
        return Figures.Count == 0 ? "" : PlainText.Paragraph(text);
    }

    /// <summary>A line for each of the first few failures, then how many more there are.</summary>
    public IEnumerable<string> DescribeFailures(int most = 10)
    {
        IReadOnlyList<ScoredFigure> failures = Failures;
        IEnumerable<string> lines =
            from figure in failures.Take(most)
            let printed = figure.Print()
            select $"{figure.Source}, {figure.Quantity}: published {printed.Published}, ours {printed.Ours}";
        int more = failures.Count - most;
        return more > 0 ? lines.Append($"and {Prose.Count(more)} more, marked 'fail' in {File.Path}") : lines;
    }
}
