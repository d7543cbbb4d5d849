using Estimation.Contracts;
using Estimation.Reporting.Figures;
using Estimation.Reporting.Pages;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting.Tests;

public sealed class ReportFilesTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void Each_table_and_figure_gets_its_files_and_all_are_marked_on_synthetic_data()
    {
        Write(DataOrigin.Synthetic, new Section("Results", [TableNamed("a_table"), new Fold("More", [FigureOf(1)])]));

        Assert.Equal(
            ["figures/figure.svg", "report.html", "tables/a-table.csv", "tables/a-table.md", "tables/a-table.tex"], Files());
        Assert.All(Files(), file => Assert.Contains("synthetic", File.ReadAllText(_temp[file])));
    }

    [Fact]
    public void What_is_empty_leaves_no_file_and_no_heading()
    {
        Write(
            DataOrigin.Real,
            new Section("Kept", ["Words."]),
            new Section("Dropped", ["", TableNamed("t") with { Groups = [] }, new Fold("Dropped too", [FigureOf(double.NaN)])]));

        Assert.Equal(["report.html"], Files());
        Assert.Contains("<h2>Kept</h2>", File.ReadAllText(_temp["report.html"]));
        Assert.DoesNotContain("Dropped", File.ReadAllText(_temp["report.html"]));
    }

    [Fact]
    public void Users_names_give_distinct_files_inside_the_folder()
    {
        string[] names = [.. HostileNames.All, "../outside", "GDP", "gdp", "中国", "日本", "a_b", "a-b", new('x', 300)];

        Write(DataOrigin.Real, new Section("Results", [.. names.Select(TableNamed)]));

        Assert.Equal(3 * names.Length, Files().Count(file => file.StartsWith("tables/", StringComparison.Ordinal)));
        Assert.All(Files(), file => Assert.Matches(@"^(tables/)?[a-z0-9-]{1,100}\.[a-z]+$", file));
    }

    private void Write(DataOrigin origin, params Section[] sections) =>
        ReportFiles.Write(new Page("Title", "Summary") { Sections = sections, Origin = origin }, new ResultFolder(_temp.Root));

    private string[] Files() =>
    [
        .. Directory.GetFiles(_temp.Root, "*", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(_temp.Root, file).Replace('\\', '/')).Order(StringComparer.Ordinal),
    ];

    private static Table TableNamed(string name) =>
        new(name, "Title") { Columns = ["x"], Groups = [new([new Row("y", Cell.Count(1))])] };

    private static Figure FigureOf(double value) =>
        new("figure", "Title", [new Panel("", "x", "y", [new Dots("", [new(0, value)])])]);
}
