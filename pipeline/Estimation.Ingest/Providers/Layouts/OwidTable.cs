using Estimation.Contracts;
using Estimation.Ingest.Tables;

namespace Estimation.Ingest.Providers.Layouts;

/// <summary>
/// Our World in Data's energy table, or an extract of it. Variables go by their names from before September 2026.
/// </summary>
internal sealed class OwidTable : Dataset
{
    private const string PerPerson = "energy_per_capita";
    private const string Total = "primary_energy_consumption";
    private const string NewTotal = "total_energy_twh";
    private const double KilowattHoursPerTerawattHour = 1e9;

    private static readonly string[] TypicalColumns =
    [
        "electricity_demand", "fossil_electricity", "renewables_electricity", "coal_electricity", "gas_electricity",
        "oil_electricity", "oil_consumption", "oil_production", "gas_production", "coal_production", PerPerson,
    ];

    private readonly Table _table;
    private readonly CountryYearTable _countries;
    private readonly int _yearColumn;
    private readonly Lazy<string> _edition;

    private OwidTable(Provider provider, Table table)
        : base(provider, table.Sheet.File, table.Name)
    {
        _table = table;
        _countries = new CountryYearTable(table, CountryYearTable.Require(table.Header, "iso_code", "countrycode", "code"))
        {
            NameColumn = table.Header.FindAny("country", "entity"),
            HasUncodedAggregates = true,
        };
        _yearColumn = table.Header.Find("year");
        _edition = new(FindEdition);
    }

    /// <summary>No release states its date, so it goes by its last year.</summary>
    public override string Edition => _edition.Value;

    public override IReadOnlyCollection<string> Variables => _table.ColumnNames;

    private bool HasNewNames => TypicalColumns.Any(variable => _table.Header.Has(NewName(variable)));

    public static IEnumerable<Dataset> Recognise(Table table)
    {
        Header header = table.Header;
        Provider provider = header.Has("countrycode") || header.Has("energy") ? Provider.OwidExtract : Provider.Owid;
        return TypicalColumns.Count(variable => header.Has(variable) || header.Has(NewName(variable))) >= 3
            ? [LayoutException.Attribute(provider, () => new OwidTable(provider, table))]
            : [];
    }

    public override bool Has(string variable) => ColumnOf(variable) is not null || IsDerived(variable);

    protected override IReadOnlyList<Observations> Read(IReadOnlyList<string> variables, IRunLog log)
    {
        Observations[] read =
            [.. variables.Select(variable => new Observations(Place, ColumnOf(variable) ?? variable, UnitOf(variable)))];
        (int, Observations)[] stored =
            [.. read.Where(v => !IsDerived(v.Variable)).Select(v => (_table.Header.Find(v.Variable), v))];
        _countries.ReadLong(_yearColumn, _ => stored, log);
        if (Array.Find(read, variable => IsDerived(variable.Variable)) is { } perPerson)
        {
            DerivePerPerson(perPerson, log);
        }

        if (_table.Header.Has(NewTotal) && variables.Any(variable => variable is PerPerson or Total or NewTotal))
        {
            log.Warn(
                $"{File.ShortName}: this release measures total energy by a new method. It is not comparable with earlier ones.");
        }

        return read;
    }

    private static string NewName(string variable) => variable switch
    {
        "fossil_electricity" => "fossil_fuels_electricity_twh",
        "oil_consumption" => "oil_energy_twh",
        Total => NewTotal,
        _ => variable + "_twh",
    };

    private static string UnitOf(string variable) => variable switch
    {
        "population" => "persons",
        PerPerson => "kWh per person",
        "energy" => "kWh",
        _ when variable.Contains("per_capita", StringComparison.Ordinal) => "",
        _ when variable == "electricity_demand"
            || variable.Split('_')[^1] is "electricity" or "production" or "consumption" or "twh" => "TWh",
        _ => "",
    };

    private string? ColumnOf(string variable) => new[] { variable, NewName(variable) }.FirstOrDefault(_table.Header.Has);

    private bool IsDerived(string variable) =>
        variable == PerPerson && !_table.Header.Has(PerPerson) && _table.Header.Has(NewTotal) && _table.Header.Has("population");

    private void DerivePerPerson(Observations perPerson, IRunLog log)
    {
        (int total, int population) = (_table.Header.Find(NewTotal), _table.Header.Find("population"));
        _countries.ForEachCountry(new RecordingLog(), (rows, country) => perPerson.Add(
            country,
            CountryYearTable.YearIn(rows, _yearColumn),
            rows.Number(total) * KilowattHoursPerTerawattHour / rows.Number(population),
            rows.RowNumber));
        log.Note($"{File.ShortName} has no {PerPerson}; it is {NewTotal} over population.");
    }

    private string FindEdition()
    {
        double lastYear = 0;
        using TableRows rows = _table.OpenRows();
        while (rows.Read())
        {
            lastYear = rows.TryNumber(_yearColumn, out double year) && year > lastYear ? year : lastYear;
        }

        return FormattableString.Invariant($"to {lastYear}{(HasNewNames ? " with the 2026 names" : "")}");
    }
}
