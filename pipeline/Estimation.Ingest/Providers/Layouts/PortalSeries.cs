using System.Text.RegularExpressions;
using Estimation.Contracts;
using Estimation.Ingest.Files;

namespace Estimation.Ingest.Providers.Layouts;

/// <summary>One variable from the Climate Change Knowledge Portal, annual or monthly, whichever layout it came in.</summary>
/// <param name="file">Its name may be all that tells the variable and the data set.</param>
/// <param name="place">The file and sheet, for messages.</param>
/// <param name="variable">Null if neither the content nor the file's name says.</param>
internal sealed partial class PortalSeries(DataFile file, string place, string? variable) : Dataset(Provider.Cckp, file, place)
{
    public const string Temperature = "tas";
    public const string Precipitation = "pr";

    private const double SmallestFillValue = 1e19;

    // Even in kelvins, so that a file in the wrong unit is still found and then refused for its range.
    private const double AboveAnyTemperature = 320;

    private readonly List<(Country Country, int Year, int Month, double Value, int Row)> _values = [];
    private string? _subnationalExample;

    public override string? Edition =>
        DataSetName().Match(Path.GetFileName(File.OwnName)) is { Success: true } name ? name.Value.ToLowerInvariant() : null;

    public override IReadOnlyCollection<string> Variables => variable is null ? [] : [variable];

    /// <summary>What reading the file had to say, kept until the series is used.</summary>
    public RecordingLog Messages { get; } = new();

    /// <summary>What the values look like, for a file that names no variable.</summary>
    public string LikelyVariable => _values.Exists(entry => entry.Value > AboveAnyTemperature) ? Precipitation : Temperature;

    /// <summary>
    /// The variables in a name such as <c>era5-x0.25_timeseries_pr,tas_timeseries_annual</c> or <c>tas_1991_2016</c>.
    /// </summary>
    public static IReadOnlyList<string> VariablesInName(DataFile file)
    {
        string name = Path.GetFileName(file.OwnName).ToLowerInvariant();
        return PortalName().Match(name) is { Success: true } portal
            ? portal.Groups[1].Value.Split(',')
            : [.. BareVariable().Matches(name).Select(match => match.Value).Distinct()];
    }

    /// <summary>Passes over subnational units, whose codes are like <c>ABW.14465</c>.</summary>
    public bool Accepts(string code)
    {
        bool subnational = code.Contains('.', StringComparison.Ordinal);
        _subnationalExample ??= subnational ? code : null;
        return !subnational;
    }

    public void Add(Country country, (int Year, int Month) period, double value, int row) =>
        _values.Add((country, period.Year, period.Month, Math.Abs(value) >= SmallestFillValue ? double.NaN : value, row));

    /// <summary>This series, once it is known to have some country's values.</summary>
    public PortalSeries Checked() =>
        _values.Count > 0 ? this : throw new LayoutException(Provider.Cckp, _subnationalExample is { } code
            ? $"{Place}: it has only subnational units, such as {code}. Download the values for countries."
            : $"{Place}: it has no values, which is how the portal answers a query that it does not know.");

    protected override IReadOnlyList<Observations> Read(IReadOnlyList<string> variables, IRunLog log)
    {
        Messages.Notes.ToList().ForEach(log.Note);
        Messages.Warnings.ToList().ForEach(log.Warn);
        return [.. variables.Select(wanted => ByYear(wanted, log))];
    }

    [GeneratedRegex("(?<![a-z])(era5|cru|cmip6)(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DataSetName();

    [GeneratedRegex("timeseries_([a-z0-9,]+)_timeseries")]
    private static partial Regex PortalName();

    [GeneratedRegex(@"(?<!\p{L})(tas|pr)(?![\p{L}\p{M}])")]
    private static partial Regex BareVariable();

    private Observations ByYear(string wanted, IRunLog log)
    {
        var annual = new Observations(Place, wanted, wanted switch { Temperature => "°C", Precipitation => "mm", _ => "" });
        if (_values.TrueForAll(entry => entry.Month == PortalPeriods.MonthOfAnnualValues))
        {
            _values.ForEach(entry => annual.Add(entry.Country, entry.Year, entry.Value, entry.Row));
            return annual;
        }

        int incomplete = 0;
        foreach (var months in _values.GroupBy(entry => (entry.Country.Code, entry.Year)))
        {
            if (months.GroupBy(entry => entry.Month).FirstOrDefault(month => month.Count() > 1) is { } twice)
            {
                throw new InputException($"{Place}, rows {twice.First().Row} and {twice.Last().Row}: "
                    + $"{months.Key.Code} has month {twice.Key} of {months.Key.Year} twice.");
            }

            double sum = months.Count() == 12 ? months.Sum(entry => entry.Value) : double.NaN;
            incomplete += double.IsNaN(sum) ? 1 : 0;
            annual.Add(months.First().Country, months.Key.Year, wanted == Precipitation ? sum : sum / 12, months.First().Row);
        }

        log.Note($"{File.ShortName}: monthly {wanted} was {(wanted == Precipitation ? "summed" : "averaged")} by year"
            + (incomplete > 0 ? $"; {incomplete} country-years lack a month and are missing." : "."));
        return annual;
    }
}
