using System.Globalization;
using CsCheck;
using Estimation.Contracts.Results;

namespace Estimation.Contracts.Tests.Results;

public class TidyCsvTests
{
    private enum Form
    {
        Level,
        FirstDifference,
    }

    private sealed record Row(string Name, double StdError, int? N, bool Trend, Form Form, string? Note = null);

    [Fact]
    public void Values_are_spelled_the_same_under_any_locale()
    {
        CultureInfo.CurrentCulture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        CultureInfo.CurrentCulture.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture.NumberFormat.NegativeSign = "−";

        string text = Write(
            new Row("a, b", -1.5e-9, -3, true, Form.FirstDifference),
            new Row("c", double.PositiveInfinity, null, false, Form.Level));

        Assert.Equal("name,std_error,n,trend,form,note\n\"a, b\",-1.5e-09,-3,yes,first_difference,\nc,inf,,no,level,\n", text);
    }

    [Fact]
    public void Any_row_reads_back_exactly()
    {
        Gen<string> names = Gen.String[Gen.Char["=+-@'\", \n;aé1"], 0, 8];
        Gen.Select(names, Gen.Double, Gen.Int, Gen.Bool).Check(
            (name, number, count, flag) =>
            {
                var row = new Row(name, number, count, flag, Form.Level);
                Assert.Equal(row, Assert.Single(Read(Write(row))));
            },
            cases: 500);
    }

    [Fact]
    public void A_formula_stays_text() => Assert.Contains("\n'=1+1,", Write(new Row("=1+1", 1, 1, true, Form.Level)));

    [Fact]
    public void Synthetic_rows_say_so_and_still_read()
    {
        var row = new Row("a", 1, 1, true, Form.Level);
        using var writer = new StringWriter();

        TidyCsv.Write(writer, [row], DataOrigin.Synthetic);

        Assert.Equal("synthetic", Assert.Single(CsvRow.Parse(writer.ToString()))["data_origin"]);
        Assert.Equal([row], Read(writer.ToString()));
    }

    [Fact]
    public void A_file_from_before_an_optional_column_still_reads() =>
        Assert.Equal([new Row("a", 2, 3, false, Form.Level)], Read("form,name,std_error,n,trend\nlevel,a,2,3,no\n"));

    [Theory]
    [InlineData("name,stderror,n,trend,form\na,1,1,no,level\n", "there is no column 'std_error'. Did you mean 'stderror'?")]
    [InlineData("name,std_error,n,trend,form\na,1,1,no,level\nb,x,1,no,level\n", "line 3, column 'std_error': cannot read 'x'")]
    [InlineData("name,std_error,n,trend,form\na,1,1\n", "line 2: 3 cells under 5 column names")]
    public void A_damaged_file_is_refused_with_place_and_cause(string text, string expected)
    {
        string message = Assert.Throws<InputException>(() => Read(text)).Message;

        Assert.StartsWith("rows.csv", message);
        Assert.Contains(expected, message);
    }

    private static IReadOnlyList<Row> Read(string text) => TidyCsv.Read<Row>(new StringReader(text), "rows.csv");

    private static string Write(params Row[] rows)
    {
        using var writer = new StringWriter();
        TidyCsv.Write(writer, rows);
        return writer.ToString();
    }
}
