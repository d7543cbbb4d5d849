using Estimation.Cli.Profiles;
using Estimation.Cli.Running;
using Estimation.Contracts;
using Estimation.Contracts.Calibrations;
using Estimation.Contracts.Results;
using Estimation.Reporting;
using Estimation.Reporting.Pages;
using Estimation.Reporting.Replication;

namespace Estimation.Cli.Studies;

/// <summary>The tables, figures, scorecard and page that the <c>simulate</c> command leaves beside a model's results.</summary>
internal static class SimulationReport
{
    /// <param name="home">The model's folder of results.</param>
    /// <param name="describe">Reads the simulation's files into a page and its scorecard values.</param>
    /// <param name="isSimulated">Picks the published figures that need no data.</param>
    public static Stage Create<TCalibration>(
        string home, Func<StageContext, (Page Page, OurFigures Figures)> describe, Func<PublishedFigure, bool> isSimulated)
        where TCalibration : CalibrationRecord, IModelCalibration => new(StageNames.Report, context =>
        {
            (Page page, OurFigures ours) = describe(context);
            RunManifest manifest = context.Provenance;
            ConfigFile figures = context.OpenConfig($"published/{TCalibration.ModelName}.csv");
            var comparison =
                new Comparison(context.Origin, IsPublished<TCalibration>(context) && manifest.Profile["simulation"] is null);
            var scorecard = Scorecard.Of(PublishedFigure.Parse(figures.Text, figures.Name).Where(isSimulated), ours, comparison);
            var folder = new Subfolder(context, home);
            folder.Write(Scorecard.File, scorecard.Figures);
            ReportFiles.Write(ReportFiles.Complete(page, scorecard, manifest, comparison), folder);
        });

    private static bool IsPublished<TCalibration>(StageContext context)
        where TCalibration : CalibrationRecord, IModelCalibration
    {
        ConfigFile file = context.OpenConfig($"calibrations/{TCalibration.ModelName}-published.json");
        return CalibrationFile.ToJson(CalibrationFile.Parse<TCalibration>(file.Text, file.Name, []))
            == context.ReadText(CalibrationFile.PathOf(TCalibration.ModelName));
    }

    private sealed class Subfolder(IResultWriter results, string folder) : IResultWriter
    {
        public DataOrigin Origin => results.Origin;

        public Stream Create(string path) => results.Create($"{folder}/{path}");
    }
}
