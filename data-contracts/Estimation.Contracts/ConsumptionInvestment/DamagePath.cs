using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace Estimation.Contracts.ConsumptionInvestment;

/// <summary>The factor by which heat multiplies outdoor labour productivity, over time.</summary>
internal sealed record DamagePath
{
    [Description("Where the path came from.")]
    public string? Source { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true)]
    [Description("The factor by year, 1 for no loss. It is a straight line between the years given, and constant outside them.")]
    public required IReadOnlyDictionary<string, double> Productivity { get; init; }

    internal static DamagePath Of(IEnumerable<(int Year, double Factor)> points, string? source = null) => new()
    {
        Source = source,
        Productivity = new OrderedDictionary<string, double>(
            points.Select(point => KeyValuePair.Create(point.Year.ToString(CultureInfo.InvariantCulture), point.Factor))),
    };

    internal static bool IsYear(string key) => key is [>= '1' and <= '9', _, _, _] && key.All(char.IsAsciiDigit);

    /// <summary>The factor in each of <paramref name="count"/> consecutive years.</summary>
    internal double[] Yearly(int firstYear, int count)
    {
        int[] years = [.. Productivity.Keys.Select(key => int.Parse(key, CultureInfo.InvariantCulture))];
        double[] factors = [.. Productivity.Values];
        Array.Sort(years, factors);
        return [.. Enumerable.Range(firstYear, count).Select(year => Interpolate(years, factors, year))];
    }

    private static double Interpolate(int[] years, double[] factors, int year)
    {
        int found = Array.BinarySearch(years, Math.Clamp(year, years[0], years[^1]));
        if (found >= 0)
        {
            return factors[found];
        }

        (int before, int after) = (~found - 1, ~found);
        return factors[before] + (factors[after] - factors[before]) * (year - years[before]) / (years[after] - years[before]);
    }
}
