using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.Adaptation;

/// <summary>The disutility of a low environmental quality, which is a CES of climate and cooling (equations 16 and 17).</summary>
internal sealed record HeatDiscomfort
{
    [Range(1.0, double.MaxValue, MinimumIsExclusive = true), Description("Of utility in environmental quality (eta_h).")]
    public required Parameter Curvature { get; init; }

    [Range(0.0, double.MaxValue), Description("Warming T divides the climate's quality by 1 + damage × T² (gamma_h).")]
    public required Parameter Damage { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("The climate's weight in environmental quality (omega).")]
    public required Parameter ClimateWeight { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("Of substitution between climate and cooling (1 / iota).")]
    public required Parameter Elasticity { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Cooling per unit of energy (epsilon).")]
    public required Parameter Efficiency { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("How many of those units make one GtCO2 a period.")]
    public required Parameter EnergyUnits { get; init; }
}

/// <summary>What laissez-faire should give (table 1).</summary>
internal sealed record AdaptationTargets
{
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Of warming until 2100 without cooling, as a share of consumption (equation 28).")]
    public required Parameter MortalityCost { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("The share of that cost which cooling avoids (equation 29).")]
    public required Parameter CoolingBenefit { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In 2100, in GtCO2 a period (equation 30).")]
    public required Parameter ClimateDrivenCooling { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("The stock of carbon once emissions have ended, in GtC.")]
    public required Parameter FinalCarbon { get; init; }
}

/// <summary>Other preferences, with the parameters that meet the targets under them (table 5).</summary>
internal sealed record AlternativePreferences
{
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true), Description("The weight of next year's utility.")]
    public required Parameter DiscountFactor { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("The curvature of the utility of consumption.")]
    public required Parameter RiskAversion { get; init; }

    [Description("The cost of heat, and what cooling does about it.")]
    public required HeatDiscomfort Discomfort { get; init; }

    [Description("The share of dirty energy whose carbon is emitted.")]
    public required EmissionIntensity Intensity { get; init; }
}
