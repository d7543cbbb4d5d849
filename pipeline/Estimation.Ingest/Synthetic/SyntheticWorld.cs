using static Estimation.Ingest.Synthetic.SyntheticSeries;

namespace Estimation.Ingest.Synthetic;

/// <summary>
/// A seeded world that obeys the estimated equations exactly, but for their errors and a few flaws in its records.
/// </summary>
internal sealed class SyntheticWorld
{
    public const int FirstYear = 1990;
    public const int LastYear = 2020;

    /// <summary>The year in whose prices wealth is stated.</summary>
    public const int PriceYear = 2018;

    // These two lack an input in truth, not just on record, so their output must be generated without it.
    private const int WithoutMinerals = 1;
    private const int WithoutCoal = 2;

    public SyntheticWorld(SyntheticSettings settings, long seed)
    {
        settings.Validate();
        Countries = [.. Enumerable.Range(0, settings.Countries).Select(index =>
            new CountryGenerator(settings, seed, new SyntheticCountry(index))
                .Generate(hasMinerals: index != WithoutMinerals, hasCoal: index != WithoutCoal))];
        AddFlaws();
    }

    public static IReadOnlyList<int> Years { get; } = [.. Enumerable.Range(FirstYear, LastYear - FirstYear + 1)];

    public IReadOnlyList<SyntheticCountry> Countries { get; }

    // One flaw for each cleaning step, each in a country of its own.
    private void AddFlaws()
    {
        Array.Fill(Countries[3][HumanCapital], double.NaN);
        Countries[4][Forest, 2003] = 0;
        Countries[5][ConstantGdp, 1995] = double.NaN;
        Array.Fill(Countries[6][ConstantGdp], double.NaN);
        Array.Fill(Countries[6][CurrentGdp], double.NaN);
        Array.Fill(Countries[7][OilConsumption], double.NaN);
        Countries[8][ElectricityDemand, 2006] = double.NaN;
        Countries[9][GasProduction, 2010] = 0;
        Countries[10][EnergyUsePerPerson, 2001] = double.NaN;
        Countries[11][OilElectricity, 2012] = 0;
    }
}
