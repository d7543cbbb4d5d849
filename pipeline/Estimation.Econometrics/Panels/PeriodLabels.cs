using System.Globalization;

namespace Estimation.Econometrics.Panels;

/// <summary>Reads periods written as whole numbers, quarters (2000Q1), months (2000m1, 2000-01) or ISO dates.</summary>
internal static class PeriodLabels
{
    private static readonly string[] DateFormats = ["yyyy-M-d", "yyyy/M/d", "yyyy-M-d 00:00:00", "yyyy-M-d'T'00:00:00"];

    /// <summary>
    /// Each label's place on a calendar, read in the way that fits the most of them; null where it does not fit.
    /// </summary>
    public static long?[] Read(string[] labels)
    {
        Func<string[], long?[]>[] readings =
        [
            all => Array.ConvertAll(all, WholeNumber),
            all => Array.ConvertAll(all, label => PartOfYear(label, ["-Q", " Q", "Q"], 4)),
            all => Array.ConvertAll(all, label => PartOfYear(label, ["M", "-"], 12)),
            Dates,
        ];
        long?[] best = readings[0](labels);
        for (int i = 1; i < readings.Length && Misfits(best) > 0; i++)
        {
            long?[] other = readings[i](labels);
            best = Misfits(other) < Misfits(best) ? other : best;
        }

        return best;
    }

    private static int Misfits(long?[] places)
    {
        int misfits = 0;
        foreach (long? place in places)
        {
            misfits += place is null ? 1 : 0;
        }

        return misfits;
    }

    private static long? WholeNumber(string label) =>
        long.TryParse(label, CultureInfo.InvariantCulture, out long number)
        && number is > -Factor.LargestExactCode and < Factor.LargestExactCode
            ? number
            : null;

    private static long? PartOfYear(string label, string[] separators, int partsInYear) =>
        label.ToUpperInvariant().Split(separators, StringSplitOptions.None) is [{ Length: 4 } year, var part]
        && WholeNumber(part) is { } index && index >= 1 && index <= partsInYear
            ? (WholeNumber(year) * partsInYear) + index - 1
            : null;

    // Dates stand for years, quarters or months if all of them fall on the same day of one, or on its last.
    private static long?[] Dates(string[] labels)
    {
        DateOnly?[] dates = Array.ConvertAll(labels, DateOnly? (label) =>
            DateTime.TryParseExact(label, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime date)
                ? DateOnly.FromDateTime(date)
                : null);
        DateOnly[] known = [.. dates.OfType<DateOnly>()];
        bool monthly = known.All(date => date.Day == known[0].Day)
            || known.All(date => date.Day == DateTime.DaysInMonth(date.Year, date.Month));
        int monthsInPeriod = Array.Find([12, 3, 1], months => known.All(date => (date.Month - known[0].Month) % months == 0));
        return Array.ConvertAll(
            dates, long? (date) => monthly ? ((date?.Year * 12) + date?.Month - 1) / monthsInPeriod : date?.DayNumber);
    }
}
