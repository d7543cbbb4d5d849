using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.ConsumptionInvestment;

/// <summary>Generalised Stone-Geary preferences (equation 18).</summary>
internal sealed record ConsumptionPreferences
{
    [Range(0.0, double.MaxValue), Description("The elasticity of substitution between the sectors.")]
    public required Parameter Elasticity { get; init; }

    [Range(0.0, 1.0), Description("Each sector's weight at prices of one. They sum to one.")]
    public required IReadOnlyDictionary<string, Parameter> Weights { get; init; }

    [Description("What is added to each sector's consumption, in thousand US$ per person at prices of one; negative for a need.")]
    public required IReadOnlyDictionary<string, Parameter> Subsistence { get; init; }
}

/// <summary>Construction combined with a bundle of the other sectors (equations 13 and 14).</summary>
internal sealed record InvestmentTechnology
{
    [Range(0.0, double.MaxValue)]
    [Description("The elasticity of substitution between construction and the bundle of other sectors.")]
    public required Parameter Elasticity { get; init; }

    [Range(0.0, 1.0), Description("The weight of construction. The bundle has the rest.")]
    public required Parameter ConstructionWeight { get; init; }

    [Range(0.0, double.MaxValue), Description("The elasticity of substitution inside the bundle.")]
    public required Parameter InnerElasticity { get; init; }

    [Range(0.0, 1.0), Description("Each sector's weight in the bundle at prices of one. They sum to one.")]
    public required IReadOnlyDictionary<string, Parameter> Weights { get; init; }
}

/// <summary>One sector's technology and its exposure to heat.</summary>
internal sealed record SectorParameters
{
    [Range(-0.2, 0.2), Description("The yearly growth of labour productivity, before damages: 0.012 is 1.2%.")]
    public required Parameter ProductivityGrowth { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("The price of value added in the base year, on the index that the weights refer to.")]
    public required Parameter Price { get; init; }

    [Range(0.0, 1.0), Description("The share of the outdoor productivity loss that the sector bears.")]
    public required Parameter Exposure { get; init; }
}

/// <summary>The size of the economy when the simulation starts.</summary>
internal sealed record BaseYearLevels
{
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Output, in thousand US$ of the base year per person.")]
    public required Parameter Output { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Capital, in thousand US$ of the base year per person.")]
    public required Parameter Capital { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Population, in millions. It does not grow.")]
    public required Parameter Population { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Investment's share of output, which the analytic model holds constant.")]
    public required Parameter SavingRate { get; init; }
}

/// <summary>The climate futures that are simulated.</summary>
internal sealed record DamageScenarios
{
    [Description("The main case.")]
    public required DamagePath Central { get; init; }

    [Description("The high-temperature case, which is simulated if given.")]
    public DamagePath? High { get; init; }
}

/// <summary>The measures of the welfare cost of climate change.</summary>
internal sealed record WelfareParameters
{
    [Range(0.0, 1.0, MinimumIsExclusive = true)]
    [Description("A planner's discount factors, at which welfare is measured besides the households' own.")]
    public required IReadOnlyList<double> DiscountFactors { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("The consumption of the base year that prices the one-off measure, in billion US$. The model's own if absent.")]
    public Parameter? InitialConsumption { get; init; }
}
