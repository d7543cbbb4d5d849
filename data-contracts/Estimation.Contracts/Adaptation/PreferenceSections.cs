using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.Adaptation;

/// <summary>The disutility of a low environmental quality, which is a CES of climate and cooling (equations 16 and 17).</summary>
public sealed record HeatDiscomfort
{
    /// <summary>Of utility in environmental quality (eta_h).</summary>
    [Range(1.0, double.MaxValue, MinimumIsExclusive = true), Description("Of utility in environmental quality (eta_h).")]
    public required Parameter Curvature { get; init; }

    /// <summary>Warming T divides the climate's quality by 1 + damage × T² (gamma_h).</summary>
    [Range(0.0, double.MaxValue), Description("Warming T divides the climate's quality by 1 + damage × T² (gamma_h).")]
    public required Parameter Damage { get; init; }

    /// <summary>The climate's weight in environmental quality (omega).</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("The climate's weight in environmental quality (omega).")]
    public required Parameter ClimateWeight { get; init; }

    /// <summary>Of substitution between climate and cooling (1 / iota).</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("Of substitution between climate and cooling (1 / iota).")]
    public required Parameter Elasticity { get; init; }

    /// <summary>Cooling per unit of energy (epsilon).</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Cooling per unit of energy (epsilon).")]
    public required Parameter Efficiency { get; init; }

    /// <summary>How many of those units make one GtCO2 a period.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("How many of those units make one GtCO2 a period.")]
    public required Parameter EnergyUnits { get; init; }
}

/// <summary>What laissez-faire should give (table 1).</summary>
public sealed record AdaptationTargets
{
    /// <summary>Of warming until 2100 without cooling, as a share of consumption (equation 28).</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Of warming until 2100 without cooling, as a share of consumption (equation 28).")]
    public required Parameter MortalityCost { get; init; }

    /// <summary>The share of that cost which cooling avoids (equation 29).</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("The share of that cost which cooling avoids (equation 29).")]
    public required Parameter CoolingBenefit { get; init; }

    /// <summary>In 2100, in GtCO2 a period (equation 30).</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In 2100, in GtCO2 a period (equation 30).")]
    public required Parameter ClimateDrivenCooling { get; init; }

    /// <summary>The stock of carbon once emissions have ended, in GtC.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("The stock of carbon once emissions have ended, in GtC.")]
    public required Parameter FinalCarbon { get; init; }
}

/// <summary>Other preferences, with the parameters that meet the targets under them (table 5).</summary>
public sealed record AlternativePreferences
{
    /// <summary>The weight of next year's utility.</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true), Description("The weight of next year's utility.")]
    public required Parameter DiscountFactor { get; init; }

    /// <summary>The curvature of the utility of consumption.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("The curvature of the utility of consumption.")]
    public required Parameter RiskAversion { get; init; }

    /// <summary>The cost of heat, and what cooling does about it.</summary>
    [Description("The cost of heat, and what cooling does about it.")]
    public required HeatDiscomfort Discomfort { get; init; }

    /// <summary>The share of dirty energy whose carbon is emitted.</summary>
    [Description("The share of dirty energy whose carbon is emitted.")]
    public required EmissionIntensity Intensity { get; init; }
}
