using Estimation.Contracts.Calibrations;
using static System.FormattableString;

namespace Estimation.Contracts.ConsumptionInvestment;

/// <summary>The rules that tie a calibration's fields together. Later rules take the earlier ones for granted.</summary>
internal static class ConsumptionInvestmentRules
{
    // Table 1 prints the weights rounded, so that those of consumption sum to 0.999. The model divides them by their sum.
    private const double WeightRounding = 0.005;

    private const int ShortestHorizon = 50;
    private const int LongestHorizon = 2000;

    public static IEnumerable<FieldProblem> FindProblems(ConsumptionInvestmentCalibration calibration) =>
        Horizon(calibration)
            .Concat(Keys("sectors", calibration.Sectors.Keys, Sectors.All))
            .Concat(Weights("consumption.weights", calibration.Consumption.Weights))
            .Concat(Keys("consumption.subsistence", calibration.Consumption.Subsistence.Keys, Sectors.ButConstruction))
            .Concat(Weights("investment.weights", calibration.Investment.Weights))
            .Concat(Years("damages.central.productivity", calibration.Damages.Central))
            .Concat(Years("damages.high.productivity", calibration.Damages.High))
            .Concat(Subsistence(calibration));

    private static IEnumerable<FieldProblem> Horizon(ConsumptionInvestmentCalibration calibration)
    {
        if (calibration.LastYear - calibration.BaseYear is < ShortestHorizon or > LongestHorizon)
        {
            yield return new("last_year", Invariant(
                $"must lie {ShortestHorizon} to {LongestHorizon} years after base_year, not in {calibration.LastYear}."));
        }
    }

    private static IEnumerable<FieldProblem> Keys(string path, IEnumerable<string> keys, IReadOnlyList<Sector> sectors)
    {
        string[] names = [.. sectors.Select(sector => sector.Key())];
        return keys.Except(names).Select(key => new FieldProblem($"{path}.{key}", $"unknown key. {Spelling.Suggest(key, names)}"))
            .Concat(names.Except(keys).Select(name => new FieldProblem($"{path}.{name}", "this key is required.")));
    }

    private static IEnumerable<FieldProblem> Weights(string path, IReadOnlyDictionary<string, Parameter> weights)
    {
        double sum = weights.Values.Sum(weight => weight.Value);
        IEnumerable<FieldProblem> problems = Keys(path, weights.Keys, Sectors.ButConstruction);
        return Math.Abs(sum - 1) <= WeightRounding
            ? problems
            : problems.Append(new(path, Invariant($"must sum to 1, not {sum:G6}.")));
    }

    private static IEnumerable<FieldProblem> Years(string path, DamagePath? damage) => damage switch
    {
        null => [],
        { Productivity.Count: 0 } => [new(path, "needs at least one year, as in \"2100\": 0.9.")],
        _ => damage.Productivity.Keys.Where(key => !DamagePath.IsYear(key))
            .Select(key => new FieldProblem($"{path}.{key}", "expected a year of four digits as the key.")),
    };

    private static IEnumerable<FieldProblem> Subsistence(ConsumptionInvestmentCalibration calibration)
    {
        double needs =
            -calibration.Consumption.Subsistence.Sum(term => term.Value.Value * calibration.Sectors[term.Key].Price.Value);
        if (needs >= calibration.Levels.Output.Value)
        {
            yield return new("consumption.subsistence", Invariant(
                $"these needs cost {needs:G4}, and levels.output is only {calibration.Levels.Output.Value:G4}."));
        }
    }
}
