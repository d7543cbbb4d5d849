using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.Adaptation;

/// <summary>The Cobb-Douglas technology of output (equation 19), with its levels in the base year.</summary>
public sealed record FinalGoods
{
    /// <summary>In the base year, in trillion US$ a year.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In the base year, in trillion US$ a year.")]
    public required Parameter Output { get; init; }

    /// <summary>Of all sectors in the base year, in trillion US$.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Of all sectors in the base year, in trillion US$.")]
    public required Parameter Capital { get; init; }

    /// <summary>In the base year. Later saving is chosen.</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("In the base year. Later saving is chosen.")]
    public required Parameter SavingRate { get; init; }

    /// <summary>Capital's share of output.</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true), Description("Capital's share of output.")]
    public required Parameter CapitalShare { get; init; }

    /// <summary>Energy's share of output.</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true), Description("Energy's share of output.")]
    public required Parameter EnergyShare { get; init; }

    /// <summary>The part of capital that wears out in a year.</summary>
    [Range(0.0, 1.0), Description("The part of capital that wears out in a year.")]
    public required Parameter Depreciation { get; init; }

    /// <summary>Warming T divides output by 1 + damage × T².</summary>
    [Range(0.0, double.MaxValue), Description("Warming T divides output by 1 + damage × T².")]
    public required Parameter Damage { get; init; }

    /// <summary>Of productivity, over the five years after the base year.</summary>
    [Range(0.0, 0.5), Description("Of productivity, over the five years after the base year.")]
    public required Parameter Growth { get; init; }

    /// <summary>The yearly rate at which that growth fades.</summary>
    [Range(0.0, 1.0), Description("The yearly rate at which that growth fades.")]
    public required Parameter GrowthDecline { get; init; }
}

/// <summary>Dirty and clean energy and their CES composite (equations 21 and 23). Both are measured in GtCO2.</summary>
public sealed record EnergySupply
{
    /// <summary>In the base year, in GtCO2 a year.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In the base year, in GtCO2 a year.")]
    public required Parameter Dirty { get; init; }

    /// <summary>In the base year, in GtCO2 a year of the fuel that it equals.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("In the base year, in GtCO2 a year of the fuel that it equals.")]
    public required Parameter Clean { get; init; }

    /// <summary>Cooling's part of the composite in the base year.</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Cooling's part of the composite in the base year.")]
    public required Parameter CoolingShare { get; init; }

    /// <summary>Of substitution between clean and dirty energy.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Of substitution between clean and dirty energy.")]
    public required Parameter Elasticity { get; init; }

    /// <summary>Clean energy's weight in the composite.</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Clean energy's weight in the composite.")]
    public required Parameter CleanShare { get; init; }

    /// <summary>Capital's share of the cost of dirty energy.</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Capital's share of the cost of dirty energy.")]
    public required Parameter CapitalShareInDirty { get; init; }

    /// <summary>Capital's share of the cost of clean energy.</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Capital's share of the cost of clean energy.")]
    public required Parameter CapitalShareInClean { get; init; }
}

/// <summary>Warming in proportion to a stock of carbon that never decays (equation 26).</summary>
public sealed record LinearWarming
{
    /// <summary>In the base year, in GtC.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In the base year, in GtC.")]
    public required Parameter Carbon { get; init; }

    /// <summary>In °C per 1,000 GtC.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In °C per 1,000 GtC.")]
    public required Parameter WarmingPerCarbon { get; init; }
}

/// <summary>The logistic fall of the share of dirty energy whose carbon is emitted (equation 26).</summary>
public sealed record EmissionIntensity
{
    /// <summary>Years until half is emitted.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Years until half is emitted.")]
    public required Parameter YearsToHalf { get; init; }

    /// <summary>Years until 1% is emitted.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Years until 1% is emitted.")]
    public required Parameter YearsToOnePercent { get; init; }
}
