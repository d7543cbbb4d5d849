using System.Globalization;

namespace Estimation.Contracts.Results;

/// <summary>How one value is spelled in every CSV file that the tool writes.</summary>
internal static class CsvCell
{
    private const char TextMarker = '\'';

    /// <summary>The shortest digits that read back as the same double; empty for NaN; <c>inf</c> and <c>-inf</c>.</summary>
    public static string Number(double value) => value switch
    {
        double.NaN => "",
        double.PositiveInfinity => "inf",
        double.NegativeInfinity => "-inf",
        0 => "0",
        _ => value.ToString(CultureInfo.InvariantCulture).Replace('E', 'e'),
    };

    /// <summary>Puts an apostrophe before text that a spreadsheet would run as a formula.</summary>
    public static string Text(string text) => LooksLikeFormula(text) ? TextMarker + text : text;

    public static string Format(object? value) => value switch
    {
        null => "",
        string text => Text(text),
        double number => Number(number),
        bool flag => flag ? "yes" : "no",
        Enum choice => Names.InFiles(choice),
        IFormattable whole => whole.ToString(null, CultureInfo.InvariantCulture),
        _ => throw new NotSupportedException($"A tidy file cannot hold a {value.GetType().Name}."),
    };

    /// <summary>The inverse of <see cref="Format"/>.</summary>
    /// <exception cref="FormatException">The cell is no value of this type.</exception>
    public static object? Parse(string cell, Type type, bool nullable) => (Nullable.GetUnderlyingType(type) ?? type) switch
    {
        _ when cell.Length == 0 && nullable => null,
        var t when t == typeof(string) => cell.StartsWith(TextMarker) && LooksLikeFormula(cell) ? cell[1..] : cell,
        var t when t == typeof(double) => ParseNumber(cell),
        var t when t == typeof(bool) => cell switch { "yes" => true, "no" => false, _ => throw new FormatException() },
        { IsEnum: true } t => Enum.GetValues(t).Cast<Enum>().FirstOrDefault(choice => Names.InFiles(choice) == cell)
            ?? throw new FormatException(),
        var t => Convert.ChangeType(cell, t, CultureInfo.InvariantCulture),
    };

    private static double ParseNumber(string cell) => cell switch
    {
        "" => double.NaN,
        "inf" => double.PositiveInfinity,
        "-inf" => double.NegativeInfinity,
        _ => double.Parse(cell, NumberStyles.Float, CultureInfo.InvariantCulture),
    };

    // Markers already in front are skipped, so that adding and removing one is exact for any text.
    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart(TextMarker) is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
