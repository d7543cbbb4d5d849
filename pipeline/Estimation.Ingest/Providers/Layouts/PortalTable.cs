using System.Globalization;
using System.Text.RegularExpressions;
using Estimation.Contracts;
using Estimation.Ingest.Tables;

namespace Estimation.Ingest.Providers.Layouts;

/// <summary>The portal's workbook, with a column for each period, and its older CSV file, with a row for each month.</summary>
internal static partial class PortalTable
{
    public static IEnumerable<Dataset> Recognise(Table table)
    {
        Header header = table.Header;
        List<(int Column, (int, int) Period)> periods =
        [
            .. from column in Enumerable.Range(0, header.Names.Count)
               let period = PortalSeries.ParsePeriod(header.Names[column])
               where period is not null
               select (column, period.Value),
        ];
        if (periods.Count > 0 && (header.Has("code") || header.Has("name")))
        {
            return [LayoutException.Attribute(Provider.Cckp, () => ReadPeriodColumns(table, periods))];
        }

        if (header.Has("code") && header.Names.FirstOrDefault(name => ShortDate().IsMatch(name)) is { } mangled)
        {
            throw new LayoutException(Provider.Cckp, $"{table.Name}: a spreadsheet has turned periods such as 1950-07 into "
                + $"'{mangled}', which does not show the century or the order. Use the file as it was downloaded.");
        }

        int valueColumn = header.Names.ToList().FindIndex(name => VariableUnder(name) is not null);
        return valueColumn >= 0 && header.Has("Statistics")
            ? [LayoutException.Attribute(Provider.Cckp, () => ReadMonthRows(table, valueColumn))]
            : [];
    }

    private static string? VariableUnder(string heading) =>
        heading.StartsWith("Temperature", StringComparison.OrdinalIgnoreCase) ? PortalSeries.Temperature
        : heading.StartsWith("Rainfall", StringComparison.OrdinalIgnoreCase) ? PortalSeries.Precipitation
        : null;

    [GeneratedRegex(@"^(\p{L}{3}[-. ]+[0-9]{2}|[0-9]{1,2}[./][0-9]{1,2}[./][0-9]{2,4})$")]
    private static partial Regex ShortDate();

    private static PortalSeries ReadPeriodColumns(Table table, List<(int Column, (int, int) Period)> periods)
    {
        IReadOnlyList<string> inName = PortalSeries.VariablesInName(table.Sheet.File);
        string sheet = Header.Key(table.Sheet.Name ?? "");
        string? variable = sheet is PortalSeries.Temperature or PortalSeries.Precipitation || inName.Contains(sheet) ? sheet
            : inName is [string only] ? only
            : null;
        var series = new PortalSeries(table.Sheet.File, table.Name, variable);
        var countries = new CountryYearTable(table, table.Header.Find("code")) { NameColumn = table.Header.FindAny("name") };
        countries.ForEachCountry(series.Messages, (rows, country) =>
        {
            if (series.Accepts(country.Code))
            {
                periods.ForEach(period => series.Add(country, period.Period, rows.Number(period.Column), rows.RowNumber));
            }
        });
        return series.Checked();
    }

    // "Korea, Republic of" is not quoted, so it pushes the cells after it to the right.
    private static PortalSeries ReadMonthRows(Table table, int valueColumn)
    {
        Header header = table.Header;
        (int year, int month, int code) = (header.Find("Year"), header.Find("Statistics"), header.Find("ISO3"));
        int? name = header.FindAny("Country");
        var series = new PortalSeries(table.Sheet.File, table.Name, VariableUnder(header.Names[valueColumn]));
        using TableRows rows = table.OpenRows(series.Messages);
        rows.AllowsSurplusCells = name is not null;
        while (rows.Read())
        {
            int At(int column) => column > name ? column + rows.SurplusCells : column;

            string country = CountryCodes.Standardise(rows.Text(At(code)));
            series.Add(
                country.Length > 0 ? new Country(country, country, null, null) : throw rows.Error(code, "the cell is empty."),
                (rows.WholeNumber(At(year)), MonthIn(rows, At(month))),
                rows.Number(At(valueColumn)),
                rows.RowNumber);
        }

        return series.Checked();
    }

    private static int MonthIn(TableRows rows, int column)
    {
        string text = rows.Text(column);
        string[] months = DateTimeFormatInfo.InvariantInfo.AbbreviatedMonthNames[..12];
        int position = Array.FindIndex(months, name => text.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        return position >= 0 ? position + 1 : throw rows.Error(column, $"'{text}' names no month.");
    }
}
