using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.Baumol;

/// <summary>The paper's cost curve, and DICE's, which it approximates.</summary>
internal sealed record AbatementCosts
{
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In the base year, in US$ per tCO2.")]
    public required Parameter BackstopPrice { get; init; }

    [Range(0.0, 1.0, MaximumIsExclusive = true), Description("The part by which the backstop price falls in a period.")]
    public required Parameter BackstopDecline { get; init; }

    [Description("The paper's curve, in the tonnes abated.")]
    public required LogisticCost Logistic { get; init; }

    [Description("DICE's curve, in the share abated.")]
    public required DiceCost Dice { get; init; }
}

/// <summary>
/// The average cost of abating x GtCO2 a year is <c>ceiling × backstop / (1 + scale × exp(shift - slope × x^exponent))</c>.
/// Scale, shift and slope each move by their trend times the logarithm of the period's number, counted from 1.
/// </summary>
internal sealed record LogisticCost
{
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("The highest average cost, relative to the backstop price.")]
    public required Parameter Ceiling { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("The scale in the first period.")]
    public required Parameter Scale { get; init; }

    [Range(0.0, double.MaxValue), Description("The trend of the scale.")]
    public required Parameter ScaleTrend { get; init; }

    [Description("The shift in the first period.")]
    public required Parameter Shift { get; init; }

    [Description("The trend of the shift.")]
    public required Parameter ShiftTrend { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("The slope in the first period.")]
    public required Parameter Slope { get; init; }

    [Description("The trend of the slope.")]
    public required Parameter SlopeTrend { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("The power of the tonnes abated.")]
    public required Parameter Exponent { get; init; }
}

/// <summary>Abating a share m costs <c>backstop × m^exponent / exponent</c> for each tonne there was to abate.</summary>
internal sealed record DiceCost
{
    [Range(1.0, double.MaxValue, MinimumIsExclusive = true), Description("The power of the share abated.")]
    public required Parameter Exponent { get; init; }

    [Description("The yearly growth of DICE's emissions per dollar, used only to compare the curves.")]
    public required Parameter IntensityGrowth { get; init; }

    [Range(0.0, 1.0), Description("The yearly rate at which that growth fades.")]
    public required Parameter IntensityGrowthDecline { get; init; }
}
