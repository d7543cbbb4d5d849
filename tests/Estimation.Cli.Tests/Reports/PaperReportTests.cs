using System.Globalization;
using Estimation.Cli.Tests.Studies.NaturalCapital;

namespace Estimation.Cli.Tests.Reports;

/// <summary>What a run of the paper's profile leaves for an author and a referee.</summary>
[Collection(nameof(PaperRun))]
public class PaperReportTests(PaperRun paper)
{
    [SharedFact]
    public void Every_table_and_figure_of_the_paper_has_its_files()
    {
        Assert.All(
            ["tex", "md", "csv"], extension => Assert.Equal(Enumerable.Range(3, 40), Numbers("tables", $"table-*.{extension}")));
        Assert.Equal(Enumerable.Range(2, 15), Numbers("figures", "figure-*.svg"));
    }

    [SharedFact]
    public void All_that_is_expected_reproduces_and_each_difference_has_a_reason()
    {
        IReadOnlyList<CsvRow> rows = paper.Rows("replication.csv");

        Assert.Empty(rows.Where(row => row["check"] == "fail").Select(row => row["key"]));
        Assert.Equal(0, paper.Result.ExitCode);
        Assert.Empty(
            rows.Where(row => row["verdict"] is "differs" or "not_computed" && row["reason"] == "").Select(row => row["key"]));
        Assert.Equal(
            "differs", rows.Single(row => row["key"] == "moments/natural_capital/temperature/plain/1.7/scc/sd")["verdict"]);
    }

    [SharedFact]
    public void Each_published_key_that_was_not_computed_has_a_cause_other_than_its_spelling() => Assert.Equal(
        ["parameter/hours", "parameter/productivity"],
        paper.Rows("replication.csv").Where(row => row["verdict"] == "not_computed").Select(row => row["key"])
            .Where(key => !key.Contains("/habits/0.75/", StringComparison.Ordinal)));

    [SharedFact]
    public void The_terminal_shows_estimates_errors_stars_the_scc_and_the_totals()
    {
        Assert.Matches(@"Temperature +-0\.0297\*\* .*\n +\(0\.0084\)", paper.Result.Output);
        Assert.Matches(@"\nN +1,584 +1,584 +1,562 +1,254 +1,512\n", paper.Result.Output);
        Assert.Matches(@"Output +-0\.4407 +1\.7879 +-0\.3929 +1\.6473 +2,184\n +\(0\.0\d+\) +\[1\.\d\d, ", paper.Result.Output);
        Assert.Matches(@"All natural capital +1\.79 +\d\d\.\d\d", paper.Result.Output);
        Assert.Contains("report.html", paper.Result.Output);
        Assert.Contains("Check passed", paper.Result.Errors);
        Assert.Contains("are the same to the printed digits", paper.Result.Output);
    }

    private IEnumerable<int> Numbers(string folder, string pattern) =>
        Directory.GetFiles(paper.PathOf(folder), pattern)
            .Select(file => int.Parse(Path.GetFileName(file).Split('-')[1], CultureInfo.InvariantCulture)).Order();
}
