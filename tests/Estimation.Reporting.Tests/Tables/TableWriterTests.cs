using System.Globalization;
using System.Xml.Linq;
using Estimation.Contracts;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting.Tests.Tables;

public class TableWriterTests
{
    private static readonly Func<Table, string>[] Writers =
        [TextTable.Write, LatexTable.Write, MarkdownTable.Write, CsvTable.Write, HtmlTable.Write];

    private static readonly Table Regression = new("damages", "Damages")
    {
        Stub = "Term",
        Columns = [new("(1)", "Linear"), new("(2)", "Linear"), "Interval"],
        Groups =
        [
            new([new Row("Heat", Cell.Estimate(-0.02971, 0.00841, 0.012), Cell.Estimate(12.5, 9, 0.2),
                Cell.Interval(1.2, double.PositiveInfinity))]),
            new([new Row("N", Cell.Count(1584), Cell.Count(double.NaN))]),
        ],
        Notes = ["Clustered by region."],
    };

    [Fact]
    public void Text_has_errors_below_their_estimates() => Assert.Equal(
        """
        Damages
        ─────────────────────────────────────────
                   Linear
              ────────────────
        Term     (1)      (2)       Interval
        ─────────────────────────────────────────
        Heat  -0.0297**  12.5   [1.20, unbounded]
              (0.0084)   (9.0)
        ─────────────────────────────────────────
        N       1,584     n/a
        ─────────────────────────────────────────
        Clustered by region.
        *** p<0.01, ** p<0.05, * p<0.1.

        """,
        TextTable.Write(Regression));

    [Fact]
    public void Latex_is_a_booktabs_float()
    {
        string[] lines = LatexTable.Write(Regression).Split('\n');

        Assert.Contains(@"\label{tab:damages}", lines);
        Assert.Contains(@"\cmidrule(lr){2-3}", lines);
        Assert.Contains(@"Heat & $-0.0297$\textsuperscript{**} & 12.5 & [1.20, unbounded] \\", lines);
        Assert.Contains(@" & (0.0084) & (9.0) &  \\", lines);
    }

    [Fact]
    public void Markdown_joins_spanning_headers_to_their_columns()
    {
        string[] lines = MarkdownTable.Write(Regression).Split('\n');

        Assert.Contains("| Term | Linear (1) | Linear (2) | Interval |", lines);
        Assert.Contains("|  | (0.0084) | (9.0) |  |", lines);
    }

    [Fact]
    public void Csv_keeps_every_digit_and_gives_each_number_a_column() => Assert.Equal(
        """
        Term,Linear (1),Linear (1) std_error,Linear (1) p_value,Linear (2),Linear (2) std_error,Linear (2) p_value,Interval lower,Interval upper
        Heat,-0.02971,0.00841,0.012,12.5,9,0.2,1.2,inf
        N,1584,,,,,,,

        """,
        CsvTable.Write(Regression));

    [Fact]
    public void Every_format_says_that_data_are_synthetic() =>
        Assert.All(Writers, write => Assert.Contains("synthetic", write(Regression with { Origin = DataOrigin.Synthetic })));

    [Fact]
    public void No_format_depends_on_the_locale()
    {
        string[] expected = [.. Writers.Select(write => write(Regression))];
        CultureInfo original = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NegativeSign) = (",", "~");
        try
        {
            CultureInfo.CurrentCulture = commas;
            Assert.Equal(expected, Writers.Select(write => write(Regression)));
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }

    [Fact]
    public void Hostile_names_are_the_text_of_their_html_cells() => Assert.All(HostileNames.All, name =>
        Assert.Equal(
            Enumerable.Repeat(name, 5),
            XElement.Parse(HtmlTable.Write(Named(name))).Descendants().Where(cell => cell.Name.LocalName is "th" or "td")
                .Select(cell => cell.Value).Where(text => text.Length > 0)));

    [Fact]
    public void Hostile_names_are_escaped_in_latex()
    {
        Assert.Contains(
            @"\caption{R\&D\_share (\% of US\$) \#1 \textless{}b\textgreater{}}", LatexTable.Write(Named(HostileNames.Markup)));
        Assert.Contains(@"{}[1em] & [1em] \\", LatexTable.Write(Named("[1em]")));
    }

    [Fact]
    public void Hostile_names_are_escaped_in_markdown()
    {
        Assert.Contains(@"| R&amp;D\_share (% of US\$) \#1 &lt;b&gt; |", MarkdownTable.Write(Named(HostileNames.Markup)));
        Assert.Contains(@"| a\|b c | a\|b c |", MarkdownTable.Write(Named("a|b\nc")));
    }

    [Fact]
    public void A_formula_does_not_run_in_a_spreadsheet() =>
        Assert.Equal("'=1+1,'=1+1 =1+1\n'=1+1,'=1+1\n", CsvTable.Write(Named(HostileNames.Formula)));

    [Fact]
    public void A_name_cannot_move_the_terminals_cursor() => Assert.DoesNotContain('\e', TextTable.Write(Named("\e[2Jname")));

    private static Table Named(string name) =>
        new("hostile", name)
        {
            Stub = name,
            Columns = [new(name, name)],
            Groups = [new([new Row(name, Cell.Text(name))])],
            Notes = [name],
        };
}
