using Estimation.Econometrics;
using Estimation.Econometrics.Ces;
using Estimation.Numerics;
using Estimation.Numerics.Resampling;
using Xunit.Abstractions;

namespace Estimation.Peers.Substitution;

/// <summary>How often 95% percentile intervals for rho hold the truth, in simulated panels of countries.</summary>
public class CoverageTests(ITestOutputHelper output)
{
    private const int Countries = 90;
    private const int Years = 12;
    private const int Panels = 400;
    private const int Draws = 199;
    private const double TrueRho = -0.4;

    // With 400 panels a coverage of 95% is measured with an error of 1.1 points.
    [Theory]
    [InlineData(0, 0.91, 0.98)]
    [InlineData(0.9, 0.3, 0.65)]
    public void Country_intervals_cover_and_row_intervals_only_if_rows_are_independent(
        double persistence, double rowsFrom, double rowsTo)
    {
        ResamplingUnits rows = ResamplingUnits.Rows(Countries * Years);
        ResamplingUnits countries =
            ResamplingUnits.Clusters([.. Enumerable.Range(0, Countries * Years).Select(row => row / Years)]);
        int[] panels = [.. Enumerable.Range(0, Panels)];

        (bool Rows, bool Countries)[] covered = Concurrently.Map(panels, Environment.ProcessorCount, panel =>
        {
            CesFit fit = CesFit.Of(Simulate(persistence, new RandomStream(1, "coverage", panel)));
            return (Covers(fit, rows, panel), Covers(fit, countries, panel));
        });

        (double byRow, double byCountry) = (covered.Average(c => c.Rows ? 1.0 : 0), covered.Average(c => c.Countries ? 1.0 : 0));
        output.WriteLine(FormattableString.Invariant(
            $"Correlation {persistence} within countries: row intervals cover {byRow:P1}, country intervals {byCountry:P1}."));
        Assert.InRange(byRow, rowsFrom, rowsTo);
        Assert.InRange(byCountry, 0.90, 0.98);
    }

    private static bool Covers(CesFit fit, ResamplingUnits units, int seed)
    {
        BootstrapDraws draws = fit.Resample(new BootstrapPlan("coverage draws", Draws, seed, Threads: 1), units);
        (double lower, double upper) = draws.Distribution(fit.IndexOf("rho")).PercentileInterval();
        return lower <= TrueRho && TrueRho <= upper;
    }

    // Log inputs and errors each have a part that is the country's own, which makes up this share of their variance.
    private static CesSample Simulate(double persistence, RandomStream random)
    {
        double[] Lognormal(double spread) =>
        [
            .. Enumerable.Range(0, Countries).Select(_ => random.NextNormal()).SelectMany(own => Enumerable.Repeat(own, Years))
                .Select(own => (Math.Sqrt(persistence) * own) + (Math.Sqrt(1 - persistence) * random.NextNormal()))
                .Select(normal => Math.Exp(spread * normal)),
        ];

        var columns = new Dictionary<string, double[]> { ["a"] = Lognormal(1.5), ["b"] = Lognormal(1.5), ["c"] = Lognormal(1.5) };
        double Term(double share, string input, int row) => share * Math.Pow(columns[input][row], -TrueRho);
        double Output(int row) => Math.Pow(Term(0.3, "a", row) + Term(0.5, "b", row) + Term(0.2, "c", row), -1 / TrueRho);
        columns["y"] = [.. Lognormal(0.3).Select((error, row) => error * Output(row))];
        return new CesSample(new CesModel("y", ["a", "b", "c"]), name => columns[name]);
    }
}
