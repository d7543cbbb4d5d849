using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.NaturalCapital;

/// <summary>The keys of an asset's damages: <c>lag0</c> for this year's temperature, <c>lag1</c> for last year's.</summary>
internal static class DamageLags
{
    public static IReadOnlyList<string> Keys { get; } = [.. Enumerable.Range(0, 11).Select(lag => $"lag{lag}")];

    /// <summary>The coefficients from lag 0 to the longest that is given. A lag that is not given has no effect.</summary>
    public static Parameter[] Coefficients(IReadOnlyDictionary<string, Parameter> damages)
    {
        int count = Keys.Count;
        while (count > 1 && !damages.ContainsKey(Keys[count - 1]))
        {
            count--;
        }

        return [.. Keys.Take(count).Select(key => damages.GetValueOrDefault(key) ?? new Parameter(0))];
    }
}
