using Estimation.Contracts;
using Estimation.Ingest.Files;
using Estimation.Ingest.Tables;

namespace Estimation.Ingest.Providers.Layouts;

/// <summary>
/// The World Bank's regions and income groups, from a download's metadata or the API. An aggregate has no region.
/// </summary>
internal sealed class CountryList(DataFile file, string place, string? edition, IEnumerable<Country> countries)
    : Dataset(Provider.Countries, file, place)
{
    public IReadOnlyDictionary<string, Country> ByCode { get; } = countries.DistinctBy(c => c.Code).ToDictionary(c => c.Code);

    public override string? Edition => edition;

    public override IReadOnlyCollection<string> Variables => [];

    public static IEnumerable<Dataset> Recognise(Table table)
    {
        Header header = table.Header;
        if (!header.Has("Country Code") || !header.Has("Region") || !header.Has("IncomeGroup") || header.Has("year"))
        {
            return [];
        }

        var countries = new List<Country>();
        new CountryYearTable(table, header.Find("Country Code"))
        {
            NameColumn = header.FindAny("TableName", "Country Name"),
            RegionColumn = header.Find("Region"),
            IncomeColumn = header.Find("IncomeGroup"),
        }.ForEachCountry(new RecordingLog(), (_, country) => countries.Add(country));
        return [new CountryList(table.Sheet.File, table.Name, edition: null, countries)];
    }

    public bool ClassifiesAs(CountryList other) =>
        ByCode.Values.All(country => !other.ByCode.TryGetValue(country.Code, out Country? same)
        || (same.Region, same.IncomeGroup) == (country.Region, country.IncomeGroup));

    protected override IReadOnlyList<Observations> Read(IReadOnlyList<string> variables, IRunLog log) => [];
}
