using Estimation.Contracts;
using Estimation.Contracts.Results;
using Estimation.Reporting.Replication;

namespace Estimation.Reporting.Tests.Replication;

public class ScorecardTests
{
    private const string Header = "source,quantity,key,published,expected,tolerance,reason\n";

    private static readonly Comparison AsInPaper = new(DataOrigin.Real, PapersSettings: true);

    [Theory]
    [InlineData("-0.030", "", -0.0297, "same")]
    [InlineData("-0.0300", "", -0.0297, "close")]
    [InlineData("-0.0300", "", 0.03, "differs")]
    [InlineData("61", "", 61.49, "same")]
    [InlineData("61", "", 61.67, "close")]
    [InlineData("61", "", 64.6, "differs")]
    [InlineData("3.5e-09", "", 3.54e-9, "same")]
    [InlineData("3.5e-09", "0", 3.56e-9, "differs")]
    [InlineData("0.0401", "20%", 0.047, "close")]
    [InlineData("471.278", "0.001", 471.342, "differs")]
    [InlineData("0.000", "0.001", 0.0012, "close")]
    [InlineData("2", "", 3, "differs")]
    [InlineData("inf", "", double.PositiveInfinity, "same")]
    [InlineData("inf", "", 40, "differs")]
    [InlineData("5.5", "", double.PositiveInfinity, "differs")]
    [InlineData("5.5", "", double.NaN, "not_computed")]
    public void The_printed_digits_and_the_tolerance_decide_the_verdict(
        string published, string tolerance, double ours, string verdict) =>
        Assert.Equal(verdict, Names.InFiles(
            Score($"Table 1,q,k,{published},same,{tolerance},", new OurFigures { ["k"] = ours }).Figures[0].Verdict));

    [Theory]
    [InlineData("same", 1.00, "pass")]
    [InlineData("same", 1.02, "fail")]
    [InlineData("close", 1.02, "pass")]
    [InlineData("close", 2, "fail")]
    [InlineData("close", double.NaN, "fail")]
    [InlineData("none", 2, "not_checked")]
    public void The_check_holds_each_figure_to_what_is_expected_of_it(string expected, double ours, string check) =>
        Assert.Equal(
            check, Names.InFiles(Score($"Table 1,q,k,1.00,{expected},,why", new OurFigures { ["k"] = ours }).Figures[0].Check));

    [Fact]
    public void What_the_user_left_out_does_not_fail()
    {
        var ours = new OurFigures();
        ours.Excuse(key => key.EndsWith("/se", StringComparison.Ordinal), "No draws.");

        Scorecard scorecard = Score("Table 1,error,rho/se,0.04,close,,\nTable 1,estimate,rho,-0.44,same,,", ours);

        Assert.Equal((Verdict.NotComputed, "No draws."), (scorecard.Figures[0].Verdict, scorecard.Figures[0].Reason));
        Assert.Equal(["Table 1, estimate: published -0.44, ours n/a"], scorecard.DescribeFailures());
    }

    [Fact]
    public void A_named_reason_is_repeated_and_shown_only_for_a_difference() => Assert.Equal(
        [null, "Other data."],
        Score("T,a,a,1,none,,[data] Other data.\nT,b,b,1,none,,[data]", new OurFigures { ["a"] = 1, ["b"] = 2 }).Figures.Select(
            figure => figure.Reason));

    [Theory]
    [InlineData(DataOrigin.Synthetic, true, "synthetic")]
    [InlineData(DataOrigin.Real, false, "settings are not")]
    public void The_saved_scorecard_still_says_when_a_run_is_no_test_of_the_paper(
        DataOrigin origin, bool papersSettings, string caveat)
    {
        using var temp = new TempFolder();
        var folder = new ResultFolder(temp.Root, origin);
        IReadOnlyList<PublishedFigure> published =
            PublishedFigure.Parse(Header + "T,a,a,-1.0,none,,Other data.", "published.csv");
        Scorecard written = Scorecard.Of(published, new OurFigures { ["a"] = -3 }, new Comparison(origin, papersSettings));
        folder.Write(Scorecard.File, written.Figures);

        Scorecard read = Scorecard.Read(folder);

        Assert.Equal(written.Figures, read.Figures);
        Assert.Equal((-2, -2), (read.Figures[0].Difference, read.Figures[0].RelativeDifference));
        Assert.Contains(caveat, read.Summary().Replace('\n', ' '));
    }

    [Theory]
    [InlineData("T,a,a,1,none,,", "needs a reason")]
    [InlineData("T,a,a,1,none,,[data] ", "needs a reason")]
    [InlineData("T,a,a,1,none,,[data]", "[data]")]
    [InlineData("T,a,a,1,close,a lot,", "'a lot'")]
    [InlineData("T,a,a,,close,,", "missing")]
    [InlineData("T,a,a,one,close,,", "one")]
    public void A_malformed_row_is_named(string row, string cause)
    {
        string message = Assert.Throws<InputException>(() => PublishedFigure.Parse(Header + row, "published.csv")).Message;

        Assert.StartsWith("published.csv, line 2", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void No_bootstrap_error_is_expected_to_be_exactly_the_papers()
    {
        PublishedFigure[] errors =
        [
            .. PublishedFigure.Parse(File.ReadAllText(Repository.File("config/published/natural-capital.csv")), "published")
                .Where(figure => figure.Key.Split('/') is ["ces", .., "se"] && figure.Expected != Expectation.None),
        ];

        // Another seed moves an error by a few percent of itself, and one that is printed as zero by any multiple.
        Assert.NotEmpty(errors);
        Assert.All(errors, error => Assert.True(error is { Expected: Expectation.Close, Value: > 0 }, error.Key));
    }

    [Fact]
    public void Every_table_of_the_main_paper_with_results_is_scored()
    {
        IReadOnlyList<PublishedFigure> figures =
            PublishedFigure.Parse(File.ReadAllText(Repository.File("config/published/natural-capital.csv")), "");

        Assert.Subset(figures.Select(figure => figure.Source).ToHashSet(),
            Enumerable.Range(3, 40).Select(number => $"Table {number}").ToHashSet());
        Assert.Distinct(figures.Select(figure => (figure.Source, figure.Key)));
    }

    private static Scorecard Score(string rows, OurFigures ours) =>
        Scorecard.Of(PublishedFigure.Parse(Header + rows, "published.csv"), ours, AsInPaper);
}
