using Estimation.Contracts;
using Estimation.Econometrics.Data;
using Microsoft.Data.Analysis;

namespace Estimation.Econometrics.Tests.Data;

public class DataFrameSourceTests
{
    [Fact]
    public void Every_numeric_type_is_read_and_null_is_missing()
    {
        DataFrameColumn[] columns =
        [
            new DoubleDataFrameColumn("x", [1, (double?)null]),
            new SingleDataFrameColumn("x", [1, float.NaN]),
            new Int32DataFrameColumn("x", [1, (int?)null]),
            new DecimalDataFrameColumn("x", [1, (decimal?)null]),
            new BooleanDataFrameColumn("x", [true, null]),
            new StringDataFrameColumn("x", ["1.0", "NA"]),
        ];

        Assert.All(columns, column => Assert.Equal([1, double.NaN], Read(column, asNumbers: true).Numbers("x")));
    }

    [Fact]
    public void A_float_is_read_as_the_decimal_that_it_was_loaded_from() =>
        Assert.Equal([317.6], Read(new SingleDataFrameColumn("x", [317.6f]), asNumbers: true).Numbers("x"));

    [Fact]
    public void Text_among_numbers_is_an_error_with_row_and_column() => Assert.Contains(
        "row index 1, column 'x': 'none' is not a number",
        Assert.Throws<InputException>(() => Read(new StringDataFrameColumn("x", ["1", "none"]), asNumbers: true)).Message);

    [Fact]
    public void NA_among_codes_is_Namibia() =>
        Assert.Equal([1, 0, -1], Read(new StringDataFrameColumn("x", ["NA", "FR", null]), asNumbers: false).Groups("x").Codes);

    [Fact]
    public void Codes_too_long_for_a_double_stay_apart() =>
        Assert.Equal(
            2, Read(new Int64DataFrameColumn("x", [long.MaxValue, long.MaxValue - 1]), asNumbers: false).Groups("x").LevelCount);

    [Fact]
    public void Dates_are_periods()
    {
        var frame = new DataFrame(
            new StringDataFrameColumn("unit", ["A", "A"]),
            new DateTimeDataFrameColumn("date", [new DateTime(2001, 1, 1), new DateTime(2000, 1, 1)]));

        Columns columns = new DataFrameSource(frame).Read([], ["unit", "date"]);

        Assert.Equal([7, double.NaN], columns.Index(new PanelColumns("unit", "date")).Lag([8, 7]));
    }

    private static Columns Read(DataFrameColumn column, bool asNumbers) =>
        new DataFrameSource(new DataFrame(column)).Read(asNumbers ? ["x"] : [], asNumbers ? [] : ["x"]);
}
