using Estimation.Contracts;
using Estimation.Ingest.Tables;

namespace Estimation.Ingest.Providers.Layouts;

/// <summary>The portal's workbook, with a column for each period, and its older CSV file, with a row for each month.</summary>
internal static class PortalTable
{
    public static IEnumerable<Dataset> Recognise(Table table)
    {
        Header header = table.Header;
        List<PeriodColumn> periods = PortalPeriods.InHeader(header.Names);
        if (periods.Count > 0 && (header.Has("code") || header.Has("name")))
        {
            return [LayoutException.Attribute(Provider.Cckp, () => ReadPeriodColumns(table, Completed(table, periods)))];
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

    private static List<PeriodColumn> Completed(Table table, List<PeriodColumn> periods) =>
        PortalPeriods.Complete(periods, Path.GetFileName(table.Sheet.File.OwnName)) ?? throw new InputException(
            $"{table.Name}: a spreadsheet has turned periods such as 1950-07 into '{table.Header.Names[periods[0].Column]}', "
            + "and their century or month cannot be told. Use the file as it was downloaded, or format them as yyyy-mm.");

    private static PortalSeries ReadPeriodColumns(Table table, List<PeriodColumn> periods)
    {
        IReadOnlyList<string> inName = PortalSeries.VariablesInName(table.Sheet.File);
        string sheet = Header.Key(table.Sheet.Name ?? "");
        string? variable = sheet is PortalSeries.Temperature or PortalSeries.Precipitation || inName.Contains(sheet) ? sheet
            : inName is [string only] ? only
            : null;
        var series = new PortalSeries(table.Sheet.File, table.Name, variable);
        if (table.Header.Names[periods[0].Column] is var first && PortalPeriods.Parse(first) is null)
        {
            series.Messages.Note(
                $"{series.File.ShortName}: column '{first}' was taken as {periods[0].Year}-{periods[0].Month:D2}, and so on.");
        }

        var countries = new CountryYearTable(table, table.Header.Find("code")) { NameColumn = table.Header.FindAny("name") };
        countries.ForEachCountry(series.Messages, (rows, country) =>
        {
            if (series.Accepts(country.Code))
            {
                periods.ForEach(
                    period => series.Add(country, (period.Year, period.Month), rows.Number(period.Column), rows.RowNumber));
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

    private static int MonthIn(TableRows rows, int column) => PortalPeriods.MonthNamed(rows.Text(column)) is > 0 and var month
        ? month
        : throw rows.Error(column, $"'{rows.Text(column)}' names no month.");
}
