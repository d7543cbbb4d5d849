using Estimation.Contracts;
using Estimation.Ingest.Tables;

namespace Estimation.Ingest.Providers.Layouts;

/// <summary>
/// The GDP deflator that comes with the 2024 wealth accounts: a wide table whose column <c>series</c> gives its unit.
/// </summary>
internal sealed class WealthDeflator(Table table, string description) : Dataset(Provider.Cwon, table.Sheet.File, table.Name)
{
    public const string Variable = "gdp_deflator";

    public override string Edition => "2024";

    public override IReadOnlyCollection<string> Variables => [Variable];

    public static IEnumerable<Dataset> Recognise(Table table)
    {
        if (!table.Header.Has("countrycode") || !table.Header.Has("series")
            || CountryYearTable.YearColumns(table.Header).Count == 0)
        {
            return [];
        }

        using TableRows rows = table.OpenRows();
        string description = rows.Read() ? rows.Text(table.Header.Find("series")) : "";
        return description.Contains("deflator", StringComparison.OrdinalIgnoreCase)
            ? [new WealthDeflator(table, description)]
            : [];
    }

    protected override IReadOnlyList<Observations> Read(IReadOnlyList<string> variables, IRunLog log)
    {
        var deflator = new Observations(Place, Variable, Indicator.UnitIn(description));
        new CountryYearTable(table, table.Header.Find("countrycode")).ReadWide(_ => deflator, log);
        return [.. variables.Select(_ => deflator)];
    }
}
