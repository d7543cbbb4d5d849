using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.Baumol;

/// <summary>The three carbon reservoirs and two heat reservoirs of DICE-2016R. Flows are per period of five years.</summary>
internal sealed record DiceClimate
{
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In the base year, in GtC.")]
    public required Parameter AtmosphericCarbon { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("In the upper ocean and biosphere in the base year, in GtC.")]
    public required Parameter UpperCarbon { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In the deep ocean in the base year, in GtC.")]
    public required Parameter LowerCarbon { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In the atmosphere in 1750, in GtC.")]
    public required Parameter PreindustrialCarbon { get; init; }

    [Range(0.0, 1.0), Description("The part of the atmosphere's carbon that goes to the upper reservoir.")]
    public required Parameter AtmosphereToUpper { get; init; }

    [Range(0.0, 1.0), Description("The part of the upper reservoir's carbon that goes to the atmosphere.")]
    public required Parameter UpperToAtmosphere { get; init; }

    [Range(0.0, 1.0), Description("The part of the upper reservoir's carbon that goes to the deep ocean.")]
    public required Parameter UpperToLower { get; init; }

    [Range(0.0, 1.0), Description("The part of the deep ocean's carbon that goes to the upper reservoir.")]
    public required Parameter LowerToUpper { get; init; }

    [Range(0.0, double.MaxValue), Description("In the base year, in GtCO2.")]
    public required Parameter LandEmissions { get; init; }

    [Range(0.0, 1.0), Description("The part by which land emissions fall in a period.")]
    public required Parameter LandEmissionsDecline { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("The forcing of twice the preindustrial carbon, in W/m².")]
    public required Parameter ForcingOfDoubling { get; init; }

    [Description("Of other gases in the base year, in W/m².")]
    public required Parameter OtherForcing { get; init; }

    [Description("Of other gases from 2100 on, in W/m².")]
    [JsonPropertyName("other_forcing_in_2100")]
    public required Parameter OtherForcingIn2100 { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("The lasting warming from twice the preindustrial carbon, in °C.")]
    public required Parameter Sensitivity { get; init; }

    [Range(0.0, double.MaxValue), Description("Warming of the air in the base year, in °C.")]
    public required Parameter Temperature { get; init; }

    [Description("Warming of the deep ocean in the base year, in °C.")]
    public required Parameter OceanTemperature { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Warming of the air in a period, per W/m² of imbalance.")]
    public required Parameter WarmingSpeed { get; init; }

    [Range(0.0, 1.0), Description("Heat lost to the deep ocean, in W/m² per degree of difference.")]
    public required Parameter HeatExchange { get; init; }

    [Range(0.0, 1.0), Description("The part of its gap to the air that the deep ocean closes in a period.")]
    public required Parameter OceanWarmingSpeed { get; init; }
}
