using System.Globalization;
using System.Text;
using CsCheck;
using Estimation.Contracts;
using Estimation.Ingest.Files;
using Estimation.Ingest.Tables;
using static Estimation.Ingest.Tests.Tables.Sample;

namespace Estimation.Ingest.Tests.Tables;

public class DelimitedTextTests
{
    private const string Plain = "unit,year,gdp\nCôte,2000,1234.5\nNA,2001,-0.25\n";

    [Theory]
    [InlineData(Plain)]
    [InlineData("unit,year,gdp\r\nCôte,2000,1234.5\r\nNA,2001,-0.25")]
    [InlineData("unit,year,gdp\rCôte,2000,1234.5\rNA,2001,-0.25\r")]
    [InlineData("unit;year;gdp\nCôte;2000;1234,5\nNA;2001;-0,25\n")]
    [InlineData("unit;year;gdp\nCôte;2000;1.234,5\nNA;2001;\u22120,25\n")]
    [InlineData("unit;year;gdp\nCôte;2000;1\u202F234,5\nNA;2001;-2,5E-1\n")]
    [InlineData("unit;year;gdp\nCôte;2000;1'234.5\nNA;2001;-.25\n")]
    [InlineData("sep=;\nunit;year;gdp\nCôte;2000;1234.5\nNA;2001;-0.25\n")]
    [InlineData("unit,year,gdp\nCôte,\"2,000\",\"1,234.5\"\nNA,\"2,001\",-0.25\n")]
    [InlineData("unit,year,gdp\nCôte,2000,\"1234,5\"\nNA,2001,\"-0,25\"\n")]
    [InlineData("unit\tyear\tgdp\nCôte\t2000\t1234,5\nNA\t2001\t-0,25\n")]
    [InlineData("unit|year|gdp\nCôte|2000|1234.5\nNA|2001|-0.25\n")]
    [InlineData("unit  year     gdp\n Côte 2000  1234.5 \n NA   2001   -0.25\n")]
    [InlineData("\"unit\" \"year\" \"gdp\"\n\"1\" \"Côte\" 2000 1234.5\n\"2\" \"NA\" 2001 -0.25\n")]
    [InlineData(",unit,year,gdp\n0,Côte,2000,1234.5\n1,NA,2001,-0.25\n")]
    [InlineData(" Unit , YEAR , G D P ,\n Côte , 2000 , 1234.5 ,\n NA , 2001 , -0.25 ,\n")]
    [InlineData("Table 1, in US$\n\nunit,year,gdp\nCôte,2000,1234.5\n\n,,\nNA,2001,-0.25\n\nSource: World Bank, 2024\n")]
    [InlineData("Source: WDI, June, revised\nunit,year,gdp\nCôte,2000,1234.5\nNA,2001,-0.25\nData from database: WDI,,\n")]
    [InlineData("# made by hand\nunit,year,gdp\n-,-,US$\nCôte,2000,1234.5\nunit,year,gdp\nNA,2001,-0.25\nTotal,,1234.25\n")]
    [InlineData("Output, by country;;\nunit;year;gdp\nCôte;2000;1234,5\nNA;2001;-0,25\n")]
    public void A_table_gives_the_same_values_however_it_was_saved(string text) => AssertPlain(Open(text));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void The_encoding_is_detected(string name, bool marked)
    {
        Encoding encoding = FileSignature.EncodingNamed(name)!;
        AssertPlain(Open([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Plain)]));
    }

    [Fact]
    public void An_assumed_code_page_is_said_and_another_can_be_named()
    {
        byte[] polish = FileSignature.EncodingNamed("windows-1250")!.GetBytes("city,n\nŁódź,1\n");
        var log = new RecordingLog();
        Assert.NotEqual("Łódź", Open(polish).Texts("city", log)[0]);
        Assert.Contains("--encoding", Assert.Single(log.Notes));
        Assert.Equal("Łódź", Open(polish, new TableOptions { Encoding = "windows-1250" }).Texts("city")[0]);
    }

    [Fact]
    public void Missing_markers_are_never_zero_and_rows_keep_their_numbers()
    {
        TableColumns read = Open("a,x\n\np,..\nr,\n\"two\nlines\",NA\ns,.a\nt,0\n").Read(["x"], []);
        Assert.Equal([double.NaN, double.NaN, double.NaN, double.NaN, 0], read.Numbers["x"]);
        Assert.Equal([3, 4, 5, 7, 8], read.RowNumbers);
    }

    [Theory]
    [InlineData("a,x\np,1\nq,many\n", "row 3, column 'x'", "'many' is not a number")]
    [InlineData("a,x\np,1\0\n", "row 2", "'1\\0' holds a zero byte")]
    [InlineData("a,x\ncode,US$\np,1\n", "row 2", "holds units")]
    [InlineData("a,x\np,-\n", "row 2", "not a number")]
    [InlineData("a,x\np,1e999\n", "row 2", "not a number")]
    [InlineData("a,x\np,12%\n", "row 2", "per cent")]
    [InlineData("a;x\np;1.234\nq;2.345\n", "row 2", "--decimal")]
    [InlineData("a,x\np,\"1,234\"\n", "row 2", "--decimal")]
    [InlineData("a;x\np;1,5\nq;2.5\n", "row 3", "decimal comma")]
    [InlineData("a,x\np,1.5\nq,2,5\nr,3.5\n", "row 3", "3 cells under 2")]
    [InlineData("a,x,y\np,1,2\nq,1", "row 3", "cut short")]
    [InlineData("a,x\n\"p,1\nq,2\n", "row 2", "quotation mark")]
    [InlineData("a,xx\np,1\n", "no column 'x'", "'xx'")]
    [InlineData("x,a,x\n1,p,2\n", "columns 1 and 3", "Rename")]
    [InlineData("a,x\n", "data", "no rows")]
    [InlineData("", "data", "empty")]
    [InlineData("<!DOCTYPE html><html>", "data", "web page")]
    public void What_cannot_be_read_is_named_with_its_place(string text, string place, string cause) =>
        AssertRefused(() => Open(text).Numbers("x"), place, cause);

    [Theory]
    [InlineData("a;x;y\np;1.234;0,5\n", 1234)]
    [InlineData("a;x;y\np;1.234;0.5\n", 1.234)]
    [InlineData("a;x;y\np;1,234;0,5\n", 1.234)]
    [InlineData("a,x\np,1.234\n", 1.234)]
    [InlineData("a,x\np,\"1,234\"\nq,\"1,234,567\"\n", 1234)]
    [InlineData("a,x\np,\"12,34,567\"\n", 1234567)]
    public void Other_numbers_settle_an_ambiguous_one(string text, double expected) =>
        Assert.Equal(expected, Open(text).Numbers("x")[0]);

    [Fact]
    public void A_number_far_down_or_the_option_settles_it_too()
    {
        string ambiguous = "a;x\n" + string.Concat(Enumerable.Repeat("p;1.234\n", 3000));
        Assert.Equal(1234, Open(ambiguous + "q;1,5\n").Numbers("x")[0]);
        Assert.Equal(1.234, Open(ambiguous, new TableOptions { Decimal = DecimalMark.Point }).Numbers("x")[0]);
    }

    [Fact]
    public void Whatever_is_passed_over_or_padded_is_reported()
    {
        var log = new RecordingLog();
        Assert.Equal(["Total", "usa", "USA"], Open("a,x,y\nTotal,1,2\nusa,1\nUSA,3,4\nNote: provisional\n").Texts("a", log));
        Assert.Contains("row 5", Assert.Single(log.Notes));
        Assert.Contains("row 3", Assert.Single(log.Warnings));
    }

    [Fact]
    public void A_failed_formula_is_missing_with_a_warning_and_names_no_group()
    {
        var log = new RecordingLog();
        TableColumns read = Open("a,x,y\np,#DIV/0!,1\n#N/A,#WERT!,2\n#1 firm!,3,3\n").Read(["x"], ["a"], log);
        Assert.Equal([double.NaN, double.NaN, 3], read.Numbers["x"]);
        Assert.Equal(["p", "", "#1 firm!"], read.Texts["a"]);
        Assert.Matches("row 2 and 1 more: .*#DIV/0! in column 'x'", Assert.Single(log.Warnings));
    }

    [Fact]
    public void A_zero_byte_does_not_make_a_second_name() =>
        AssertRefused(() => Open("a,x\np,1\np\0,2\n").Texts("a"), "row 3, column 'a'", "zero byte");

    [Fact]
    public void The_header_row_can_be_stated() =>
        Assert.Equal([3.0], Open("a,b\n0.25,0.75\n3,4\n", new TableOptions { HeaderRow = 2 }).Numbers("0.25"));

    [Fact]
    public void A_stray_word_does_not_make_a_column_of_categories()
    {
        Table table = Open("a,x\np,1\nq,oops\nr,2\n");
        Assert.True(table.HoldsText("a"));
        Assert.False(table.HoldsText("x"));
    }

    [Fact]
    public void Numbers_in_any_convention_are_read_exactly_or_refused_as_ambiguous()
    {
        (string Separator, string Decimal, string Group)[] conventions =
        [
            (",", ".", ""), (",", ".", ","), ("\t", ".", ","),
            (";", ",", ""), (";", ",", "."), (";", ",", " "), (";", ".", "'"),
        ];
        var anyConvention = Gen.Int[0, conventions.Length - 1].Select(i => conventions[i]);
        Gen.Select(anyConvention, Gen.Int[0, 4], Gen.Long[-99_999_999, 99_999_999].Array[1, 6]).Check(
            (convention, decimals, digits) =>
            {
                var format =
                    new NumberFormatInfo { NumberDecimalSeparator = convention.Decimal, NumberGroupSeparator = convention.Group };
                double[] values = Array.ConvertAll(digits, number => number / Math.Pow(10, decimals));
                IEnumerable<string> rows =
                    values.Select(value => $"p{convention.Separator}\"{value.ToString($"N{decimals}", format)}\"\n");
                try
                {
                    Assert.Equal(values, Open($"a{convention.Separator}x\n{string.Concat(rows)}").Numbers("x"));
                }
                catch (InputException error)
                {
                    Assert.Contains("--decimal", error.Message);
                }
            },
            cases: 300);
    }

    [Fact]
    public void The_locale_plays_no_part()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture =
            new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        try
        {
            AssertPlain(Open(Plain));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    private static void AssertPlain(Table table)
    {
        TableColumns read = table.Read(["year", "gdp"], ["unit"]);
        Assert.Equal(["Côte", "NA"], read.Texts["unit"]);
        Assert.Equal([2000.0, 2001], read.Numbers["year"]);
        Assert.Equal([1234.5, -0.25], read.Numbers["gdp"]);
    }
}
