using Estimation.Contracts.Adaptation;
using Estimation.Contracts.Calibrations;
using Estimation.Contracts.Settings;
using Estimation.Simulation.Models.Adaptation;

namespace Estimation.Simulation.Tests.Models.Adaptation;

internal static class Published
{
    public static SolvedCase Benchmark { get; } = SolvedCase.Benchmark(With());

    public static Economy With(params string[] changes)
    {
        string text = File.ReadAllText(Repository.File("config/calibrations/adaptation-published.json"));
        return new(CalibrationFile.Parse<AdaptationCalibration>(text, "published", [.. changes.Select(Assignment.Parse)]), new());
    }
}
