using System.Xml.Linq;

namespace Estimation.Cli.Tests.Reports;

/// <summary>Hostile names that a profile gives to outcomes, layers and inputs, followed through a whole run.</summary>
public class HostileProfileTests(HostileRun run) : IClassFixture<HostileRun>
{
    private const string InLatex = @"R\&D\_share (\% of US\$) \#1 \textless{}b\textgreater{}";
    private const string InMarkdown = @"R&amp;D\_share (% of US\$) \#1 &lt;b&gt;";
    private const string InHtml = "R&amp;D_share (% of US$) #1 &lt;b&gt;";

    [Theory]
    [InlineData("tables/table-07-damages-first-layer.md", InMarkdown)]
    [InlineData("tables/elasticities.md", InMarkdown)]
    [InlineData("tables/ces-r-d-share-of-us-1-b.tex", InLatex)]
    [InlineData("tables/damages-r-d-share-of-us-1-b.tex", InLatex)]
    [InlineData("tables/ces-1-1.tex", InLatex)]
    [InlineData("report.html", InHtml)]
    public void A_name_is_escaped_for_the_format_of_its_file(string file, string escaped) =>
        Assert.Contains(escaped, File.ReadAllText(run[file]));

    [Fact]
    public void No_table_figure_or_page_holds_the_markup_itself() => Assert.DoesNotContain(
        Files("*.tex").Concat(Files("*.md")).Concat(Files("*.svg")).Concat(Files("*.html")),
        file => File.ReadAllText(file).Contains("#1 <b>", StringComparison.Ordinal));

    [Fact]
    public void Figures_are_well_formed_and_show_the_names()
    {
        string[] labels = [.. Files("*.svg").SelectMany(file => XDocument.Load(file).Descendants()).Select(node => node.Value)];

        Assert.Contains(HostileNames.Markup, labels);
        Assert.Contains(HostileNames.Formula, labels);
    }

    [Fact]
    public void No_csv_cell_is_a_formula()
    {
        string[] cells =
        [
            .. Files("*.csv").SelectMany(CsvRow.ReadFile)
                .SelectMany(row => row.Columns.Concat(row.Columns.Select(column => row[column]))).Distinct(),
        ];

        Assert.Contains("'" + HostileNames.Formula, cells);
        Assert.DoesNotContain(cells, cell => cell.StartsWith('='));
    }

    private string[] Files(string pattern) => Directory.GetFiles(run[""], pattern, SearchOption.AllDirectories);
}

/// <summary>The sample with two more outcomes and layers, whose estimates also go into the calibration.</summary>
public sealed class HostileRun : IDisposable
{
    private const string Profile = $"""
        extends = "sample"
        bootstrap.draws = 0
        ces.adam = false
        ces.rolling.layers = ["{HostileNames.Markup}"]
        ces.by_income.layers = ["{HostileNames.Formula}"]
        simulation.exercises = []

        [samples.damages.series]
        "{HostileNames.Markup}" = "forest"
        "{HostileNames.Formula}" = "minerals"

        [damages]
        outcomes = [
            "produced_capital", "cropland", "gas", "oil", "fossil", "renewable",
            "{HostileNames.Markup}", "{HostileNames.Formula}",
        ]
        orders = [1]
        wild_draws = 99

        [calibration.damages]
        forest = "{HostileNames.Markup}"
        minerals = "{HostileNames.Formula}"

        [samples.energy.series]
        "{HostileNames.Markup}" = "fossil_electricity"
        "{HostileNames.Formula}" = "renewable_electricity"

        [ces.layers."{HostileNames.Markup}"]
        sample = "energy"
        output = "electricity_demand"
        inputs = ["fossil", "renewable"]

        [ces.layers."{HostileNames.Formula}"]
        sample = "energy"
        output = "electricity_demand"
        inputs = ["{HostileNames.Markup}", "{HostileNames.Formula}"]
        returns_from_kmenta = true
        """;

    private readonly TempFolder _temp = new();

    public HostileRun() => Tool.Run("run", "--config", _temp.Write("hostile.toml", Profile), "--out", this[""]).Succeeded();

    public string this[string path] => _temp[$"out/{path}"];

    public void Dispose() => _temp.Dispose();
}
