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

        string? variable = Header.Key(header.Names[0]) switch
        {
            var name when name.StartsWith("temperature", StringComparison.Ordinal) => PortalSeries.Temperature,
            var name when name.StartsWith("rainfall", StringComparison.Ordinal) => PortalSeries.Precipitation,
            _ => null,
        };
        return variable is not null && header.Has("Statistics")
            ? [LayoutException.Attribute(Provider.Cckp, () => ReadMonthRows(table, variable))]
            : [];
    }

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

    // "Korea, Republic of" is not quoted, so the code is whichever cell comes last.
    private static PortalSeries ReadMonthRows(Table table, string variable)
    {
        (int year, int month, int code) = (table.Header.Find("Year"), table.Header.Find("Statistics"), table.Header.Find("ISO3"));
        var series = new PortalSeries(table.Sheet.File, table.Name, variable);
        using TableRows rows = table.OpenRows(series.Messages);
        rows.AllowsSurplusCells = code == table.ColumnNames.Count - 1;
        while (rows.Read())
        {
            int last = rows.AllowsSurplusCells ? Enumerable.Range(0, rows.Width).Last(column => rows.Text(column).Length > 0) : code;
            string country = last >= code ? CountryCodes.Standardise(rows.Text(last)) : throw rows.Error(code, "the cell is empty.");
            series.Add(new Country(country, country, null, null), (rows.WholeNumber(year), MonthIn(rows, month)), rows.Number(0), rows.RowNumber);
        }

        return series.Checked();
    }

    private static int MonthIn(TableRows rows, int column)
    {
        string text = rows.Text(column);
        int position = Array.FindIndex(
            DateTimeFormatInfo.InvariantInfo.AbbreviatedMonthNames, 0, 12, name => text.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        return position >= 0 ? position + 1 : throw rows.Error(column, $"'{text}' names no month.");
    }
}
