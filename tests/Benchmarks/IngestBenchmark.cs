using System.Diagnostics;
using Estimation.Cli.Profiles;
using Estimation.Cli.Studies;
using Estimation.Contracts;
using Estimation.Contracts.Results;
using Estimation.Contracts.Settings;
using Estimation.Ingest.Panels;
using Estimation.Ingest.Providers;
using Estimation.Testing;
using static System.FormattableString;

namespace Estimation.Benchmarks;

/// <summary>
/// The paper's recipe, from files in the providers' layouts to written panels, and the same at ten times the rows.
/// </summary>
internal sealed class IngestBenchmark : IBenchmark
{
    private const int Repeats = 3;

    private static readonly int[] Years = [.. Enumerable.Range(1995, 24)];
    private static readonly Profile Paper = Profile.Load("paper", new Assignment("choices.energy_statistics", "owid"));

    public string Name => "ingest";

    public IEnumerable<Measurement> Run()
    {
        // The large one goes first, so that both run compiled code.
        Cost large = Measure(countries: 5000), small = Measure(countries: 500);
        yield return new("12,000 rows: time", small.Seconds, "s");
        yield return new("12,000 rows: memory held", small.Bytes / 1e6, "MB");
        yield return new("120,000 rows: time", large.Seconds, "s");
        yield return new("120,000 rows: memory held", large.Bytes / 1e6, "MB");
        yield return new("Growth of time", large.Seconds / small.Seconds, "times", AtMost: 13);
        yield return new("Growth of memory", large.Bytes / small.Bytes, "times", AtMost: 11);
    }

    private static Cost Measure(int countries)
    {
        using TempFolder data = new(), results = new();
        WriteFiles(data, [.. Enumerable.Range(0, countries).Select(country => Invariant($"C{country:D4}"))]);
        return Enumerable.Range(0, Repeats).Select(_ => Ingest(data, results)).MinBy(cost => cost.Seconds)!;
    }

    private static Cost Ingest(TempFolder data, TempFolder results)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        var clock = Stopwatch.StartNew();
        var catalogue = new Catalogue([data.Root]);
        BuiltPanels built = IngestStage.Build(Paper, catalogue, new RecordingLog());
        built.Write(new ResultFolder(results.Root));
        var cost = new Cost(clock.Elapsed.TotalSeconds, GC.GetTotalMemory(forceFullCollection: true) - before);
        GC.KeepAlive((catalogue, built));
        return cost;
    }

    private static void WriteFiles(TempFolder data, string[] codes)
    {
        var random = new Random(1);
        string Values(int count, double largest) =>
            string.Join(',', Enumerable.Range(0, count).Select(_ => CsvCell.Number(largest * random.NextDouble())));
        void Write(string name, string header, IEnumerable<string> rows) => File.WriteAllLines(data[name], rows.Prepend(header));
        void WriteLong(string name, string keys, string variables, string labels) => Write(
            name,
            $"{keys},{variables}",
            codes.SelectMany(
                code => Years.Select(year => Invariant($"{code},{year},{labels},{Values(variables.Split(',').Length, 1e3)}"))));

        WriteLong("wealth.csv", "wb_code,year,wb_region", "pk,hc,for_notim,cropland,min,ene,pop", "South");
        WriteLong(
            "energy.csv",
            "iso_code,year,country",
            "population,electricity_demand,fossil_electricity,renewables_electricity,coal_electricity,gas_electricity,"
            + "oil_electricity,oil_production,gas_production,coal_production,oil_consumption,energy_per_capita",
            "Land");
        string indicators = $"Country Code,Indicator Code,{string.Join(',', Years)}";
        Write("gdp.csv", indicators, codes.Select(code => $"{code},NY.GDP.MKTP.KD,{Values(24, 1e3)}"));
        string periods = $"code,{string.Join(',', Years.Select(year => Invariant($"{year}-07")))}";
        Write("tas.csv", periods, codes.Select(code => $"{code},{Values(24, 30)}"));
        Write("pr.csv", periods, codes.Select(code => $"{code},{Values(24, 2000)}"));
    }

    private sealed record Cost(double Seconds, double Bytes);
}
