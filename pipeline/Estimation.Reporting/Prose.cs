using System.Globalization;
using System.Text.RegularExpressions;
using Estimation.Reporting.Tables;

namespace Estimation.Reporting;

/// <summary>Numbers and names as they stand in sentences and labels, whatever the locale.</summary>
internal static partial class Prose
{
    public static string Count(double count) => Digits.Decimals(0).Format(count);

    public static string Number(double value, int decimals = 2) => Digits.Decimals(decimals).Format(value);

    /// <summary>A setting, such as 0.75 or 1.7, with no more digits than it needs.</summary>
    public static string Setting(double value) => value.ToString("0.####", CultureInfo.InvariantCulture);

    public static string Percent(double share, int decimals = 0) =>
        Number(100 * share, decimals) + (double.IsFinite(share) ? "%" : "");

    public static string Dollars(double value, int decimals = 2) =>
        !double.IsFinite(value) ? Number(value) : (value < 0 ? "−$" : "$") + Number(Math.Abs(value), decimals);

    /// <summary>A phrase with a capital and a full stop.</summary>
    public static string Sentence(string phrase) =>
        phrase.Length == 0 ? "" : $"{char.ToUpperInvariant(phrase[0])}{phrase[1..].TrimEnd('.')}.";

    /// <summary>Joins sentences that differ only in their counts: "K = 25" and "K = 26" become "K = 25–26".</summary>
    public static IEnumerable<string> Merge(IEnumerable<string> sentences) =>
        sentences.GroupBy(sentence => WholeNumber().Replace(sentence, "0")).Select(alike =>
        {
            string[][] parts = [.. alike.Select(sentence => WholeNumber().Split(sentence))];
            return string.Concat(parts[0].Select((_, i) => Range(parts.Select(sentence => sentence[i]))));
        });

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        [] => "none",
        [var only] => only,
        [.. var most, var last] => $"{string.Join(", ", most)} and {last}",
    };

    /// <summary>
    /// A name in the style of <c>produced_capital</c> as words. Any other name is the user's own and stays as it is.
    /// </summary>
    public static string Words(string name) =>
        name.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter) || letter == '_')
            ? string.Join(
                ' ', name.Split('_').Select(word => word is "gdp" or "tfp" or "scc" or "sqp" ? word.ToUpperInvariant() : word))
            : name;

    /// <summary><see cref="Words"/> at the start of a label.</summary>
    public static string Label(string name) =>
        Words(name) is [var first, .. var rest] && !name.Any(letter => char.IsUpper(letter) || char.IsSymbol(letter))
            ? char.ToUpperInvariant(first) + rest
            : name;

    private static string Range(IEnumerable<string> numbers) =>
        numbers.Distinct().OrderBy(number => number.Length).ThenBy(number => number, StringComparer.Ordinal).ToArray() switch
        {
            [var least, .., var most] => $"{least}–{most}",
            var same => same[0],
        };

    [GeneratedRegex("([0-9]+)")]
    private static partial Regex WholeNumber();
}
