using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.Adaptation;

/// <summary>The Cobb-Douglas technology of output (equation 19), with its levels in the base year.</summary>
internal sealed record FinalGoods
{
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In the base year, in trillion US$ a year.")]
    public required Parameter Output { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Of all sectors in the base year, in trillion US$.")]
    public required Parameter Capital { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("In the base year. Later saving is chosen.")]
    public required Parameter SavingRate { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true), Description("Capital's share of output.")]
    public required Parameter CapitalShare { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true), Description("Energy's share of output.")]
    public required Parameter EnergyShare { get; init; }

    [Range(0.0, 1.0), Description("The part of capital that wears out in a year.")]
    public required Parameter Depreciation { get; init; }

    [Range(0.0, double.MaxValue), Description("Warming T divides output by 1 + damage × T².")]
    public required Parameter Damage { get; init; }

    [Range(0.0, 0.5), Description("Of productivity, over the five years after the base year.")]
    public required Parameter Growth { get; init; }

    [Range(0.0, 1.0), Description("The yearly rate at which that growth fades.")]
    public required Parameter GrowthDecline { get; init; }
}

/// <summary>Dirty and clean energy and their CES composite (equations 21 and 23). Both are measured in GtCO2.</summary>
internal sealed record EnergySupply
{
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In the base year, in GtCO2 a year.")]
    public required Parameter Dirty { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("In the base year, in GtCO2 a year of the fuel that it equals.")]
    public required Parameter Clean { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Cooling's part of the composite in the base year.")]
    public required Parameter CoolingShare { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Of substitution between clean and dirty energy.")]
    public required Parameter Elasticity { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Clean energy's weight in the composite.")]
    public required Parameter CleanShare { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Capital's share of the cost of dirty energy.")]
    public required Parameter CapitalShareInDirty { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Capital's share of the cost of clean energy.")]
    public required Parameter CapitalShareInClean { get; init; }
}

/// <summary>Warming in proportion to a stock of carbon that never decays (equation 26).</summary>
internal sealed record LinearWarming
{
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In the base year, in GtC.")]
    public required Parameter Carbon { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In °C per 1,000 GtC.")]
    public required Parameter WarmingPerCarbon { get; init; }
}

/// <summary>The logistic fall of the share of dirty energy whose carbon is emitted (equation 26).</summary>
internal sealed record EmissionIntensity
{
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Years until half is emitted.")]
    public required Parameter YearsToHalf { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Years until 1% is emitted.")]
    public required Parameter YearsToOnePercent { get; init; }
}
