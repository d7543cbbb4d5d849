using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Estimation.Contracts.Calibrations;

namespace Estimation.Contracts.Adaptation;

/// <summary>
/// The parameters of the model of Jeon (2023), in which households cool themselves with energy that warms the world.
/// A period is five years, and the first follows the base year's.
/// </summary>
internal sealed record AdaptationCalibration : CalibrationRecord, IModelCalibration
{
    internal const int YearsPerPeriod = 5;

    /// <summary>The year that the targets and the paper's results are for.</summary>
    internal const int TargetYear = 2100;

    /// <inheritdoc/>
    public static string ModelName => "adaptation";

    [Range(1900, 2090), Description("The year that the initial levels describe.")]
    public required int BaseYear { get; init; }

    [Range(0.0, 1.0, MinimumIsExclusive = true, MaximumIsExclusive = true), Description("The weight of next year's utility.")]
    public required Parameter DiscountFactor { get; init; }

    [Range(0.0, double.MaxValue, MinimumIsExclusive = true), Description("The curvature of the utility of consumption.")]
    public required Parameter RiskAversion { get; init; }

    [Description("The cost of heat, and what cooling does about it.")]
    public required HeatDiscomfort Discomfort { get; init; }

    [Description("The share of dirty energy whose carbon is emitted.")]
    public required EmissionIntensity Intensity { get; init; }

    [Description("The technology of output.")]
    public required FinalGoods Production { get; init; }

    [Description("The technology of energy.")]
    public required EnergySupply Energy { get; init; }

    [Description("Carbon and warming.")]
    public required LinearWarming Climate { get; init; }

    [Description("The moments that the internal parameters are to meet.")]
    public required AdaptationTargets Targets { get; init; }

    [Description("The cases of the sensitivity analysis, by name.")]
    public required IReadOnlyDictionary<string, AlternativePreferences> Alternatives { get; init; }

    internal int YearOf(int period) => BaseYear + YearsPerPeriod * (period + 1);

    internal int PeriodOf(int year) => (year - BaseYear) / YearsPerPeriod - 1;

    internal AdaptationCalibration Under(AlternativePreferences alternative) => this with
    {
        DiscountFactor = alternative.DiscountFactor,
        RiskAversion = alternative.RiskAversion,
        Discomfort = alternative.Discomfort,
        Intensity = alternative.Intensity,
    };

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

        if (Targets.FinalCarbon.Value <= Climate.Carbon.Value)
        {
            yield return new("targets.final_carbon", "must exceed climate.carbon, since the stock never falls.");
        }

        foreach (FieldProblem problem in ProblemsOf("", Discomfort, Intensity).Concat(
            Alternatives.SelectMany(
                other => ProblemsOf($"alternatives.{other.Key}.", other.Value.Discomfort, other.Value.Intensity))))
        {
            yield return problem;
        }
    }

    private static IEnumerable<FieldProblem> ProblemsOf(string owner, HeatDiscomfort discomfort, EmissionIntensity intensity)
    {
        if (discomfort.Elasticity.Value * discomfort.Curvature.Value < 1)
        {
            yield return new(
                owner + "discomfort.elasticity",
                "must be at least 1 / discomfort.curvature, or cooling would make warming more harmful.");
        }

        if (intensity.YearsToOnePercent.Value <= intensity.YearsToHalf.Value)
        {
            yield return new(owner + "intensity.years_to_one_percent", "must exceed intensity.years_to_half.");
        }
    }
}
