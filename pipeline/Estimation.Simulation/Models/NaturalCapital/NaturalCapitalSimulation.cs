using Estimation.Contracts;
using Estimation.Contracts.NaturalCapital;
using Estimation.Contracts.Results;
using Estimation.Simulation.Models.NaturalCapital.Exercises;

namespace Estimation.Simulation.Models.NaturalCapital;

/// <summary>The simulation stage: every exercise, for both models, from a calibration.</summary>
internal static class NaturalCapitalSimulation
{
    public static void Run(
        NaturalCapitalCalibration calibration,
        SimulationSettings settings,
        IResultReader reader,
        IResultWriter writer,
        IRunLog log,
        int threads)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(threads);
        Economy[] economies = [.. Enum.GetValues<ModelVariant>().Select(model => Economy.Of(calibration, model, settings.BalancedGrowth))];
        StaticEquilibrium[] rests = [.. economies.Select(economy => new StaticEquilibrium(economy))];
        writer.Write(NaturalCapitalFiles.Scc, rests.Select(StaticTables.Headline));
        writer.Write(NaturalCapitalFiles.SccByAsset, rests.SelectMany(StaticTables.SccByAsset));
        writer.Write(
            NaturalCapitalFiles.SteadyState,
            economies.SelectMany(economy => StaticTables.AcrossElasticities(economy, settings.Elasticities)).SelectMany(StaticTables.Prices));
        writer.Write(
            NaturalCapitalFiles.BalancedGrowth,
            economies.SelectMany(economy => StaticTables.Prices(Economy.Of(calibration, economy.Variant, balancedGrowth: true))));
        if (settings.Exercises.Contains(Exercise.Sensitivity))
        {
            writer.Write(NaturalCapitalFiles.Sensitivity, economies.SelectMany(SensitivityAnalysis.Run));
        }

        if (settings.Exercises.Contains(Exercise.SccInterval) && reader.ReadIfPresent(NaturalCapitalFiles.ParameterDraws) is [_, ..] draws)
        {
            var interval = new SccInterval(calibration, draws, settings.BalancedGrowth);
            writer.Write(NaturalCapitalFiles.SccDraws, interval.Draws);
            writer.Write(NaturalCapitalFiles.SccInterval, interval.Summarise());
            interval.WarnOfGaps(log);
        }
    }
}
