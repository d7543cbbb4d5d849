using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.Baumol;

/// <summary>Each period closes a part of the gap to the limit, in logarithms.</summary>
internal sealed record PopulationPath
{
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In the base year, in millions.")]
    public required Parameter Initial { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("In the long run, in millions.")]
    public required Parameter Limit { get; init; }

    [Range(0.0, 1.0), Description("The part of the gap closed in a period.")]
    public required Parameter Convergence { get; init; }
}

/// <summary>Cobb-Douglas throughout, with the same shares in goods and services.</summary>
internal sealed record SectorTechnology
{
    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Gross output in the base year, in trillion US$.")]
    public required Parameter Output { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Capital in the base year, in trillion US$.")]
    public required Parameter Capital { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("Energy use in the base year, in GtCO2.")]
    public required Parameter Energy { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true), Description("Capital's share in goods and services.")]
    public required Parameter CapitalShare { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true), Description("Energy's share in goods and services.")]
    public required Parameter EnergyShare { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true), Description("Capital's share in making energy.")]
    public required Parameter CapitalShareInEnergy { get; init; }

    [Range(0.0, 1.0), Description("The part of capital that wears out in a year.")]
    public required Parameter Depreciation { get; init; }
}

/// <summary>A CES bundle of goods and services.</summary>
internal sealed record SectorBundle
{
    [Range(0.0, 1.0), Description("The share of spending on goods at equal prices.")]
    public required Parameter GoodsWeight { get; init; }

    [Range(0.0, 1.0), Description("The same in the runs in which both sectors grow alike.")]
    public required Parameter GoodsWeightUnderEqualGrowth { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true)]
    [Description("The elasticity of substitution between goods and services.")]
    public required Parameter Elasticity { get; init; }
}

/// <summary>Rates per period of five years, which fade over time.</summary>
internal sealed record SectorGrowth
{
    [Range(-0.1, 0.5), Description("Of goods, under unequal growth.")]
    public required Parameter Goods { get; init; }

    [Range(-0.1, 0.5), Description("Of services, under unequal growth.")]
    public required Parameter Services { get; init; }

    [Range(-0.1, 0.5), Description("Of both sectors, under equal growth.")]
    public required Parameter Equal { get; init; }

    [Range(-0.1, 0.5), Description("Of making investment from goods and services.")]
    public required Parameter Investment { get; init; }

    [Range(0.0, 1.0), Description("The yearly rate at which all these rates fade.")]
    public required Parameter Decline { get; init; }
}

/// <summary>Damage coefficients, per degree squared.</summary>
internal sealed record SectorDamages
{
    [Range(0.0, 1.0, MaximumIsExclusive = true), Description("Of goods, under unequal vulnerability.")]
    public required Parameter Goods { get; init; }

    [Range(0.0, 1.0, MaximumIsExclusive = true), Description("Of services, under unequal vulnerability.")]
    public required Parameter Services { get; init; }

    [Range(0.0, 1.0, MaximumIsExclusive = true), Description("Of both sectors, under equal vulnerability.")]
    public required Parameter Equal { get; init; }
}
