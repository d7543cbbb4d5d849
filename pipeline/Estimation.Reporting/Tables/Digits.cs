using System.Globalization;

namespace Estimation.Reporting.Tables;

/// <summary>How many digits of a number are shown. Numbers too small or large for that are shown with an exponent.</summary>
internal sealed record Digits
{
    public const string Missing = "n/a";
    public const string Unbounded = "unbounded";

    private const int MostDecimals = 7;
    private const double LargestPlain = 1e9;
    private const int ExponentDigits = 3;

    private readonly int _count;
    private readonly bool _significant;

    private Digits(int count, bool significant) => (_count, _significant) = (count, significant);

    /// <summary>Significant digits. Digits before the decimal point are never rounded away.</summary>
    public static Digits Significant(int count) => new(count, significant: true);

    public static Digits Decimals(int count) => new(count, significant: false);

    /// <summary>
    /// Common decimals that give the larger of an estimate and its error three digits, and the error at least two.
    /// </summary>
    public static Digits ForEstimate(double value, double stdError)
    {
        if (!double.IsFinite(value) || !double.IsFinite(stdError) || stdError <= 0)
        {
            return Significant(3);
        }

        int decimals = Math.Max(DecimalsFor(Math.Max(Math.Abs(value), stdError), 3), DecimalsFor(stdError, 2));
        return decimals > MostDecimals ? Significant(3) : Decimals(Math.Max(decimals, 0));
    }

    public string Format(double value)
    {
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? Missing : value > 0 ? Unbounded : "-" + Unbounded;
        }

        int decimals = _significant ? DecimalsFor(value, _count) : _count;
        bool tiny = _significant && decimals > Math.Max(MostDecimals, _count + 3);
        if (tiny || Math.Abs(value) >= LargestPlain)
        {
            string mantissa = "0." + new string('0', (_significant ? _count : ExponentDigits) - 1);
            return value.ToString(mantissa + "e0", CultureInfo.InvariantCulture);
        }

        string text = value.ToString($"N{Math.Max(decimals, 0)}", CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }

    // The exponent is read after rounding, so that 0.9996 to three digits is 1.00 and not 1.000.
    private static int DecimalsFor(double value, int significant)
    {
        if (value == 0)
        {
            return 0;
        }

        string rounded = value.ToString($"E{significant - 1}", CultureInfo.InvariantCulture);
        return significant - 1 - int.Parse(rounded.AsSpan(rounded.IndexOf('E') + 1), CultureInfo.InvariantCulture);
    }
}
