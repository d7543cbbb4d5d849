using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.Baumol;

/// <summary>
/// The parameters of the model of Wang, Liao and Tol (2023): goods and services, both used for consumption and for investment,
/// under the climate of DICE-2016R. A period is five years.
/// </summary>
internal sealed record BaumolCalibration : CalibrationRecord, IModelCalibration
{
    internal const int YearsPerPeriod = 5;

    /// <inheritdoc/>
    public static string ModelName => "baumol";

    [Range(1900, 2095), Description("The year that the initial levels describe.")]
    public required int BaseYear { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true), Description("The weight of next year's utility.")]
    public required Parameter DiscountFactor { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("The curvature of utility.")]
    public required Parameter RiskAversion { get; init; }

    [Description("Population, which is also labour.")]
    public required PopulationPath Population { get; init; }

    [Description("The technology of the two sectors and of energy.")]
    public required SectorTechnology Production { get; init; }

    [Description("How goods and services make consumption.")]
    public required SectorBundle Consumption { get; init; }

    [Description("How goods and services make investment.")]
    public required SectorBundle Investment { get; init; }

    [Description("Productivity growth in the first period.")]
    public required SectorGrowth Growth { get; init; }

    [Description("Warming T divides output by 1 + coefficient × T².")]
    public required SectorDamages Damages { get; init; }

    [Description("The carbon cycle and temperature.")]
    public required DiceClimate Climate { get; init; }

    [Description("The cost of energy without emissions.")]
    public required AbatementCosts Abatement { get; init; }

    internal override IEnumerable<FieldProblem> FindProblems()
    {
        if (BaseYear % YearsPerPeriod != 0)
        {
            yield return new("base_year", "must be a multiple of 5, so that periods start in the years that are reported.");
        }

        if (Production.CapitalShare.Value + Production.EnergyShare.Value >= 1)
        {
            yield return new("production.capital_share", "together with production.energy_share it leaves no share for labour.");
        }

        if (Climate.UpperToAtmosphere.Value + Climate.UpperToLower.Value > 1)
        {
            yield return new(
                "climate.upper_to_atmosphere", "together with climate.upper_to_lower it exceeds the whole reservoir.");
        }
    }
}
