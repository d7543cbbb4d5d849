using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.ConsumptionInvestment;

/// <summary>Generalised Stone-Geary preferences (equation 18).</summary>
public sealed record ConsumptionPreferences
{
    /// <summary>The elasticity of substitution between the sectors.</summary>
    [Range(0.0, double.MaxValue), Description("The elasticity of substitution between the sectors.")]
    public required Parameter Elasticity { get; init; }

    /// <summary>Each sector's weight at prices of one. They sum to one.</summary>
    [Range(0.0, 1.0), Description("Each sector's weight at prices of one. They sum to one.")]
    public required IReadOnlyDictionary<string, Parameter> Weights { get; init; }

    /// <summary>What is added to each sector's consumption per person; negative for a need.</summary>
    [Description("What is added to each sector's consumption, in thousand US$ per person at prices of one; negative for a need.")]
    public required IReadOnlyDictionary<string, Parameter> Subsistence { get; init; }
}

/// <summary>Construction combined with a bundle of the other sectors (equations 13 and 14).</summary>
public sealed record InvestmentTechnology
{
    /// <summary>The elasticity of substitution between construction and the bundle.</summary>
    [Range(0.0, double.MaxValue)]
    [Description("The elasticity of substitution between construction and the bundle of other sectors.")]
    public required Parameter Elasticity { get; init; }

    /// <summary>The weight of construction. The bundle has the rest.</summary>
    [Range(0.0, 1.0), Description("The weight of construction. The bundle has the rest.")]
    public required Parameter ConstructionWeight { get; init; }

    /// <summary>The elasticity of substitution inside the bundle.</summary>
    [Range(0.0, double.MaxValue), Description("The elasticity of substitution inside the bundle.")]
    public required Parameter InnerElasticity { get; init; }

    /// <summary>Each sector's weight in the bundle at prices of one. They sum to one.</summary>
    [Range(0.0, 1.0), Description("Each sector's weight in the bundle at prices of one. They sum to one.")]
    public required IReadOnlyDictionary<string, Parameter> Weights { get; init; }
}

/// <summary>One sector's technology and its exposure to heat.</summary>
public sealed record SectorParameters
{
    /// <summary>The yearly growth of labour productivity, before damages.</summary>
    [Range(-0.2, 0.2), Description("The yearly growth of labour productivity, before damages: 0.012 is 1.2%.")]
    public required Parameter ProductivityGrowth { get; init; }

    /// <summary>The price of value added in the base year, on the index that the weights refer to.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("The price of value added in the base year, on the index that the weights refer to.")]
    public required Parameter Price { get; init; }

    /// <summary>The share of the outdoor productivity loss that the sector bears.</summary>
    [Range(0.0, 1.0), Description("The share of the outdoor productivity loss that the sector bears.")]
    public required Parameter Exposure { get; init; }
}

/// <summary>The size of the economy when the simulation starts.</summary>
public sealed record BaseYearLevels
{
    /// <summary>Output, in thousand US$ of the base year per person.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Output, in thousand US$ of the base year per person.")]
    public required Parameter Output { get; init; }

    /// <summary>Capital, in thousand US$ of the base year per person.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Capital, in thousand US$ of the base year per person.")]
    public required Parameter Capital { get; init; }

    /// <summary>Population, in millions. It does not grow.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Population, in millions. It does not grow.")]
    public required Parameter Population { get; init; }

    /// <summary>Investment's share of output, which the analytic model holds constant.</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Investment's share of output, which the analytic model holds constant.")]
    public required Parameter SavingRate { get; init; }
}

/// <summary>The climate futures that are simulated.</summary>
public sealed record DamageScenarios
{
    /// <summary>The main case.</summary>
    [Description("The main case.")]
    public required DamagePath Central { get; init; }

    /// <summary>The high-temperature case, which is simulated if given.</summary>
    [Description("The high-temperature case, which is simulated if given.")]
    public DamagePath? High { get; init; }
}

/// <summary>The measures of the welfare cost of climate change.</summary>
public sealed record WelfareParameters
{
    /// <summary>A planner's discount factors, at which welfare is measured besides the households' own.</summary>
    [Range(0.0, 1.0, MinimumIsExclusive = true)]
    [Description("A planner's discount factors, at which welfare is measured besides the households' own.")]
    public required IReadOnlyList<double> DiscountFactors { get; init; }

    /// <summary>The consumption of the base year that prices the one-off measure. The model's own if absent.</summary>
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("The consumption of the base year that prices the one-off measure, in billion US$. The model's own if absent.")]
    public Parameter? InitialConsumption { get; init; }
}
