using System.Globalization;
using Estimation.Contracts;
using Estimation.Ingest.Tables;

namespace Estimation.Ingest.Providers.Layouts;

/// <summary>
/// The World Bank's bulk download and DataBank's export: a row for each country and indicator, a column for each year.
/// </summary>
internal sealed class WorldBankTable(Table table)
{
    private static readonly string[] CodeNames = ["Indicator Code", "Series Code", "Indicator.Code", "Series.Code"];
    private static readonly string[] TitleNames = ["Indicator Name", "Series Name", "Indicator.Name", "Series.Name"];

    private readonly int _codeColumn = CountryYearTable.Require(table.Header, CodeNames);
    private readonly int? _titleColumn = table.Header.FindAny(TitleNames);

    private readonly CountryYearTable _countries =
        new(table, CountryYearTable.Require(table.Header, "Country Code", "Country.Code"))
        {
            NameColumn = table.Header.FindAny("Country Name", "Country.Name"),
        };

    public static IEnumerable<Dataset> Recognise(Table table)
    {
        if (!CodeNames.Concat(TitleNames).Any(table.Header.Has) || CountryYearTable.YearColumns(table.Header).Count == 0)
        {
            return [];
        }

        var layout = new WorldBankTable(table);
        return IndicatorSet.Split(table.Sheet.File, table.Name, layout.ListIndicators(), layout.LastUpdate(), layout.Read);
    }

    // A date that a spreadsheet has rewritten in a local order cannot be told from its mirror image.
    private string? LastUpdate() => table.Header.TitleRows
        .Where(row => row.Length > 1 && Header.Key(row[0]) == Header.Key("Last Updated Date"))
        .Select(row => row[1])
        .FirstOrDefault(
            date => DateOnly.TryParseExact(date, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out _));

    private HashSet<Indicator> ListIndicators()
    {
        var indicators = new HashSet<Indicator>();
        using TableRows rows = table.OpenRows();
        while (rows.Read())
        {
            indicators.Add(IndicatorIn(rows));
        }

        indicators.RemoveWhere(indicator => indicator.Code.Length == 0);
        return indicators;
    }

    private Indicator IndicatorIn(TableRows rows) =>
        new(rows.Text(_codeColumn).ToUpperInvariant(), _titleColumn is { } column ? rows.Text(column) : "");

    private List<Observations> Read(IReadOnlyList<Indicator> indicators, IRunLog log)
    {
        var byCode = indicators.Distinct().ToDictionary(wanted => wanted.Code, wanted => wanted.NewObservations(table.Name));
        _countries.ReadWide(
            rows =>
            {
                Indicator indicator = IndicatorIn(rows);
                Observations? target = byCode.GetValueOrDefault(indicator.Code);
                return target is null || Indicator.UnitIn(indicator.Name) == target.Unit
                    ? target
                    : throw new InputException($"{rows.Place}: '{indicator.Name}' is in {target.Unit} on other rows.");
            },
            log);
        return [.. indicators.Select(indicator => byCode[indicator.Code])];
    }
}
