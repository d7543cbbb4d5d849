using Estimation.Cli.Running;
using Estimation.Contracts.Results;
using Estimation.Reporting.NaturalCapital;

namespace Estimation.Cli.Studies.NaturalCapital;

/// <summary>From the files of the earlier stages to the main paper's tables, figures, scorecard and report.</summary>
internal static class ReportingStage
{
    public static Stage Stage { get; } = ReportStage.Create("paper", context =>
    {
        var run = new RunResults(context);
        return (new NaturalCapitalReport(run, context.Provenance.DataOrigin).Page(), ScorecardValues.Of(run));
    });

    public static void PrintSummary(IResultReader results, RunManifest manifest, TextWriter output) =>
        output.Write(new NaturalCapitalReport(new RunResults(results), manifest.DataOrigin).Summary());
}
