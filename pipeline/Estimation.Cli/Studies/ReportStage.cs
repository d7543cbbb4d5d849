using System.Text.Json.Nodes;
using Estimation.Cli.Profiles;
using Estimation.Cli.Running;
using Estimation.Contracts.Results;
using Estimation.Reporting;
using Estimation.Reporting.Pages;
using Estimation.Reporting.Replication;

namespace Estimation.Cli.Studies;

/// <summary>The last stage of every paper: tables, figures, the scorecard and the report.</summary>
internal static class ReportStage
{
    /// <summary>The settings that change no published figure's target.</summary>
    private static readonly string[] Incidental = ["description", "extends", "seed", "bootstrap", "fetch", "sweep"];

    /// <param name="papersProfile">The built-in profile under which the paper should reproduce.</param>
    /// <param name="describe">Reads the earlier stages' files into the paper's own sections and its scorecard values.</param>
    public static Stage Create(string papersProfile, Func<StageContext, (Page Page, OurFigures Figures)> describe) =>
        new(StageNames.Report, context =>
        {
            (Page page, OurFigures ours) = describe(context);
            RunManifest manifest = context.Provenance;
            page = SccComparison.AddTo(page, manifest.Model, context, context.Threads);
            ConfigFile published = context.OpenConfig($"published/{manifest.Model}.csv");
            bool papersSettings =
                JsonNode.DeepEquals(Essentials(manifest.Profile), Essentials(Profile.Load(papersProfile).ToJson()));

            var comparison = new Comparison(manifest.DataOrigin, papersSettings);
            var scorecard = Scorecard.Of(PublishedFigure.Parse(published.Text, published.Name), ours, comparison);
            context.Write(Scorecard.File, scorecard.Figures);
            ReportFiles.Write(ReportFiles.Complete(page, scorecard, manifest, comparison), context);
        });

    private static JsonObject Essentials(JsonObject profile)
    {
        JsonObject settings = profile.DeepClone().AsObject();
        Array.ForEach(Incidental, key => settings.Remove(key));
        if (settings["simulation"] is JsonObject simulation && simulation.Remove("exercises") && simulation.Count == 0)
        {
            settings.Remove("simulation");
        }

        return settings;
    }
}
