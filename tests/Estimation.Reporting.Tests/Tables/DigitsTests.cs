using System.Globalization;
using CsCheck;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting.Tests.Tables;

public class DigitsTests
{
    [Theory]
    [InlineData(-0.029712, "-0.0297")]
    [InlineData(0.9996, "1.00")]
    [InlineData(20302.21, "20,302")]
    [InlineData(0.0000143, "0.0000143")]
    [InlineData(3.54e-9, "3.54e-9")]
    [InlineData(1.234e12, "1.23e12")]
    [InlineData(0, "0")]
    [InlineData(double.NaN, "n/a")]
    [InlineData(double.PositiveInfinity, "unbounded")]
    public void Three_significant_digits(double value, string expected) =>
        Assert.Equal(expected, Digits.Significant(3).Format(value));

    [Fact]
    public void A_value_that_rounds_to_zero_has_no_sign() => Assert.Equal("0.00", Digits.Decimals(2).Format(-0.004));

    [Theory]
    [InlineData(-0.029712, 0.008413, 0.012, "-0.0297", "**", "(0.0084)")]
    [InlineData(0.95526, 0.00441, 0.0, "0.9553", "***", "(0.0044)")]
    [InlineData(1520.4, 310.2, 0.1, "1,520", "", "(310)")]
    [InlineData(3.5e-9, 1.62e-8, 0.0999, "3.50e-9", "*", "(1.62e-8)")]
    [InlineData(2.5, double.NaN, double.NaN, "2.50", "", "")]
    [InlineData(double.PositiveInfinity, double.PositiveInfinity, double.NaN, "unbounded", "", "")]
    public void An_estimate_takes_its_digits_from_its_error(
        double value, double error, double p, string main, string stars, string below) =>
        Assert.Equal(new PrintedCell(main, stars, below), Cell.Estimate(value, error, p).Print());

    [Fact]
    public void What_is_printed_reads_back_to_the_digits_asked_for() =>
        Gen.Select(Gen.Double[-10, 10], Gen.Int[-30, 30], Gen.Int[1, 8]).Check(
            (mantissa, exponent, digits) =>
            {
                double value = mantissa * Math.Pow(10, exponent);
                double read =
                    double.Parse(Digits.Significant(digits).Format(value), NumberStyles.Any, CultureInfo.InvariantCulture);
                Close.Relative(value, read, 0.5001 * Math.Pow(10, 1 - digits));
            },
            cases: 2000);
}
