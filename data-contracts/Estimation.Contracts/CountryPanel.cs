namespace Estimation.Contracts;

/// <summary>A country by its ISO3 code, with the World Bank's region and income group where they are known.</summary>
internal sealed record Country(string Code, string Name, string? Region, string? IncomeGroup);

/// <summary>
/// Named series by country and year, in long form: rows sorted by country code, then year, each pair once.
/// A missing value is NaN. The arrays are shared, not copied, so nobody writes to them.
/// </summary>
internal sealed class CountryPanel(
    string name,
    IReadOnlyList<Country> countries,
    int[] countryOfRow,
    int[] yearOfRow,
    OrderedDictionary<string, double[]> series)
{
    /// <summary>The sample's name in the profile, for messages.</summary>
    public string Name { get; } = name;

    /// <summary>The countries that have a row, sorted by code.</summary>
    public IReadOnlyList<Country> Countries { get; } = countries;

    /// <summary>Each row's position in <see cref="Countries"/>.</summary>
    public int[] CountryOfRow { get; } = countryOfRow;

    public int[] YearOfRow { get; } = yearOfRow;

    public int RowCount => YearOfRow.Length;

    public IReadOnlyList<string> SeriesNames => series.Keys;

    public double[] this[string seriesName] =>
        series.TryGetValue(seriesName, out double[]? values)
            ? values
            : throw new InputException(
                $"Sample '{Name}' has no series '{seriesName}'. {Spelling.Suggest(seriesName, series.Keys)}");

    public bool Has(string seriesName) => series.ContainsKey(seriesName);

    public Country CountryAt(int row) => Countries[CountryOfRow[row]];

    /// <summary>The rows whose position passes <paramref name="keep"/>.</summary>
    public CountryPanel Where(Func<int, bool> keep)
    {
        int[] rows = [.. Enumerable.Range(0, RowCount).Where(keep)];
        int[] kept = [.. rows.Select(row => CountryOfRow[row]).Distinct()];
        return new CountryPanel(
            Name,
            [.. kept.Select(country => Countries[country])],
            [.. rows.Select(row => Array.BinarySearch(kept, CountryOfRow[row]))],
            [.. rows.Select(row => YearOfRow[row])],
            new(series.Select(column => KeyValuePair.Create(column.Key, Array.ConvertAll(rows, row => column.Value[row])))));
    }
}
