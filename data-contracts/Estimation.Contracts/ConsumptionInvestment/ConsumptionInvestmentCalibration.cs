using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.ConsumptionInvestment;

/// <summary>
/// The parameters of the five-sector growth model of Casey, Fried and Gibson (2024). The sectors are <c>agriculture</c>,
/// <c>mining</c>, <c>manufacturing</c>, <c>services</c> and <c>construction</c>; the last makes investment goods only.
/// </summary>
internal sealed record ConsumptionInvestmentCalibration : CalibrationRecord, IModelCalibration
{
    /// <inheritdoc/>
    public static string ModelName => "consumption-investment";

    [Range(1, 9999), Description("The year that the levels and prices describe, in which the simulation starts.")]
    public required int BaseYear { get; init; }

    [Range(1, 9999), Description("The last year of the economy, after which capital is worthless.")]
    public required int LastYear { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("The weight that households give to next year's utility.")]
    public required Parameter DiscountFactor { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("The curvature of utility.")]
    public required Parameter RiskAversion { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("Capital's share of income, the same in every sector.")]
    public required Parameter CapitalShare { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true)]
    [Description("The share of capital that wears out in a year.")]
    public required Parameter Depreciation { get; init; }

    [Description("Stone-Geary preferences over the sectors other than construction.")]
    public required ConsumptionPreferences Consumption { get; init; }

    [Description("The nested CES function that makes the investment good.")]
    public required InvestmentTechnology Investment { get; init; }

    [Description("Each of the five sectors, by name.")]
    public required IReadOnlyDictionary<string, SectorParameters> Sectors { get; init; }

    [Description("The economy in the base year.")]
    public required BaseYearLevels Levels { get; init; }

    [Description("Outdoor labour productivity under climate change.")]
    public required DamageScenarios Damages { get; init; }

    [Description("How the welfare cost is measured.")]
    public required WelfareParameters Welfare { get; init; }

    internal override IEnumerable<FieldProblem> FindProblems() => ConsumptionInvestmentRules.FindProblems(this);
}
