namespace Estimation.Contracts.ConsumptionInvestment;

/// <summary>The five sectors whose value added makes up consumption and investment.</summary>
internal enum Sector
{
    Agriculture,
    Mining,
    Manufacturing,
    Services,
    Construction,
}

/// <summary>What value added is finally spent on.</summary>
internal enum FinalUse
{
    Consumption,
    Investment,
}

internal static class Sectors
{
    public static IReadOnlyList<Sector> All { get; } = Enum.GetValues<Sector>();

    /// <summary>The sectors that make up consumption, and the inner nest of investment.</summary>
    public static IReadOnlyList<Sector> ButConstruction { get; } = [.. All.Where(sector => sector != Sector.Construction)];

    public static IReadOnlyList<Sector> Supplying(FinalUse use) => use == FinalUse.Consumption ? ButConstruction : All;

    /// <summary>The sector's name in files.</summary>
    public static string Key(this Sector sector) => Names.InFiles(sector);
}
