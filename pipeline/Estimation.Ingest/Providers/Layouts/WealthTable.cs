using System.Text.RegularExpressions;
using Estimation.Contracts;
using Estimation.Ingest.Tables;

namespace Estimation.Ingest.Providers.Layouts;

/// <summary>
/// The Changing Wealth of Nations as a long table: the 2021 workbook's sheet of countries, or the 2024 national file.
/// </summary>
internal sealed partial class WealthTable : Dataset
{
    private static readonly string[] Columns2021 =
        ["totwealth", "pk", "hc", "for_notim", "cropland", "ene", "wb_code", "wb_region"];
    private static readonly string[] Columns2024 = ["pk_cd", "hc_cd", "cropwealth_cd", "min_cd", "torn_real_pk", "torn_real_hc"];

    private readonly Table _table;
    private readonly CountryYearTable _countries;
    private readonly int _yearColumn;
    private readonly int? _unitColumn;
    private readonly string _unit;

    private WealthTable(Table table, string editionByColumns)
        : base(Provider.Cwon, table.Sheet.File, table.Name)
    {
        Header header = table.Header;
        _table = table;
        _countries = new CountryYearTable(table, CountryYearTable.Require(header, "wb_code", "countrycode"))
        {
            NameColumn = header.FindAny("wb_name", "countryname"),
            RegionColumn = header.FindAny("wb_region", "regionname"),
            IncomeColumn = header.FindAny("wb_income", "incomelevelname"),
        };
        _yearColumn = header.Find("year");
        _unitColumn = header.FindAny("unit");
        using TableRows rows = table.OpenRows();
        _unit = _unitColumn is { } column && rows.Read() ? rows.Text(column) : "";
        Edition = EditionOf(_unit) ?? editionByColumns;
    }

    public override string Edition { get; }

    public override IReadOnlyCollection<string> Variables => _table.ColumnNames;

    public static IEnumerable<Dataset> Recognise(Table table)
    {
        string? edition = Columns2024.Count(table.Header.Has) >= 3
            ? "2024"
            : Columns2021.Count(table.Header.Has) >= 4 ? "2021" : null;
        bool ofGroups =
            table.Header.Has("id") && table.Header.FindAny("wb_code", "wb_name", "countrycode", "countryname") is null;
        return edition is null || ofGroups
            ? []
            : [LayoutException.Attribute(Provider.Cwon, () => new WealthTable(table, edition))];
    }

    /// <summary>Each edition has its own base year, which is all that tells some of its files from the last one's.</summary>
    public static string? EditionOf(string unit) => BaseYear().Match(unit).Value switch
    {
        "" => null,
        "2014" => "2018",
        "2018" => "2021",
        "2019" => "2024",
        var year => $"in dollars of {year}",
    };

    protected override IReadOnlyList<Observations> Read(IReadOnlyList<string> variables, IRunLog log)
    {
        (int Column, Observations Target)[] targets =
            [.. variables.Select(name => (_table.Header.Find(name), new Observations(Place, name, UnitOf(name))))];
        _countries.ReadLong(
            _yearColumn,
            rows => _unitColumn is { } column && rows.Text(column) is var unit && IsOfAnotherEdition(unit)
                ? throw rows.Error(column, $"'{unit}' differs from '{_unit}' in the first row. Editions cannot be mixed.")
                : targets,
            log);
        return [.. targets.Select(target => target.Target)];
    }

    [GeneratedRegex("20[0-9]{2}")]
    private static partial Regex BaseYear();

    private bool IsOfAnotherEdition(string unit) => unit != _unit && EditionOf(unit) is { } edition && edition != Edition;

    // The 2024 file's unit column describes its chained series only.
    private string UnitOf(string variable) =>
        variable == "pop" ? "persons" : variable.EndsWith("_cd", StringComparison.Ordinal) ? "current US$" : _unit;
}
