using Estimation.Cli.Profiles;
using Estimation.Cli.Running;
using Estimation.Cli.Sweeping;
using Estimation.Contracts.NaturalCapital;
using Estimation.Contracts.Results;

namespace Estimation.Cli.Studies.NaturalCapital;

/// <summary>Benmir, Mori, Roman and Tarsia (2024), "Beneath the Trees".</summary>
internal sealed class NaturalCapitalStudy : Study<NaturalCapitalCalibration>
{
    public override IReadOnlyList<ProfileSection> Sections =>
    [
        .. IngestStage.Sections,
        .. EstimationStages.Sections,
        SimulateStage.Section,
        ComparisonStage.Section,
        SweepSettings.Section,
    ];

    public override IReadOnlyList<Stage> Stages =>
        [IngestStage.Stage, .. EstimationStages.Stages, SimulateStage.Stage, ComparisonStage.Stage, ReportingStage.Stage];

    public override Stage Illustration(string home) => ReportingStage.Illustration(home);

    public override void Validate(Profile profile)
    {
        foreach ((string path, string problem) in EstimationStages.SettingsOf(profile).FindProblems())
        {
            throw profile.Error(path, problem);
        }
    }

    public override void PrintSummary(IResultReader results, RunManifest manifest, TextWriter output) =>
        ReportingStage.PrintSummary(results, manifest, output);
}
