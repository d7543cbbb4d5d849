using Estimation.Contracts;
using Estimation.Contracts.Results;
using Estimation.Reporting.Figures;
using Estimation.Reporting.Pages;
using Estimation.Reporting.Replication;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting;

/// <summary>Saves a page with each of its tables and figures as files of their own.</summary>
internal static class ReportFiles
{
    public const string PagePath = "report.html";

    /// <summary>Adds to a paper's own page what every run's report has: the scorecard and the provenance.</summary>
    public static Page Complete(Page page, Scorecard scorecard, RunManifest manifest, Comparison comparison)
    {
        ScorecardSection[] scored = scorecard.Figures.Count > 0 ? [new(scorecard, comparison)] : [];
        return page with
        {
            Context = page.Context ?? $"Estimation report · profile {manifest.ProfileName}",
            Origin = manifest.DataOrigin,
            Cards = [.. page.Cards, .. scored.Select(part => part.Card())],
            Sections = [.. page.Sections, .. scored.Select(part => part.Section()), ProvenanceSection.Of(manifest)],
        };
    }

    /// <summary>
    /// Writes <c>tables/</c>, <c>figures/</c> and the page. On synthetic data all of them are marked. Stand-in data seldom
    /// lie behind all of them, so there each carries its own origin.
    /// </summary>
    public static void Write(Page page, IResultWriter results, string pagePath = PagePath)
    {
        if (page.Origin == DataOrigin.Synthetic)
        {
            page = page with { Sections = [.. page.Sections.Select(section => section with { Blocks = MarkSynthetic(section.Blocks) })] };
        }

        foreach (Table table in page.Tables)
        {
            results.WriteText($"tables/{FileStem(table.Name)}.tex", LatexTable.Write(table));
            results.WriteText($"tables/{FileStem(table.Name)}.md", MarkdownTable.Write(table));
            results.WriteText($"tables/{FileStem(table.Name)}.csv", CsvTable.Write(table));
        }

        results.WriteText(pagePath, HtmlPage.Write(page, figure =>
        {
            var drawing = new FigureDrawing(figure);
            results.WriteText($"figures/{FileStem(figure.Name)}.svg", drawing.ToSvg());
            return drawing;
        }));
    }

    /// <summary>
    /// A name as part of a file's name. Where it holds more than small letters, digits, hyphens and underscores, a checksum
    /// takes the place of the rest, so that two of a user's names never share a file.
    /// </summary>
    private static string FileStem(string name)
    {
        string stem = string.Concat(name.Take(80).Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '-'));
        return stem == name.Replace('_', '-')
            ? stem
            : $"{stem.TrimEnd('-')}-{name.Aggregate(0u, (sum, letter) => unchecked((sum * 31) + letter)):x8}";
    }

    private static Block[] MarkSynthetic(IEnumerable<Block> blocks) => [.. blocks.Select(block => block switch
    {
        TableBlock table => table.Table with { Origin = DataOrigin.Synthetic },
        FigureBlock figure => figure.Figure with { Origin = DataOrigin.Synthetic },
        Fold fold => fold with { Blocks = MarkSynthetic(fold.Blocks) },
        _ => block,
    })];
}
